package tictacwire.traffic.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.io.ByteArrayOutputStream;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import tictacwire.game.Ticket;
import tictacwire.machine.Protocol;
import tictacwire.net.address.Address;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** One client's conversation with a server: who it was and every byte that passed. It is decoded when someone looks. */
public final class Flow {
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Random bytes are drawn in bulk, since each game takes several tokens. */
    private static final ByteBuffer DRAWN = ByteBuffer.allocate(1024).limit(0);

    private final String id = token(6);
    private final Protocol protocol;
    private final Origin origin;
    private final LongSupplier clock;
    private final History history = new History();
    private final Map<Side, AtomicLong> sent = Map.of(CLIENT, new AtomicLong(), SERVER, new AtomicLong());
    private volatile Flows registry;
    private volatile long startedMicros;
    private volatile long latestMicros;
    private volatile boolean live = true;
    private volatile Ticket ticket;
    private volatile FaultControl faults;
    private volatile Flow successor;
    private volatile Ticket rematch;
    private volatile Priority priority = Priority.ORDINARY;
    private volatile boolean pinned;
    private volatile boolean keepsBoundaries;
    private final List<Consumer<String>> dismissals = new ArrayList<>(2);
    private OpenConnection openConnection;
    private final AtomicInteger connections = new AtomicInteger();
    private boolean harmed;
    private SoftReference<Object> reader = new SoftReference<>(null);

    /** The connection that carries the flow now. The tap implements it. */
    public interface OpenConnection {
        /** Ends the connection toward both sides, with a reset or in good order. */
        void cut(boolean abruptly);
    }

    /** What a flow needs of its faults. The tap implements it. */
    public interface FaultControl {
        void lift();

        boolean heldSince(long nanos);
    }

    public enum Source {
        BROWSER,
        TCP,
        WEBSOCKET,
        BOT,
        PRACTICE,
        LESSON,
        CHECK,
        CAPTURE
    }

    /**
     * @param peer the client's address, which only the key's holder may see
     * @param owner the token that lets its holder set faults on this flow, or null
     * @param hosted whether the server is ours
     * @param player a secret that one person's browser gives with each of its games, or null
     */
    public record Origin(Source source, String name, Address peer, String owner, boolean hosted, String player) {
        public Origin(Source source, String name, Address peer, String owner, boolean hosted) {
            this(source, name, peer, owner, hosted, null);
        }

        /** Whether the client is the one that our bridge runs for {@code /ws/play}. */
        public boolean isOurClient() {
            return source == Source.BROWSER || source == Source.LESSON;
        }
    }

    /** How long a finished flow is kept; the later, the longer. */
    public enum Priority {
        ORDINARY,
        PROBLEM,
        UNSEEN_PROBLEM,
        PINNED
    }

    /** The person on the other side, in the shape that programs get as JSON. */
    public record Opponent(String name, String protocol, String flow) {}

    public Flow(Protocol protocol, Origin origin) {
        this(protocol, origin, System::nanoTime);
    }

    /** @param clock that of the scheduler on which its connections run */
    public Flow(Protocol protocol, Origin origin, LongSupplier clock) {
        this.clock = clock;
        this.protocol = protocol;
        this.origin = origin;
        startedMicros = nowMicros();
        latestMicros = startedMicros;
    }

    /** Random hex that nobody can guess, whatever the seed. */
    public static synchronized String token(int length) {
        if (DRAWN.remaining() < length) {
            RANDOM.nextBytes(DRAWN.clear().array());
        }
        byte[] random = new byte[length];
        DRAWN.get(random);
        return Text.hex(random);
    }

    public String id() {
        return id;
    }

    public Protocol protocol() {
        return protocol;
    }

    public Origin origin() {
        return origin;
    }

    public boolean isLive() {
        return live;
    }

    /** Whether a connection is open. Call it on the loop. */
    public boolean isConnected() {
        return openConnection != null;
    }

    public int connectionCount() {
        return connections.get();
    }

    /** False once it has been forgotten, or joined to another. */
    public boolean isKept() {
        return registry != null;
    }

    public boolean isPinned() {
        return pinned;
    }

    public Priority priority() {
        return pinned ? Priority.PINNED : priority;
    }

    void setPinned(boolean on) {
        pinned = on;
    }

    void setPriority(Priority next) {
        priority = next;
    }

    /** @param next the ticket with which this flow's opponent has asked for a further game */
    public void setRematch(Ticket next) {
        rematch = next;
    }

    /** Whether the opponent has asked for a further game, and still waits for one. */
    public boolean hasRematchWaiting() {
        return rematch != null && rematch.isWaiting();
    }

    public boolean isTrimmed() {
        return history.isTrimmed();
    }

    public long nanoTime() {
        return clock.getAsLong();
    }

    /** The time for an event that happens now. */
    public long nowMicros() {
        return Event.microsAt(nanoTime());
    }

    /** Whether each read is a whole message, since the transport keeps boundaries. */
    public boolean keepsBoundaries() {
        return keepsBoundaries;
    }

    public void setKeepsBoundaries(boolean kept) {
        keepsBoundaries = kept;
    }

    public long startedMicros() {
        return startedMicros;
    }

    public long latestMicros() {
        return latestMicros;
    }

    public long byteCount() {
        return byteCount(CLIENT) + byteCount(SERVER);
    }

    public long byteCount(Side from) {
        return sent.get(from).get();
    }

