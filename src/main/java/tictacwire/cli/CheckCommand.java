package tictacwire.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tictacwire.check.CheckOptions;
import tictacwire.check.Findings;
import tictacwire.check.Report;
import tictacwire.check.Rubric;
import tictacwire.check.ScenarioSpec;
import tictacwire.check.Timeouts;
import tictacwire.check.Verdict;
import tictacwire.check.client.ClientCheck;
import tictacwire.check.program.Command;
import tictacwire.check.program.FreePorts;
import tictacwire.check.program.OwnHost;
import tictacwire.check.program.Program;
import tictacwire.check.program.RunningProgram;
import tictacwire.check.report.TextReport;
import tictacwire.check.roster.ColumnUse;
import tictacwire.check.roster.Roster;
import tictacwire.check.roster.RosterCheck;
import tictacwire.check.server.ServerCheck;
import tictacwire.check.server.run.StartedServer;
import tictacwire.check.server.run.Target;
import tictacwire.machine.Protocol;
import tictacwire.net.Threads;
import tictacwire.net.address.Address;
import tictacwire.net.address.Loopbacks;
import tictacwire.net.address.Route;
import tictacwire.net.socket.TcpTransport;
import tictacwire.protocol.Catalog;
import tictacwire.protocol.Protocols;
import tictacwire.wire.Text;

@picocli.CommandLine.Command(
        name = "check",
        abbreviateSynopsis = true,
        description = "Checks a server, a client or a whole class against the protocol's specification.")
final class CheckCommand implements Callable<Integer> {
    private static final int MAX_ROSTER_BYTES = 4 << 20;

    /** A person needs longer than a program to start a client, and to move. */
    private static final String BY_HAND_SECONDS = "300";

    @Spec
    CommandSpec spec;

