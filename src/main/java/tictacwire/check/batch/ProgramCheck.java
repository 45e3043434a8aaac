package tictacwire.check.batch;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tictacwire.check.CheckOptions;
import tictacwire.check.Findings;
import tictacwire.check.Report;
import tictacwire.check.ScenarioSpec;
import tictacwire.check.Timeouts;
import tictacwire.check.Verdict;
import tictacwire.check.client.ClientCheck;
import tictacwire.check.client.Typing;
import tictacwire.check.program.Command;
import tictacwire.check.program.FixedPort;
import tictacwire.check.program.FreePorts;
import tictacwire.check.program.OwnHost;
import tictacwire.check.program.Program;
import tictacwire.check.program.RunningProgram;
import tictacwire.check.server.ServerCheck;
import tictacwire.check.server.run.StartedServer;
import tictacwire.check.server.run.Target;
import tictacwire.machine.Protocol;
import tictacwire.net.address.Address;
import tictacwire.net.address.Loopbacks;
import tictacwire.net.address.Route;
import tictacwire.net.socket.TcpTransport;

/**
 * Builds and checks one program in one folder.
 *
 * @param build null if there is none
 * @param run null for a server that is already running, or a client that a person starts
 * @param fixed the address that the user has named, or null
 * @param typing null for a server
 */
public record ProgramCheck(
        Protocol protocol,
        String build,
        long buildMillis,
        String run,
        Address fixed,
        Typing typing,
        Timeouts timeouts,
        CheckOptions options) {
    private static final ScenarioSpec BUILDS = new ScenarioSpec("builds", "builds", 1);

    private static final Pattern IN_USE = Pattern.compile("(?i)address (already )?in use|EADDRINUSE|already allocated");

    /** How far a program came. */
    enum Stage {
        NOT_BUILT,
        NOT_CONNECTED,
        CONNECTED
    }

    /** Refuses a fixed port on which something else would answer, and waits for one that cannot be bound yet. */
    public void preparePort(Consumer<String> notes) throws IOException {
        if (fixed == null || run == null || typing != null) {
            return;
        }
        if (StartedServer.isTaken(fixed)) {
            throw new IllegalArgumentException("Something already listens on " + fixed
                    + ", and would be checked in the program's place. Stop it first.");
        }
        FixedPort.awaitClean(fixed.port(), notes);
    }

    /** @param alone whether no other check runs meanwhile */
    public Task.Outcome check(Path folder, boolean alone, Findings.Progress progress) {
        long start = System.nanoTime();
        Verdict unbuilt = build == null ? null : build(folder);
        if (unbuilt != null) {
            Report report = Report.of("", protocol.id(), "", BUILDS, unbuilt);
            report.verdicts().forEach(progress::verdict);
            return new Task.Outcome(report, Task.Port.USUAL);
        }
        CheckOptions left = options.after(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
        if (typing != null) {
            return new Task.Outcome(checkClient(folder, left, progress), Task.Port.USUAL);
        }
        if (run == null) {
            return new Task.Outcome(
                    checkServer(new Target(Route.to(fixed), timeouts), left, progress), Task.Port.USUAL);
        }
        StartedServer server = StartedServer.of(new Command(run, folder, Command.Role.SERVER), fixed, timeouts, alone);
        Report report = checkServer(server, left, progress);
        Address own = server.ownAddress();
        if (own == null) {
            boolean maybeTaken = !alone && server.hasEndedEarly() && stage(report) != Stage.CONNECTED;
            if (maybeTaken
                    && IN_USE.matcher(String.join("\n", output(report).output()))
                            .find()) {
                return needsToBeAlone("The program says that a port is in use.");
            }
            return new Task.Outcome(report, maybeTaken ? Task.Port.MAYBE_TAKEN : Task.Port.USUAL);
        }
        String found = "The program does not use the port that it is given, and listens on " + own + ".";
        if (!alone) {
            return needsToBeAlone(found);
        }
        progress.note(found + " To save the wait, name that address after the protocol.");
        return new Task.Outcome(report.with(List.of(found), List.of(found)), Task.Port.OWN_CHECKED);
    }

    private Task.Outcome needsToBeAlone(String why) {
        return new Task.Outcome(Report.notChecked(protocol.id(), why + " It must be checked alone."), Task.Port.OWN);
    }

    /** What the program printed where it first went wrong. */
    static Verdict.Output output(Report report) {
        Stream<Verdict.Output> outputs = report.verdicts().stream().map(Verdict::program);
        return outputs.filter(Objects::nonNull).findFirst().orElse(new Verdict.Output(null, List.of()));
    }

    static Stage stage(Report report) {
        for (Verdict verdict : report.verdicts()) {
            if (verdict.id().equals(BUILDS.id())) {
                return Stage.NOT_BUILT;
            }
            if (!verdict.blames() || (verdict.showsTrouble() && !verdict.id().equals(ScenarioSpec.CONNECTS))) {
                return Stage.CONNECTED;
            }
        }
        return Stage.NOT_CONNECTED;
    }

    /** Null if the build succeeds. */
    private Verdict build(Path folder) {
        long millis = Math.min(options.limitMillis(), buildMillis);
        try (Program program = Program.start(new Command(build, folder, Command.Role.BUILD), 0)) {
            program.endInput();
            Integer status = program.awaitCommand(millis);
            if (status != null) {
                return status == 0 ? null : Verdict.fail("The build failed.").with(program.output());
            }
            Verdict late = millis < buildMillis
                    ? Verdict.unproven("The time limit was reached during the build.")
                    : Verdict.fail("The build did not end within " + Timeouts.text(millis) + ".");
            return late.with(program.output());
        }
    }

    private Report checkServer(Target target, CheckOptions left, Findings.Progress progress) {
        return new ServerCheck(protocol, target, new TcpTransport(), left, progress).run();
    }

    private Report checkClient(Path folder, CheckOptions left, Findings.Progress progress) {
        Address listen = fixed != null ? fixed : new Address(FreePorts.HOST, 0);
        IntFunction<RunningProgram> starter =
                run == null ? null : port -> Program.start(new Command(run, folder, Command.Role.CLIENT), port);
        // A client may dial localhost as ::1, or this machine's own name. Only loopback is opened for that.
        List<InetAddress> alsoOn = Stream.of(Loopbacks.BOTH.get(1), OwnHost.ADDRESS)
                .filter(host -> host != null && host.isLoopbackAddress())
                .toList();
        ClientCheck.Settings settings = new ClientCheck.Settings(starter, listen, alsoOn, timeouts, typing, left);
        return new ClientCheck(protocol, settings, new TcpTransport(), progress, progress::note).run();
    }
}
