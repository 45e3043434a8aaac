package tictacwire.check.client;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import tictacwire.check.Findings;
import tictacwire.check.Findings.Progress;
import tictacwire.check.Observation;
import tictacwire.check.Report;
import tictacwire.check.Timeouts;
import tictacwire.check.Verdict;
import tictacwire.check.client.ClientRun.Mover;
import tictacwire.check.client.ClientScenario.Variant;
import tictacwire.check.program.RunningProgram;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.game.Steering;
import tictacwire.machine.Protocol;
import tictacwire.net.BlockingScheduler;
import tictacwire.net.Link;
import tictacwire.net.Transport;
import tictacwire.net.address.Address;
import tictacwire.net.address.Route;
import tictacwire.net.address.Unreachable;
import tictacwire.referee.Rule;
import tictacwire.wire.Text;

/** Runs a client against our server, once for each scenario. It blocks while it does. */
public final class ClientCheck {
    private static final String CONNECTS = "connects";
    private static final String ONE_READ =
            "It plays well when each message comes in one write of its own, so it takes one read for one message. Keep a buffer, and cut messages from it.";

    /** A client that chooses its own moves gets so many games to reach an ending. */
    private static final int TRIES = 12;

    private static final int LONGEST_TRYING_MILLIS = 15_000;

    private final Protocol protocol;
    private final Settings settings;
    private final Transport transport;
    private final Findings findings;
    private final Consumer<String> prompt;
    private final Map<Result, Steering> bots = new EnumMap<>(Result.class);
    private final Set<Rule> tolerated = new HashSet<>();
    /** The seats in which the client plays a game to its end. */
    private final List<Seat> playableSeats = new ArrayList<>();

    private Address address;
    private Mover mover;
    private boolean hasRun;
    /** The server of the run that is under way, or null. */
    private TestServer current;

    /**
     * @param start starts the client against a port; null to wait for a person to start the client
     * @param address where to listen; port 0 for any
     */
    public record Settings(IntFunction<RunningProgram> start, Address address, Timeouts timeouts, Typing typing) {}

    /**
     * @param transport is closed by the check
     * @param prompt tells a person what to do next
     */
    public ClientCheck(
            Protocol protocol, Settings settings, Transport transport, Progress progress, Consumer<String> prompt) {
        this.protocol = protocol;
        this.settings = settings;
        this.prompt = prompt;
        this.transport = transport;
        findings = new Findings(protocol, progress);
        mover = settings.start() == null ? Mover.ITSELF : Mover.UNKNOWN;
    }

    public Report run() {
        try (transport) {
            listen();
            List<Seat> seats = protocol.facts().seats();
            for (Seat seat : seats) {
                plain(seat, seat == seats.get(0));
            }
            if (playableSeats.isEmpty()) {
                findings.block("No game runs to its end.", true);
            }
            findings.add("ends a game that it wins", name -> seekEnding(name, Result.WIN));
            findings.add("ends a game that it loses", name -> seekEnding(name, Result.LOSS));
            findings.add("ends a game in a draw", name -> seekEnding(name, Result.DRAW));
            findings.add("takes messages split into single bytes", name -> judgeVariant(name, Variant.SPLIT));
            findings.add("takes messages joined in one write", name -> judgeVariant(name, Variant.JOINED));
            findings.add("waits for a late answer", name -> judgeVariant(name, Variant.LATE));
            findings.add("goes on after a taken cell is typed", name -> judgeVariant(name, Variant.REFUSAL));
            findings.add("notices a server that vanishes", name -> judgeVariant(name, Variant.VANISH));
            return findings.report(address.toString());
        }
    }

    private void listen() {
        Address wanted = settings.address();
        try {
            InetSocketAddress local = Route.to(wanted).resolve().get(0);
            address = Address.of(new InetSocketAddress(local.getAddress(), transport.listen(local, this::accept)));
        } catch (Unreachable | IOException e) {
            throw new IllegalArgumentException("Cannot listen on " + wanted + ": " + e.getMessage(), e);
        }
    }

    private void accept(Link link) {
        if (current == null) {
            link.closeNow();
        } else {
            current.accept(link);
        }
    }

    private void plain(Seat seat, boolean first) {
        String name = "plays a whole game as " + protocol.referee().scene().mark(seat)
                + (seat == Seat.FIRST ? ", moving first" : ", moving second");
        ClientScenario scenario = new ClientScenario(seat, Result.DRAW, Variant.NONE);
        ClientRun run = findings.isBlocked() ? null : runClient(name, scenario);
        if (first && run.hasConnected()) {
            findings.add(Verdict.pass(CONNECTS, ""));
        } else if (first) {
            findings.add(Verdict.fail(CONNECTS, run.stopped).with(run.output));
            findings.block("The client does not connect.", true);
        }
        findings.add(name, unused -> judgePlain(name, run, seat));
    }

    private Verdict judgePlain(String name, ClientRun run, Seat seat) {
        if (mover != Mover.UNKNOWN && settings.start() != null) {
            String typed = "Moves are typed as " + settings.typing().form() + "; --type changes that.";
            findings.note(mover == Mover.ITSELF ? "The client chooses its own moves." : typed);
        }
        boolean reachedTheEnd = run.server.board().isOver();
        // What goes wrong at the end is for the endings to tell.
        Verdict verdict = judge(name, run, false, "", seen -> !seen.atEnding());
        run.server.observations.stream()
                .filter(seen -> !seen.fatal() && !seen.atEnding())
                .forEach(seen -> tolerated.add(seen.rule()));
        if (reachedTheEnd) {
            playableSeats.add(seat);
        }
        return reachedTheEnd && verdict.evidence() == null ? Verdict.pass(name, "") : verdict;
    }

