package tictacwire.check;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import tictacwire.game.Result;
import tictacwire.machine.Alarm;
import tictacwire.machine.Client;
import tictacwire.machine.Failure;
import tictacwire.machine.Setup;
import tictacwire.machine.Trial;
import tictacwire.machine.Wire;
import tictacwire.referee.Debt;
import tictacwire.referee.Message;
import tictacwire.referee.Problem;
import tictacwire.referee.Rule;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;

/** Our client on one connection to the server under test. It never resends or gives up by itself. */
final class Probe implements Trial.Tester, Client.Listener {
    /** A whole game takes a few kilobytes. */
    private static final int MAX_RECEIVED = 512 * 1024;

    private static final int LINGER_MILLIS = 150;

    final Client<?> client;
    Game game;

    private final Sitting sitting;
    private final Flow flow;
    private final List<Message> sinceSending = new ArrayList<>();
    private SocketChannel channel;
    private int connection;
    private boolean bytewise;
    private boolean understood;
    private boolean ended;
    private boolean excused;

    Probe(Sitting sitting, Setup setup, boolean manual) {
        this.sitting = sitting;
        flow = new Flow(sitting.protocol, new Flow.Origin(Flow.Source.CHECK, "", null, null, false));
        client = sitting.protocol.client(setup);
        client.listen(this);
        client.setManual(manual);
    }

    void connect() {
        closeChannel();
        channel = sitting.connect(this);
        connection = flow.connect();
        client.connected(new SocketWire());
    }

    /** Whether the server has sent anything that is clearly this protocol. */
    boolean wasUnderstood() {
        return understood;
    }

    /** Whether the connection is over for good. */
    boolean hasEnded() {
        return ended;
    }

    boolean isReadable() {
        return channel != null && channel.isOpen();
    }

    Debt debt() {
        return client.referee().debt();
    }

    void sendBytewise(boolean on) {
        bytewise = on;
    }

    void readAvailable() {
        ByteBuffer buffer = ByteBuffer.allocate(8192);
        try {
            if (channel.read(buffer) < 0) {
                lose(Event.Kind.CLOSE);
                return;
            }
        } catch (IOException e) {
            lose(Event.Kind.RESET);
            return;
        }
        byte[] bytes = Arrays.copyOf(buffer.array(), buffer.position());
        if (bytes.length > 0) {
            flow.record(Event.Kind.DATA, SERVER, connection, bytes);
        }
        client.received(bytes);
        if (flow.byteCount() > MAX_RECEIVED) {
            vanish();
            stop(
                    sitting.protocol.rules().framing(SERVER),
                    "The server sends without end.",
                    "an answer, and then silence",
                    "over " + MAX_RECEIVED + " bytes");
        }
    }

    private void lose(Event.Kind how) {
        flow.record(how, SERVER, connection, Event.NO_BYTES);
        closeChannel();
        if (!ended) {
            client.flush();
        }
        Problem problem = ended ? null : client.referee().closed(SERVER, sitting.protocol.players() == 1);
        if (problem != null) {
            observe(problem, null, "the end of the connection", true);
        }
        client.disconnected();
    }

    @Override
    public void send(byte[] bytes) {
        client.type(bytes);
    }

    private void write(byte[] bytes) {
        sinceSending.clear();
        int step = bytewise ? 1 : bytes.length;
        try {
            for (int start = 0; start < bytes.length; start += step) {
                if (start > 0) {
                    Sitting.sleep(Math.max(1, Math.min(20, 300 / bytes.length)));
                }
                byte[] part = Arrays.copyOfRange(bytes, start, start + step);
                flow.record(Event.Kind.DATA, CLIENT, connection, part);
                channel.write(ByteBuffer.wrap(part));
            }
        } catch (IOException e) {
            // The server has gone; the next read reports that.
        }
    }

    /** Resets the connection, as a crashed client's machine does. */
    void vanish() {
        ended = true;
        try {
            if (isReadable()) {
                channel.setOption(StandardSocketOptions.SO_LINGER, 0);
            }
        } catch (IOException e) {
            // It is closed below either way.
        }
        closeChannel();
        client.disconnected();
    }