    /** Null unless the server is ours. */
    public Ticket ticket() {
        return ticket;
    }

    /** Null unless our own lobby has paired this flow with a person. */
    public Opponent opponent() {
        Ticket other = ticket == null ? null : ticket.opponent();
        return other == null ? null : new Opponent(other.request().name(), other.protocol(), other.id());
    }

    /** Makes the ticket with which this flow enters the lobby. */
    public Ticket issueTicket(Ticket.Request request) {
        ticket = new Ticket(id, protocol.id(), request);
        return ticket;
    }

    /** Null until someone sets a fault. */
    public FaultControl faults() {
        return faults;
    }

    /** Whether a message has been held at any time since this {@link #nanoTime()}. */
    public boolean heldSince(long nanos) {
        return faults != null && faults.heldSince(nanos);
    }

    /** The earlier flow that this one turned out to continue, or null. */
    public Flow successor() {
        return successor;
    }

    /** @param goodbye gets the reason, as a sentence for the user */
    public void onDismiss(Consumer<String> goodbye) {
        dismissals.add(goodbye);
    }

    /** Ends the flow with its protocol's goodbye. Call it on the loop. */
    public void dismiss(String reason) {
        if (!live) {
            return;
        }
        liftFaults();
        recordFault(SERVER, reason, true);
        List.copyOf(dismissals).forEach(goodbye -> goodbye.accept(reason));
    }

    /** Lets everything through that faults hold back, so that the flow can end. */
    public void liftFaults() {
        if (faults != null) {
            faults.lift();
        }
    }

    /** Marks a flow that is not listed as complete, so that its last bytes are judged. */
    public void seal() {
        setLive(false);
    }

    /** Records the opening of a connection, and returns its number. */
    public int connect() {
        int connection = connections.incrementAndGet();
        record(Event.Kind.CONNECT, CLIENT, connection, Event.NO_BYTES);
        return connection;
    }

    public void record(Event.Kind kind, Side from, int connection, byte[] data) {
        record(new Event(kind, from, nowMicros(), connection, data, null));
    }

    public void record(Event event) {
        if (history.end() == 0) {
            startedMicros = event.micros();
        }
        latestMicros = event.micros();
        if (event.kind() == Event.Kind.DATA) {
            sent.get(event.from()).addAndGet(event.bytes().length);
        }
        Flows flows = registry;
        long change = history.append(event, flows == null ? Long.MAX_VALUE : flows.perFlowLimit());
        if (flows != null) {
            flows.grew(change, event);
        }
    }

    /** Whether a fault has changed or lost bytes, so that the peers are no longer to blame. */
    public boolean isHarmed() {
        return harmed;
    }

    /** For a fault that is about no one message. */
    public void recordFault(Side from, String text, boolean harmful) {
        recordFault(from, Event.NO_BYTES, new Event.Fault(text, List.of(), harmful, false));
    }

    public void recordFault(Side from, byte[] bytes, Event.Fault fault) {
        harmed |= fault.harmful();
        record(new Event(Event.Kind.FAULT, from, nowMicros(), connections.get(), bytes, fault));
    }

    public List<Event> events() {
        return history.since(0, Integer.MAX_VALUE).events();
    }

    /** The bytes that one side sent on a connection, as far as they are kept. */
    public byte[] bytesFrom(Side side, int connection) {
        return Text.join(events().stream()
                .filter(e -> e.kind() == Event.Kind.DATA && e.from() == side && e.connection() == connection)
                .map(Event::bytes)
                .toList());
    }

    /** The server's last unbroken run of bytes. */
    public byte[] lastFromServer() {
        ByteArrayOutputStream run = new ByteArrayOutputStream();
        for (Event event : history.since(history.end() - 128, 128).events()) {
            if (event.kind() == Event.Kind.DATA && event.from() == SERVER) {
                run.writeBytes(event.bytes());
            } else if (event.kind() == Event.Kind.DATA && !new String(event.bytes(), ISO_8859_1).isBlank()) {
                run.reset();
            }
        }
        return run.toByteArray();
    }

    /** The reader that is kept with this flow, made on first use. Nothing counts its memory, so the collector may take it. */
    public synchronized <T> T cachedReader(Class<T> type, Supplier<T> create) {
        Object kept = reader.get();
        if (kept == null) {
            kept = create.get();
            reader = new SoftReference<>(kept);
        }
        return type.cast(kept);
    }

    public History history() {
        return history;
    }

    /** Null between connections. */
    public OpenConnection openConnection() {
        return openConnection;
    }

    public void setOpenConnection(OpenConnection current) {
        openConnection = current;
    }

    public void setFaults(FaultControl installed) {
        faults = installed;
    }

    void setRegistry(Flows flows) {
        registry = flows;
    }

    void setLive(boolean running) {
        live = running;
        if (!running) {
            dismissals.clear();
        }
    }

    /** Takes over a flow that has only just begun, as a further connection. Returns that connection's number. */
    int absorb(Flow young) {
        int connection = connections.incrementAndGet();
        for (Event event : young.events()) {
            // The faults of this flow go on; those that were set on the young one do not.
            if (event.kind() != Event.Kind.FAULT || event.fault().inFate()) {
                record(event.copy(Math.max(event.micros(), latestMicros), connection, event.bytes()));
            }
        }
        dismissals.addAll(young.dismissals);
        young.successor = this;
        return connection;
    }
}