    private Verdict seekEnding(String name, Result aim) {
        Verdict verdict = Verdict.notReached(name, "The client's play does not allow this ending.", false);
        BlockingScheduler clock = transport.scheduler();
        long deadline = clock.millis() + LONGEST_TRYING_MILLIS;
        Set<Seat> left = EnumSet.copyOf(playableSeats);
        int tries = settings.start() == null ? 1 : TRIES;
        for (int i = 0; i < tries && !left.isEmpty() && clock.millis() < deadline && !findings.isBlocked(); i++) {
            Seat seat = List.copyOf(left).get(i % left.size());
            ClientRun run = runClient(name, new ClientScenario(seat, aim, Variant.NONE));
            Result result = run.server.board().result(seat);
            if (result == aim || result == null) {
                left.remove(seat);
                verdict = crashed(judge(name, run, false, "", seen -> true), run);
                if (verdict.status() != Verdict.Status.PASS) {
                    break;
                }
            }
        }
        return verdict;
    }

    private static Verdict crashed(Verdict verdict, ClientRun run) {
        Integer status = run.output == null ? null : run.output.exitStatus();
        return verdict.status() == Verdict.Status.PASS && status != null && status != 0
                ? verdict.with(Verdict.Status.WARNING, "The wire shows no fault, but the program exits with an error.")
                        .with(run.output)
                : verdict;
    }

    private Verdict judgeVariant(String name, Variant variant) {
        if (variant == Variant.REFUSAL && mover == Mover.ITSELF) {
            return Verdict.notReached(
                    name, "No move is typed for this client, so no refusal can be brought about.", false);
        }
        if (variant == Variant.VANISH && settings.start() == null) {
            return Verdict.notReached(name, "Only a program that is started with --run can be seen to end.", false);
        }
        ClientRun run =
                runClient(name, new ClientScenario(playableSeats.get(playableSeats.size() - 1), Result.WIN, variant));
        // A refusal is part of its protocol; the rest is what TCP may do, and no specification speaks of it.
        boolean open = variant != Variant.REFUSAL || run.server.hasServerClosed() || !run.note.isEmpty();
        String cause = variant == Variant.SPLIT || variant == Variant.JOINED ? ONE_READ : "";
        return judge(name, run, open, cause, seen -> !seen.atEnding());
    }

    private Verdict judge(String name, ClientRun run, boolean open, String cause, Predicate<Observation> counts) {
        if (!run.hasConnected() && settings.start() == null) {
            findings.block("The client was not started again.", true);
        }
        if (run.skipped != null) {
            return Verdict.notReached(name, run.skipped, false);
        }
        if (!run.hasConnected()) {
            return Verdict.fail(name, run.stopped).with(run.output);
        }
        Observation worst = Observation.worst(run.server.observations.stream()
                .filter(counts)
                .filter(seen -> seen.fatal() || !tolerated.contains(seen.rule())));
        if (worst != null) {
            Verdict verdict =
                    findings.judge(name, cause.isEmpty() || !worst.fatal() ? worst : worst.because(cause), open);
            String reason = verdict.reason() + typedHint(run, open);
            return worst.fatal() ? verdict.with(verdict.status(), reason).with(run.output) : verdict;
        }
        if (run.stopped != null && !run.server.isBroken()) {
            return Verdict.trouble(name, run.stopped, open).with(run.output);
        }
        return Verdict.pass(name, run.note);
    }

    private String typedHint(ClientRun run, boolean open) {
        String advice = "if the program expects another form, give it with --type.";
        boolean mayBeMistyped = run.typed != null && !open && playableSeats.isEmpty();
        return mayBeMistyped ? " \"" + Text.escape(run.typed) + "\" had been typed; " + advice : "";
    }

    /** A client that is slow to choose its own move looks like one that garbles what is typed, so that is tried without typing. */
    private ClientRun runClient(String name, ClientScenario scenario) {
        ClientRun run = runClient(name, scenario, mover);
        if (mover == Mover.UNKNOWN && run.typed != null && run.server.isBroken()) {
            ClientRun untyped = runClient(name, scenario, Mover.ITSELF);
            run = untyped.server.board().count(scenario.seat()) > 0 ? untyped : run;
        }
        mover = run.mover;
        return run;
    }

    private ClientRun runClient(String name, ClientScenario scenario, Mover assumed) {
        Steering steering = bots.computeIfAbsent(scenario.aim().opposite(), Steering::new);
        Board[] offered = {null};
        Bot bot = board -> {
            if (offered[0] != null && board.moveSince(offered[0]) > 0) {
                steering.saw(offered[0], board.moveSince(offered[0]));
            }
            int scripted = assumed == Mover.ITSELF ? 0 : scenario.scripted(board);
            int cell = scripted > 0 ? scripted : steering.choose(board);
            offered[0] = board.play(cell);
            return cell;
        };
        // Turns away connections that an earlier run has left. One that came before the first run is kept for it.
        if (hasRun) {
            transport.scheduler().sleep(0);
        }
        hasRun = true;
        if (settings.start() == null) {
            prompt.accept("Start your client against " + address + " and play, to see whether it " + name + ".");
        }
        current = new TestServer(protocol, transport.scheduler(), scenario, bot);
        try (TestServer server = current;
                RunningProgram program =
                        settings.start() == null ? null : settings.start().apply(address.port())) {
            ClientRun run = new ClientRun(server, program, settings, assumed);
            run.run();
            return run;
        } finally {
            current = null;
        }
    }
}
