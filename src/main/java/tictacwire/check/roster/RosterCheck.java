package tictacwire.check.roster;

import tictacwire.check.Findings;
import tictacwire.check.Verdict;
import tictacwire.check.Report;
import tictacwire.check.server.ServerCheck;
import tictacwire.check.server.Target;
import tictacwire.check.Patience;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import tictacwire.machine.Protocol;
import tictacwire.net.Address;
import tictacwire.net.Route;
import tictacwire.net.Threads;
import tictacwire.protocol.Protocols;
import tictacwire.wire.Text;

/** Checks a roster's servers side by side, and tabulates the outcome. */
public final class RosterCheck {
    /** Checks mostly wait, so this is about sparing a shared lab machine, not our cores. */
    private static final int AT_ONCE = 16;

    private static final List<String> COLUMNS =
            List.of("name", "protocol", "address", "result", "pass", "fail", "warning", "not reached", "first problem");

    private RosterCheck() {}

    public static List<Report> run(
            List<Roster.Row> rows, long timeoutMillis, Map<String, String> options, Consumer<Report> progress) {
        ExecutorService pool = Executors.newFixedThreadPool(AT_ONCE, Threads.daemons("check"));
        Map<Address, Object> turns = new ConcurrentHashMap<>();
        List<CompletableFuture<Report>> reports = rows.stream()
                .map(row -> CompletableFuture.supplyAsync(
                        () -> {
                            Report report = check(row, timeoutMillis, options, turns);
                            progress.accept(report);
                            return report;
                        },
                        pool))
                .toList();
        pool.shutdown();
        return reports.stream().map(CompletableFuture::join).toList();
    }

    private static Report check(
            Roster.Row row, long timeoutMillis, Map<String, String> options, Map<Address, Object> turns) {
        Protocol protocol;
        Address address;
        try {
            protocol = Protocols.named(row.protocol());
            address = Address.parse(row.address(), protocol.facts().defaultPort());
        } catch (IllegalArgumentException e) {
            return Report.of(row.name(), row.protocol(), row.address(), Verdict.fail("has a usable row", "Row " + row.line() + ": " + e.getMessage())); }
        // Two checks of one server would be paired with each other.
        synchronized (turns.computeIfAbsent(address, unused -> new Object())) {
            return new ServerCheck(protocol, new Target(Route.to(address), new Patience(timeoutMillis, 0)), Findings.Progress.NONE).run(options).about(row.name(), Map.of(), List.of()); }
    }

    public static String table(List<Report> reports) {
        List<List<String>> rows = cells(reports);
        int[] widths = IntStream.range(0, COLUMNS.size())
                .map(i ->
                        rows.stream().mapToInt(row -> row.get(i).length()).max().orElseThrow())
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                                .mapToObj(i -> row.get(i)
                                        + " ".repeat(widths[i] - row.get(i).length()))
                                .collect(Collectors.joining("  "))
                                .stripTrailing()
                        + "\n")
                .collect(Collectors.joining());
    }

    /** A leading apostrophe keeps a spreadsheet from running a cell, also where it splits on semicolons. */
    public static String csv(List<Report> reports) {
        return cells(reports).stream()
                .map(row -> CSVFormat.RFC4180.format(row.stream()
                                .map(cell -> cell.replaceAll("(^|;)([\\s\"]*[=+\\-@])", "$1'$2"))
                                .toArray())
                        + "\r\n")
                .collect(Collectors.joining());
    }

    private static List<List<String>> cells(List<Report> reports) {
        List<List<String>> rows = new ArrayList<>(List.of(COLUMNS));
        for (Report report : reports) {
            String problem = Stream.of(Verdict.Status.FAIL, Verdict.Status.WARNING)
                    .flatMap(status -> report.verdicts().stream().filter(verdict -> verdict.status() == status))
                    .findFirst()
                    .map(verdict -> verdict.scenario() + ": " + verdict.reason())
                    .orElse("");
            Stream<String> counts =
                    Stream.of(Verdict.Status.values()).map(status -> String.valueOf(report.count(status)));
            rows.add(Stream.of(
                            Stream.of(
                                    report.name(),
                                    report.protocol(),
                                    report.address(),
                                    report.passed() ? "pass" : "fail"),
                            counts,
                            Stream.of(problem))
                    .flatMap(Function.identity())
                    .map(Text::printable)
                    .toList());
        }
        return rows;
    }
}
