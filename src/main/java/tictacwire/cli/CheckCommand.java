package tictacwire.cli;

import tictacwire.check.Findings;
import tictacwire.check.Verdict;
import tictacwire.check.server.ServerCheck;
import tictacwire.check.Patience;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tictacwire.check.report.JunitReport;
import tictacwire.check.Report;
import tictacwire.check.roster.Roster;
import tictacwire.check.roster.RosterCheck;
import tictacwire.check.server.Target;
import tictacwire.check.report.TextReport;
import tictacwire.http.Json;
import tictacwire.machine.Protocol;
import tictacwire.net.Address;
import tictacwire.net.Route;
import tictacwire.protocol.Protocols;
import tictacwire.wire.Text;

@Command(
        name = "check",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        description = "Checks a server against its protocol's specification.")
final class CheckCommand implements Callable<Integer> {
    private static final int MAX_ROSTER_BYTES = 4 << 20;

    enum Format {
        TEXT,
        JSON,
        JUNIT,
        CSV
    }

    @Spec
    CommandSpec spec;

    @Parameters(index = "0", arity = "0..1", paramLabel = "ID", description = "The protocol.")
    String id;

    @Parameters(index = "1", arity = "0..1", paramLabel = "HOST:PORT", description = "The server.")
    String address;

    @Option(
            names = "--roster",
            paramLabel = "FILE",
            description = "A CSV of name, protocol and address, to check them all.")
    Path roster;

    @Option(
            names = "--format",
            paramLabel = "text|json|junit|csv",
            description = "How to print the verdicts (default: text).")
    Format format = Format.TEXT;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "The longest wait for any one answer (default: 3).")
    String timeout = "3";

    @Mixin
    XmppFlags xmpp;

    @Override
    public Integer call() throws IOException {
        if (roster == null ? address == null : id != null) {
            throw new IllegalArgumentException("Give either ID and HOST:PORT, or --roster FILE. See check --help.");
        }
        List<Report> reports = roster == null ? List.of(checkOne()) : checkRoster();
        PrintWriter out = spec.commandLine().getOut();
        out.print(
                switch (format) {
                    case TEXT -> roster == null ? "\n" + reports.get(0).tally() + "\n" : RosterCheck.table(reports);
                    case JSON ->
                        new String(
                                        Json.write(
                                                roster == null
                                                        ? reports.get(0).describe()
                                                        : reports.stream()
                                                                .map(Report::describe)
                                                                .toList()),
                                        UTF_8)
                                + "\n";
                    case JUNIT -> JunitReport.of(reports);
                    case CSV -> RosterCheck.csv(reports);
                });
        out.flush();
        return reports.stream().allMatch(Report::passed) ? 0 : Main.FAILED;
    }

    private Report checkOne() {
        Protocol protocol = Protocols.named(id);
        Address server = Address.parse(address, protocol.facts().defaultPort());
        Target target = new Target(Route.to(server), new Patience(timeoutMillis(), 0));
        boolean text = format == Format.TEXT;
        boolean colour = text && Main.isTerminal() && System.getenv("NO_COLOR") == null;
        PrintWriter progress =
                text ? spec.commandLine().getOut() : spec.commandLine().getErr();
        progress.println("Checking " + protocol.id() + " at " + server + "\n");
        return new ServerCheck(protocol, target, new Findings.Progress() {
@Override
public void verdict(Verdict verdict) {
progress.print(text ? TextReport.of(verdict, colour) : TextReport.headline(verdict, false) + "\n");
progress.flush(); }

@Override
public void note(String note) { progress.println("  " + Text.printable(note)); }
}).run(xmpp.clientSettings()); }

    private List<Report> checkRoster() throws IOException {
        byte[] file;
        try (InputStream in = Main.open(roster)) {
            file = in.readNBytes(MAX_ROSTER_BYTES + 1);
        }
        if (file.length > MAX_ROSTER_BYTES) {
            throw new IllegalArgumentException("The roster is over 4 MB.");
        }
        return RosterCheck.run(
                Roster.read(file, spec.commandLine().getErr()::println),
                timeoutMillis(),
                xmpp.clientSettings(),
                report -> spec.commandLine().getErr().println(Text.printable(report.name()) + ": " + report.tally()));
    }

    /** Seconds, though {@code 500ms} and {@code 2s} are understood too. */
    private long timeoutMillis() {
        Matcher form = Pattern.compile("(\\d{1,6}(?:[.,]\\d{1,3})?) ?(ms|s)?").matcher(timeout.strip());
        long millis = !form.matches()
                ? 0
                : Math.round(
                        Double.parseDouble(form.group(1).replace(',', '.')) * ("ms".equals(form.group(2)) ? 1 : 1000));
        if (millis < 1 || millis > 600_000) {
            throw new IllegalArgumentException("--timeout takes up to 600 seconds, such as 3 or 0.5.");
        }
        return millis;
    }
}
