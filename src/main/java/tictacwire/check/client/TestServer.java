package tictacwire.check.client;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import tictacwire.check.Connection;
import tictacwire.check.Observation;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Lobby;
import tictacwire.game.Ticket;
import tictacwire.machine.Alarm;
import tictacwire.machine.ConversationReader;
import tictacwire.machine.Hosting;
import tictacwire.machine.PacedWire;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.net.BlockingScheduler;
import tictacwire.net.Link;
import tictacwire.referee.Message;
import tictacwire.referee.Problem;
import tictacwire.referee.Referee;
import tictacwire.referee.Rule;
import tictacwire.referee.Severity;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.tap.Faults;
import tictacwire.wire.Framer;

/** Our server for one run of a client: takes its connections, answers them, and keeps what the client does wrong. */
final class TestServer implements AutoCloseable {
    /** Long enough for a client that takes each read for one message. */
    private static final int GAP_MILLIS = 40;

    private static final Faults.Settings JOINED = new Faults.Settings(0, 0, 0, 120, false, false);
    private static final Faults.Settings LATE = new Faults.Settings(1200, 0, 0, 0, false, false);
    private static final int LATE_WRITES = 3;

    final Protocol protocol;
    final ClientScenario scenario;
    final BlockingScheduler scheduler;
    final Flow flow;
    final List<Observation> observations = new ArrayList<>();

    /** How many messages the client has sent. */
    int messages;
    /** How many of them the server would refuse. */
    int refused;
    /** Whether the client has closed its latest connection. */
    boolean hungUp;

    private final Ticket ticket;
    private final Server.Factory machines;
    private final ConversationReader reader;
    private final List<ClientConnection> connections = new ArrayList<>();
    private ClientConnection latest;
    private Alarm quiet = Alarm.NONE;
    private int redials;
    private long heardBytes;
    private boolean joined;

    TestServer(Protocol protocol, BlockingScheduler scheduler, ClientScenario scenario, Bot bot) {
        this.scheduler = scheduler;
        this.protocol = protocol;
        this.scenario = scenario;
        flow = Connection.newFlow(protocol, scheduler);
        ticket = new Ticket("", protocol.id(), new Ticket.Request("", bot, null, true)).preferring(scenario.seat());
        machines = protocol.host(Hosting.standard(new Lobby(new Random(1))));
        reader = new ConversationReader(protocol, this::judged);
    }

    void accept(Link link) {
        // A further connection is a further move of the game, or else the start of another, which is not looked at.
        if (latest != null && (!protocol.reconnects() || connections.size() > Board.CLASSIC.size() * 3)) {
            redials++;
            link.closeNow();
            return;
        }
        latest = new ClientConnection(link, machines.serve(ticket));
        connections.add(latest);
        hungUp = false;
        reader.referee.connected();
        latest.server.connected(latest.paced);
    }

    private void judged(Message message) {
        if (message.from() == SERVER) {
            return;
        }
        heardBytes += message.bytes().length;
        messages += message.is(Message.FILLER) ? 0 : 1;
        refused += message.isRejected() ? 1 : 0;
        for (Problem problem : message.problems()) {
            boolean isError = problem.rule().severity() == Severity.ERROR;
            observe(problem, message.bytes(), null, isError && problem.equals(message.rejection()));
        }
    }

    void observe(Problem problem, byte[] received, String instead, boolean fatal) {
        if (!isBroken()
                && (fatal || observations.stream().noneMatch(seen -> seen.rule().equals(problem.rule())))) {
            Observation.Moment moment = new Observation.Moment(List.of(flow.events()), 0, heardBytes);
            observations.add(new Observation(problem, received, instead, moment, board().isOver(), fatal));
        }
    }

    Referee referee() {
        return reader.referee;
    }

    Board board() {
        return referee().scene().board();
    }

    /** Judges whatever has arrived as if nothing more will. */
    void flush() {
        reader.cut(CLIENT, Framer.Pause.END);
    }

    boolean isBroken() {
        return observations.stream().anyMatch(Observation::fatal);
    }

    int connections() {
        return connections.size() + redials;
    }

    /** Whether all that the server has to say has been written. */
    boolean isIdle() {
        return latest == null || (latest.isIdle() && latest.paced.backlog() == 0 && !latest.server.hasWritesWaiting());
    }

    boolean hasServerClosed() {
        return latest != null && latest.paced.isClosed();
    }

    /** Whether two messages have gone out in one write. */
    boolean hasJoined() {
        return joined;
    }

    /** Whether nothing marks the ends of the server's messages but the pauses between them. */
    boolean needsPauses() {
        return latest != null && latest.server.needsPauses();
    }

    void vanish() {
        connections.forEach(connection -> connection.closeNow(false));
    }

    @Override
    public void close() {
        vanish();
        scheduler.cancelTimers();
    }

    private final class ClientConnection extends Connection {
        final Server<?> server;
        final PacedWire paced = new PacedWire(this);

        private int sent;
        private int sentSinceWrite;
        private long heldBack;

        ClientConnection(Link link, Server<?> server) {
            super(scheduler, link, flow, SERVER, server);
            this.server = server;
            whenWritten(this::written);
        }

        @Override
        public void send(byte[] bytes) {
            Faults.Settings faults = faultsForNextMessage();
            setFaults(faults);
            paced.setGap(faults.join() > 0 ? 0 : faults.delay() + GAP_MILLIS);
            sent++;
            sentSinceWrite++;
            heldBack += bytes.length;
            super.send(bytes);
        }

        private Faults.Settings faultsForNextMessage() {
            return switch (scenario.variant()) {
                case SPLIT -> Faults.Settings.SINGLE_BYTES;
                case JOINED -> JOINED;
                case LATE -> sent < LATE_WRITES ? LATE : Faults.Settings.NONE;
                default -> Faults.Settings.NONE;
            };
        }

        /** The client is judged on what has reached it, and never in the middle of a message. */
        private void written(byte[] bytes) {
            heldBack -= bytes.length;
            joined |= sentSinceWrite > 1;
            sentSinceWrite = 0;
            reader.read(SERVER, bytes);
            pauseReading(heldBack > 0);
            if (heldBack == 0) {
                reader.cut(SERVER, Framer.Pause.QUIET);
            }
        }

        @Override
        public void receiving(byte[] bytes) {
            quiet.cancel();
            quiet = scheduler.after(Framer.QUIET_MILLIS, () -> reader.cut(CLIENT, Framer.Pause.QUIET));
            reader.read(CLIENT, bytes);
        }

        @Override
        protected void flooded(Rule rule) {
            Problem problem = Problem.of(rule, "The client sends without end.", "a move, and then silence");
            observe(problem, null, "a flood", true);
            closeNow(true);
        }

        @Override
        public void disconnecting() {
            hungUp |= equals(latest);
            flush();
            closeNow(false);
        }
    }
}
