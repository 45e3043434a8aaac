package tictacwire.check.client;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import tictacwire.check.Link;
import tictacwire.check.Observation;
import tictacwire.check.Pump;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Lobby;
import tictacwire.game.Ticket;
import tictacwire.machine.Alarm;
import tictacwire.machine.Follower;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.referee.Message;
import tictacwire.referee.Problem;
import tictacwire.referee.Referee;
import tictacwire.referee.Scene;
import tictacwire.referee.Severity;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Framer;

/** Our server for one run of a client: takes its connections, answers them, and keeps what the client does wrong. */
final class Stage implements AutoCloseable {
    final Pump pump = new Pump();
    final Flow flow;
    final List<Observation> observations = new ArrayList<>();

    /** How many sound messages the client has sent, and how many moves that the server would refuse. */
    int messages;

    int refused;
    /** Whether the client has closed its latest connection. */
    boolean hungUp;

    private final Protocol protocol;
    private final Cue cue;
    private final Ticket ticket;
    private final Function<Ticket, Server<?>> machines;
    private final Follower follower;
    private final List<Link> links = new ArrayList<>();
    private Server<?> server;
    private Delivery delivery;
    private Alarm quiet = Alarm.NONE;
    private int redials;
    private long heardBytes;
    private boolean twisted;

    Stage(Protocol protocol, ServerSocketChannel listener, Cue cue, Bot bot) throws IOException {
        this.protocol = protocol;
        this.cue = cue;
        flow = new Flow(protocol, new Flow.Origin(Flow.Source.CHECK, "", null, null, false));
        ticket = new Ticket("", protocol.id(), new Ticket.Wish("", bot, null, true)).preferring(cue.seat());
        machines = protocol.host(Hosting.standard(new Lobby(new Random(1))));
        follower = new Follower(protocol, this::judged);
        pump.watch(listener, SelectionKey.OP_ACCEPT, () -> accept(listener));
    }

    private void accept(ServerSocketChannel listener) {
        try {
            SocketChannel channel = listener.accept();
            if (channel == null) {
                return;
            }
            // A further connection is a further move of the game, or else the start of another, which is not looked at.
            if (!links.isEmpty() && (!protocol.reconnects() || links.size() > Board.CLASSIC.size() * 3)) {
                redials++;
                channel.close();
                return;
            }
            serve(channel);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void serve(SocketChannel channel) throws IOException {
        Server<?> machine = machines.apply(ticket);
        int number = links.size();
        Link link = new Link(pump, channel, flow, SERVER, new Link.Listener() {
            @Override
            public void received(byte[] bytes) {
                quiet.cancel();
                quiet = pump.after(Framer.QUIET_MILLIS, () -> follower.cut(CLIENT, Framer.Pause.QUIET));
                follower.read(CLIENT, bytes);
                machine.received(bytes);
                if (flow.byteCount() > Link.MAX_BYTES) {
                    observe(
                            Problem.of(
                                    protocol.rules().framing(CLIENT),
                                    "The client sends without end.",
                                    "a move, and then silence"),
                            null,
                            "a flood",
                            true);
                    links.get(number).reset();
                }
            }

            @Override
            public void lost() {
                hungUp |= number == links.size() - 1;
                follower.cut(CLIENT, Framer.Pause.END);
                machine.disconnected();
            }
        });
        links.add(link);
        hungUp = false;
        twisted = wasTwisted();
        server = machine;
        follower.referee.connected();
        delivery = new Delivery(pump, link, cue.twist(), bytes -> {
            follower.read(SERVER, bytes);
            follower.cut(SERVER, Framer.Pause.QUIET);
        });
        machine.connected(delivery);
    }

    private void judged(Message message) {
        if (message.from() == SERVER) {
            return;
        }
        heardBytes += message.bytes().length;
        messages += message.is(Message.FILLER) ? 0 : 1;
        refused += message.isRejected() ? 1 : 0;
        for (Problem problem : message.problems()) {
            observe(
                    problem,
                    message.bytes(),
                    null,
                    problem.equals(message.rejection()) && problem.rule().severity() == Severity.ERROR);
        }
    }

    void observe(Problem problem, byte[] received, String instead, boolean fatal) {
        if (!isBroken()
                && (fatal || observations.stream().noneMatch(seen -> seen.rule().equals(problem.rule())))) {
            observations.add(new Observation(
                    problem,
                    received,
                    instead,
                    new Observation.Moment(List.of(flow.events()), 0, heardBytes),
                    scene().board().isOver(),
                    fatal));
        }
    }

    Referee referee() {
        return follower.referee;
    }

    Scene scene() {
        return follower.referee.scene();
    }

    /** Judges whatever has arrived as if nothing more will. */
    void flush() {
        follower.cut(CLIENT, Framer.Pause.END);
    }

    boolean isBroken() {
        return observations.stream().anyMatch(Observation::fatal);
    }

    int connections() {
        return links.size() + redials;
    }

    /** Whether all that the server has to say has been written. */
    boolean isIdle() {
        return delivery == null || (delivery.isIdle() && !server.hasWritesWaiting());
    }

    boolean hasServerClosed() {
        return delivery != null && delivery.isClosing();
    }

    boolean wasTwisted() {
        return twisted || (delivery != null && delivery.twisted);
    }

    /** Whether nothing marks the ends of the server's messages but the pauses between them. */
    boolean needsPauses() {
        return server != null && server.needsPauses();
    }

    void vanish() {
        links.forEach(Link::close);
    }

    @Override
    public void close() {
        vanish();
        pump.close();
    }
}
