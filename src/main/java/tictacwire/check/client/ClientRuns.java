package tictacwire.check.client;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import tictacwire.check.Findings;
import tictacwire.check.Observation;
import tictacwire.check.Stop;
import tictacwire.check.client.ClientRun.Mover;
import tictacwire.check.program.RunningProgram;
import tictacwire.check.repair.Allowances;
import tictacwire.check.repair.Allowances.Help;
import tictacwire.check.repair.Slip;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Result;
import tictacwire.game.Steering;
import tictacwire.machine.Protocol;
import tictacwire.net.Link;
import tictacwire.net.Transport;
import tictacwire.net.address.Address;
import tictacwire.net.address.Route;
import tictacwire.net.address.Unreachable;
import tictacwire.referee.Problem;

/** Starts the client against our server, and finds out what it needs in order to play. */
final class ClientRuns {
    Mover mover;

    private final Protocol protocol;
    private final ClientCheck.Settings settings;
    private final Transport transport;
    private final Findings findings;
    private final Consumer<String> prompt;
    private final long deadline;
    private final Map<Result, Steering> bots = new EnumMap<>(Result.class);
    private Way way = new Way(new Allowances(Set.of()), null);
    private Address address;
    private boolean hasRun;
    private long thinkMillis;
    private boolean movesFirst;
    private List<String> answers;

    /** The server of the run that is under way, or null. */
    private TestServer current;

    /** @param greeting what our server opens with although it need not, or null */
    private record Way(Allowances allowances, byte[] greeting) {}

    ClientRuns(
            Protocol protocol,
            ClientCheck.Settings settings,
            Transport transport,
            Findings findings,
            Consumer<String> prompt) {
        this.protocol = protocol;
        this.settings = settings;
        this.transport = transport;
        this.findings = findings;
        this.prompt = prompt;
        deadline = transport.scheduler().millis() + settings.options().limitMillis();
        mover = settings.start() == null ? Mover.ITSELF : Mover.UNKNOWN;
        movesFirst = settings.typing().early();
    }

    Address listen() {
        Address wanted = settings.address();
        try {
            InetSocketAddress local = Route.to(wanted).resolve().get(0);
            address = Address.of(new InetSocketAddress(local.getAddress(), transport.listen(local, this::accept)));
            settings.alsoOn().stream()
                    .filter(host -> !host.equals(local.getAddress()))
                    .forEach(this::listenIfFree);
            answers = settings.typing().answersFor(address);
            return address;
        } catch (Unreachable | IOException e) {
            throw new IllegalArgumentException("Cannot listen on " + wanted + ": " + e.getMessage(), e);
        }
    }

    private void listenIfFree(InetAddress host) {
        try {
            transport.listen(new InetSocketAddress(host, address.port()), this::accept);
        } catch (IOException e) {
            // The address that the client was given works without this one.
        }
    }

    private void accept(Link link) {
        if (current == null) {
            link.closeNow();
        } else {
            current.accept(link);
        }
    }

    /** The first game. If it does not come to its end, what the client may be waiting for is tried, one thing at a time. */
    ClientRun runFirst(String name, ClientScenario scenario) {
        ClientRun first = runWithOrWithoutAnswers(name, scenario);
        if (first.server.board().isOver() || !first.hasConnected() || settings.start() == null) {
            return first;
        }
        Way plain = way;
        Mover found = mover;
        for (Way other : waysAfter(first)) {
            way = other;
            mover = first.progress() > 0 ? found : Mover.UNKNOWN;
            ClientRun helped = run(name, scenario);
            if (helped.progress() > first.progress()) {
                // A stall that came once would make any help look good.
                ClientRun control = run(name, scenario, mover, plain);
                if (helped.progress() > control.progress()) {
                    report(first);
                    return helped;
                }
                way = plain;
                return first;
            }
        }
        way = plain;
        mover = found;
        return first;
    }