    void closeChannel() {
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException e) {
            // Nothing more can be done for a socket that will not close.
        }
    }

    @Override
    public void passed(Message message) {
        if (message.from() == CLIENT) {
            return;
        }
        understood |= message.isTelltale();
        sinceSending.add(message);
        for (Problem problem : message.problems()) {
            observe(problem, message.bytes(), null, problem.equals(message.rejection()));
        }
    }

    @Override
    public void finished(Failure failure) {
        ended = true;
        if (failure != null && !failure.code().equals("closed")) {
            sitting.obstacle = failure.message();
        }
    }

    /** What this connection hears no longer counts, and it does not hang up over it. */
    void excuse() {
        excused = true;
    }

    private void observe(Problem problem, byte[] received, String instead, boolean fatal) {
        if (excused) {
            return;
        }
        sitting.observe(
                () -> new Observation(
                        problem,
                        received,
                        instead,
                        flow.events(),
                        client.scene().board().isOver() || client.scene().isOver(),
                        fatal),
                fatal);
    }

    /** Ends the scenario because something did not come. Bytes that are stuck in the framer explain it best. */
    void stopFor(Rule rule, String expected) {
        boolean gone = !isReadable();
        if (!sitting.isBroken()) {
            client.flush();
        }
        sitting.stopIfBroken();
        stop(
                rule,
                gone ? "The server closed the connection." : "Nothing came within " + sitting.timeoutText() + ".",
                expected,
                gone ? "the end of the connection" : "nothing");
    }

    private void stop(Rule rule, String text, String expected, String instead) {
        observe(new Problem(rule, 0, 0, text, expected), null, instead, true);
        throw new Stop(text);
    }

    @Override
    public Client<?> client() {
        return client;
    }

    @Override
    public Trial.Tester opponent() {
        return game.opponentOf(this);
    }

    @Override
    public void settle() {
        boolean settled = sitting.waitUntil(() -> !owesNow() || ended);
        if (debt() != null && debt().kind() == Debt.Kind.CLOSE) {
            if (!settled) {
                stop(
                        debt().rule(),
                        "The connection is still open after " + sitting.timeoutText() + ".",
                        debt().expected(),
                        "nothing");
            }
        } else if (owesNow()) {
            stopFor(debt().rule(), debt().expected());
        }
    }

    boolean owesNow() {
        return debt() != null && (debt().kind() == Debt.Kind.CLOSE || debt().isDue(sitting.protocol.players() == 1));
    }

    @Override
    public void await(Rule rule, String expected, BooleanSupplier condition) {
        sitting.waitUntil(() -> condition.getAsBoolean() || !isReadable());
        if (!condition.getAsBoolean()) {
            stopFor(rule, expected);
        }
    }

    @Override
    public Message expect(Rule rule, String expected, Predicate<Message> fits) {
        await(rule, expected, () -> sinceSending.stream().anyMatch(fits));
        return sinceSending.stream().filter(fits).findFirst().orElseThrow();
    }

    @Override
    public void linger() {
        sitting.waitUntil(() -> false, LINGER_MILLIS);
    }

    @Override
    public void playOut() {
        sitting.asSetUp(() -> game.playOut(sitting.steering(Result.LOSS)));
    }

    @Override
    public void demand(boolean holds, Rule rule, String text, String expected) {
        if (!holds) {
            stop(rule, text, expected, "the last message above");
        }
    }

    private final class SocketWire implements Wire {
        @Override
        public void send(byte[] bytes) {
            write(bytes);
        }

        /** Only our half: the server may still be writing, and a reset could kill it. */
        @Override
        public void close() {
            ended = true;
            try {
                if (isReadable() && !excused) {
                    channel.shutdownOutput();
                }
            } catch (IOException e) {
                closeChannel();
            }
        }

        @Override
        public void reconnect() {
            connect();
        }

        @Override
        public Alarm after(long millis, Runnable task) {
            return sitting.after(millis, task);
        }

        /** A short wait for an optional message runs; resending and giving up are for the checker to decide. */
        @Override
        public Alarm timeout(long millis, Runnable task) {
            return millis < 1000 ? after(millis, task) : Alarm.NONE;
        }
    }
}