    @Parameters(index = "0", arity = "0..1", paramLabel = "ID", description = "The protocol.")
    String id;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "HOST:PORT",
            description = "The server; with --run or --client, the fixed address that the program uses.")
    String address;

    @Mixin
    RunFlags running;

    @Option(names = "--roster", paramLabel = "FILE", description = "A CSV of names and addresses, to check them all.")
    Path roster;

    @Option(names = "--protocol", paramLabel = "ID", description = "The protocol of a roster's rows that name none.")
    String rosterProtocol;

    @Option(
            names = "--column",
            paramLabel = "USE=HEADER",
            description =
                    "Chooses a roster's column for name, first, last, protocol, address or port, by header or number.")
    Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--dialect",
            paramLabel = "OPTION=VALUE",
            split = ",",
            hideParamSyntax = true,
            description = "Names a server's dialect, such as form=int32be, so that no other is tried.")
    Map<String, String> dialect = new LinkedHashMap<>();

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "The longest wait for any one answer (default: 3).")
    String timeout;

    @Mixin
    MarkingFlags marking;

    @Mixin
    ResultFlags results;

    @Mixin
    DescriptionFlags descriptions;

    @Mixin
    XmppFlags xmpp;

    private Catalog catalog;
    private Rubric rubric;

    @Override
    public Integer call() throws IOException {
        if (marking.printRubric) {
            return printRubric();
        }
        boolean many = roster != null || running.each != null;
        validate(many);
        catalog = descriptions.catalog();
        rubric = marking.read(roster == null ? List.of(catalog.game(id)) : catalog.games(), running.client);
        List<Report> reports;
        if (roster != null) {
            reports = checkRoster();
        } else {
            reports = many ? checkEach() : List.of(checkOne());
        }
        results.write(reports, many, spec.commandLine().getOut());
        return reports.stream().allMatch(Report::passed) ? 0 : Main.FAILED;
    }

    private int printRubric() throws IOException {
        if (id == null) {
            throw new IllegalArgumentException("--print-rubric needs the protocol's ID.");
        }
        PrintWriter out = spec.commandLine().getOut();
        out.print(MarkingFlags.template(descriptions.catalog().game(id), running.client));
        out.flush();
        return 0;
    }

    private void validate(boolean many) throws IOException {
        boolean starts = running.run != null || running.client;
        if (roster == null ? id == null || (address == null && !starts) : id != null || starts) {
            throw new IllegalArgumentException(
                    "Give either ID and HOST:PORT, ID and --run COMMAND, or --roster FILE. See check --help.");
        }
        if (roster == null && (rosterProtocol != null || !columns.isEmpty())) {
            throw new IllegalArgumentException("--protocol and --column go with --roster.");
        }
        running.validate();
        results.validate(many);
        timeouts();
        marking.limitMillis();
        for (Path output : results.outputs) {
            if (roster != null && Files.exists(output) && Files.exists(roster) && Files.isSameFile(output, roster)) {
                throw new IllegalArgumentException("--output would overwrite the roster.");
            }
        }
    }

    private Report checkOne() throws IOException {
        Protocol protocol = catalog.game(id);
        boolean text = results.printsText();
        boolean colour = results.isColoured();
        PrintWriter progress =
                text ? spec.commandLine().getOut() : spec.commandLine().getErr();
        Address fixed = fixedAddress(protocol);
        requireFree(fixed);
        progress.println("Checking " + protocol.id() + (running.client ? " client" : "")
                + (fixed == null ? "" : " at " + fixed) + "\n");
        return check(protocol, Path.of(""), new Findings.Progress() {
            @Override
            public void verdict(Verdict verdict) {
                // Those that were not reached come last, folded by their reason.
                if (verdict.status() == Verdict.Status.NOT_REACHED) {
                    return;
                }
                progress.print(text ? TextReport.of(verdict, colour) : TextReport.headline(verdict, false) + "\n");
                progress.flush();
            }

            @Override
            public void note(String note) {
                progress.println("  " + Text.printable(note));
            }
        });
    }

    private List<Report> checkEach() throws IOException {
        Protocol protocol = catalog.game(id);
        Address fixed = fixedAddress(protocol);
        options(protocol);
        requireFree(fixed);
        int usual = Math.min(12, 3 * Runtime.getRuntime().availableProcessors());
        int atOnce = fixed != null ? 1 : Objects.requireNonNullElse(running.jobs, usual);
        return inBatch(running.folders(), atOnce, folder -> checkSubmission(protocol, folder));
    }

    private Report checkSubmission(Protocol protocol, Path folder) {
        String name = folder.getFileName().toString();
        try {
            requireFree(fixedAddress(protocol));
            return check(protocol, folder, Findings.Progress.NONE).about(name, Map.of(), List.of());
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            return Report.of(
                    name,
                    protocol.id(),
                    "",
                    new ScenarioSpec("checkable", "can be checked", 1),
                    Verdict.fail(String.valueOf(e.getMessage())));
        }
    }

    private Report check(Protocol protocol, Path folder, Findings.Progress progress) throws IOException {
        long start = System.nanoTime();
        CheckOptions given = options(protocol);
        Optional<Verdict> failedBuild = running.build(folder, given.limitMillis());
        if (failedBuild.isPresent()) {
            Report report = Report.of("", protocol.id(), "", RunFlags.BUILDS, failedBuild.get());
            report.verdicts().forEach(progress::verdict);
            return report;
        }
        CheckOptions options = given.after(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
        Address fixed = fixedAddress(protocol);
        Command command = running.run == null
                ? null
                : new Command(running.run, folder, running.client ? Command.Role.CLIENT : Command.Role.SERVER);
        if (running.client) {
            Address listen = fixed != null ? fixed : new Address(FreePorts.HOST, 0);
            IntFunction<RunningProgram> starter = command == null ? null : port -> Program.start(command, port);
            ClientCheck.Settings settings = new ClientCheck.Settings(
                    starter,
                    listen,
                    Stream.of(Loopbacks.BOTH.get(1), OwnHost.ADDRESS)
                            .filter(host -> host != null && host.isLoopbackAddress())
                            .toList(),
                    timeouts(),
                    running.typing(),
                    options);
            return new ClientCheck(protocol, settings, new TcpTransport(), progress, progress::note).run();
        }
        Target target = command == null
                ? new Target(Route.to(fixed), timeouts())
                : StartedServer.of(command, fixed, timeouts(), running.each == null);
        return new ServerCheck(protocol, target, new TcpTransport(), options, progress).run();
    }

    private Address fixedAddress(Protocol protocol) {
        return address == null ? null : Address.parse(address, protocol.facts().defaultPort());
    }

    private void requireFree(Address fixed) throws IOException {
        if (fixed != null && running.run != null && !running.client && StartedServer.isTaken(fixed)) {
            throw new IllegalArgumentException("Something already listens on " + fixed
                    + ", and would be checked in the program's place. Stop it first.");
        }
    }

    private List<Report> checkRoster() throws IOException {
        byte[] file;
        try (InputStream in = Main.open(roster)) {
            file = in.readNBytes(MAX_ROSTER_BYTES + 1);
        }
        if (file.length > MAX_ROSTER_BYTES) {
            throw new IllegalArgumentException("The roster is over 4 MB.");
        }
        Map<ColumnUse, String> chosen = new EnumMap<>(ColumnUse.class);
        columns.forEach((role, header) -> chosen.put(ColumnUse.parse(role), header));
        List<String> ids = catalog.games().stream().map(Protocol::id).toList();
        String usual =
                rosterProtocol == null ? null : catalog.game(rosterProtocol).id();
        List<Roster.Row> rows = Roster.read(file, new Roster.Settings(ids, usual, chosen), this::printNote);
        RosterCheck check = new RosterCheck(catalog::game, timeouts(), this::options);
        return inBatch(rows, Objects.requireNonNullElse(running.jobs, RosterCheck.AT_ONCE), check::check);
    }

    /** Runs checks side by side, and gives their reports in the order of the programs. */
    private <T> List<Report> inBatch(List<T> programs, int atOnce, Function<T, Report> check) {
        ExecutorService pool = Executors.newFixedThreadPool(atOnce, Threads.daemons("check"));
        AtomicInteger done = new AtomicInteger();
        Function<T, Report> checkAndTell = program -> {
            Report report = check.apply(program);
            printNote(
                    "[%s/%s] %s: %s".formatted(done.incrementAndGet(), programs.size(), report.name(), report.tally()));
            return report;
        };
        List<CompletableFuture<Report>> reports = programs.stream()
                .map(program -> CompletableFuture.supplyAsync(() -> checkAndTell.apply(program), pool))
                .toList();
        pool.shutdown();
        return reports.stream().map(CompletableFuture::join).toList();
    }

    private void printNote(String line) {
        spec.commandLine().getErr().println(Text.printable(line));
    }

    private CheckOptions options(Protocol protocol) {
        Map<String, String> options = new HashMap<>(Protocols.options(protocol, dialect::get));
        if (roster == null && !options.keySet().containsAll(dialect.keySet())) {
            Stream<String> names = protocol.options().stream().map(Protocol.Option::name);
            String takes = protocol.options().isEmpty() ? "nothing" : Text.list(names.toList(), "and");
            throw new IllegalArgumentException("--dialect for " + protocol.id() + " takes " + takes + ".");
        }
        options.putAll(xmpp.clientSettings());
        return new CheckOptions(options, rubric, marking.limitMillis(), running.copies());
    }

    private Timeouts timeouts() {
        String byHand = running.client && running.run == null ? BY_HAND_SECONDS : null;
        String answer = timeout != null ? timeout : byHand;
        String start = running.startTimeout != null ? running.startTimeout : byHand;
        return new Timeouts(
                answer == null ? Timeouts.DEFAULT.answerMillis() : millis("--timeout", answer),
                start == null ? Timeouts.DEFAULT.startMillis() : millis("--start-timeout", start));
    }

    /** Seconds, though {@code 500ms} and {@code 2s} are understood too. */
    static long millis(String flag, String typed) {
        return millis(flag, typed, 600);
    }

    static long millis(String flag, String typed, long mostSeconds) {
        Matcher form = Pattern.compile("(\\d{1,6}(?:[.,]\\d{1,3})?) ?(ms|s)?").matcher(typed.strip());
        double number = form.matches() ? Double.parseDouble(form.group(1).replace(',', '.')) : 0;
        long millis = Math.round(typed.strip().endsWith("ms") ? number : number * 1000);
        if (millis < 1 || millis > mostSeconds * 1000) {
            throw new IllegalArgumentException(flag + " takes up to " + mostSeconds + " seconds, such as 3 or 0.5.");
        }
        return millis;
    }
}