    /** In a class, some clients ask nothing, and would take an answer for their first move. */
    private ClientRun runWithOrWithoutAnswers(String name, ClientScenario scenario) {
        ClientRun answered = run(name, scenario);
        if (answers.isEmpty() || !answered.hasConnected() || answered.progress() > 0) {
            return answered;
        }
        List<String> given = answers;
        Mover found = mover;
        answers = List.of();
        mover = Mover.UNKNOWN;
        ClientRun unanswered = run(name, scenario);
        if (unanswered.progress() > 0) {
            findings.note("The client plays without the answers, so they were not typed.");
            return unanswered;
        }
        answers = given;
        mover = found;
        return answered;
    }

    private List<Way> waysAfter(ClientRun run) {
        List<Way> ways = new ArrayList<>();
        Allowances known = way.allowances;
        if (known.canImitate()) {
            ways.add(new Way(known.with(Set.of(Help.IMITATION)), null));
        }
        boolean stalled = run.server.observations.stream().anyMatch(Observation::isStall);
        if (stalled && run.server.flow.byteCount(SERVER) > 0) {
            Allowances.otherEndings(protocol).forEach(ending -> ways.add(new Way(known.with(Set.of(ending)), null)));
        }
        if (stalled && run.server.flow.byteCount() == 0) {
            protocol.checkHints().greetings().forEach(greeting -> ways.add(new Way(known.with(Set.of()), greeting)));
        }
        return ways;
    }

    /** The evidence for a help is the game without it. */
    private void report(ClientRun unhelped) {
        if (way.greeting != null) {
            findings.note("The client waits for the server's opening message, so the check sent one.");
        }
        for (Help help : way.allowances.helps) {
            Slip slip = help.slip();
            if (slip == null) {
                findings.note("The client understands only messages with its own slips, so the check made them too.");
            } else {
                findings.keepSlips(
                        unhelped.server.observations.stream()
                                .filter(Observation::isStall)
                                .map(stall -> stall.with(Problem.of(
                                                stall.rule(),
                                                slip.title(),
                                                stall.problem().expected()))
                                        .as(slip)),
                        true);
            }
        }
    }

    /** A client that is slow to choose its own move looks like one that garbles what is typed, so that is tried without typing. */
    ClientRun run(String name, ClientScenario scenario) {
        ClientRun run = run(name, scenario, mover, way);
        if (mover == Mover.UNKNOWN
                && run.typed != null
                && run.server.isBroken()
                && run.server.flow.byteCount(CLIENT) > 0) {
            ClientRun untyped = run(name, scenario, Mover.ITSELF, way);
            run = untyped.server.board().count(scenario.seat()) > 0 ? untyped : run;
        }
        mover = run.mover;
        return run;
    }

    private ClientRun run(String name, ClientScenario scenario, Mover assumed, Way chosen) {
        if (transport.scheduler().millis() >= deadline) {
            throw Stop.outOfTime();
        }
        // Turns away connections that an earlier run has left. One that came before the first run is kept for it.
        if (hasRun) {
            transport.scheduler().sleep(0);
        }
        hasRun = true;
        if (settings.start() == null) {
            prompt.accept("Start your client against " + address + " and play, to see whether it " + name + ".");
        }
        current = new TestServer(
                protocol, transport.scheduler(), scenario, bot(scenario, assumed), chosen.allowances, chosen.greeting);
        try (TestServer server = current;
                RunningProgram program =
                        settings.start() == null ? null : settings.start().apply(address.port())) {
            ClientRun run = new ClientRun(server, program, settings, assumed, deadline);
            run.thinkMillis = thinkMillis;
            run.movesFirst = movesFirst;
            run.run(answers);
            thinkMillis = run.thinkMillis;
            movesFirst = run.movesFirst;
            return run;
        } finally {
            current = null;
        }
    }

    private Bot bot(ClientScenario scenario, Mover assumed) {
        Steering steering = bots.computeIfAbsent(scenario.aim().opposite(), Steering::new);
        Board[] offered = {null};
        return board -> {
            if (offered[0] != null && board.moveSince(offered[0]) > 0) {
                steering.saw(offered[0], board.moveSince(offered[0]));
            }
            int scripted = assumed == Mover.ITSELF ? 0 : scenario.scripted(board);
            int cell = scripted > 0 ? scripted : steering.choose(board);
            offered[0] = board.play(cell);
            return cell;
        };
    }
}
