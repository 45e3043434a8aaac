package tictacwire.traffic.decode;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import tictacwire.machine.Protocol;
import tictacwire.referee.ExpectedReply;
import tictacwire.referee.Message;
import tictacwire.referee.Problem;
import tictacwire.referee.Referee;
import tictacwire.referee.Scene;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.History;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/** Reads a flow's events through its protocol's referee, from wherever it last stopped. Not thread-safe. */
public final class Decoder {
    /** A flood of one-byte lines fits millions of messages into a small history; no export needs them all, and a small heap gets fewer. */
    public static final int MAX_MESSAGES =
            (int) Math.min(30_000, Runtime.getRuntime().maxMemory() / 16_384);

    private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 12;

    /** What an entry and a field take as objects or as JSON, beside the bytes that they show several times over. */
    private static final int ENTRY_BYTES = 500;

    private static final int FIELD_BYTES = 150;
    private static final int BYTES_PER_BYTE = 6;
    private static final int EVENTS_AT_ONCE = 256;
    private static final long QUIET_MICROS = Framer.QUIET_MILLIS * 1000L;

    private final Flow flow;
    private final Protocol protocol;
    private Batch output;
    private final Referee referee;
    private final ReportCard card;
    private final Map<Side, Direction> directions =
            Map.of(CLIENT, new Direction(CLIENT), SERVER, new Direction(SERVER));
    private final SplitMessageCheck splitCheck;
    private long cursor;
    private int connection;
    private boolean afterFault;
    /** Whether the record lacks bytes that the programs saw. */
    private boolean incomplete;

    private boolean closed;
    private boolean failed;
    private int messages;
    private int games;
    private String statedName = "";
    private String latest;
    private long beganMicros;
    private long messagesLeft;
    private long bytesLeft;
    /** The direction in which a portion ended with messages still uncut, or null. */
    private Direction interrupted;

    /** How much one call may decode: so many messages, or entries that take about so many bytes. */
    public record Portion(int messages, long bytes) {
        public static Portion of(int messages) {
            return new Portion(messages, Long.MAX_VALUE);
        }
    }

    /** A whole flow, decoded. */
    public record Decoded(Flow flow, Batch all, ReportCard card, Scene scene) {
        public List<Entry> entries() {
            return all.entries();
        }
    }

    /** @param output null when only the state is wanted */
    public Decoder(Flow flow, Batch output) {
        this.flow = flow;
        this.output = output;
        protocol = flow.protocol();
        referee = protocol.referee();
        card = new ReportCard(referee.rules);
        splitCheck = new SplitMessageCheck(referee, card);
        directions.values().forEach(Direction::restart);
    }

    public static Decoded decode(Flow flow) {
        Batch all = new Batch();
        Decoder decoder = new Decoder(flow, all);
        if (!decoder.catchUp(new Portion(MAX_MESSAGES, MAX_BYTES))) {
            String summary = "Only the first " + decoder.messages + " messages are decoded.";
            decoder.emitEvent(flow.latestMicros(), CLIENT, "trimmed", summary);
        }
        return new Decoded(flow, all, decoder.card, decoder.referee.scene());
    }

    public ReportCard card() {
        return card;
    }

    public FlowState state() {
        Scene scene = referee.scene();
        int problems = card.breachCount();
        return new FlowState(
                scene, messages, problems, card.breaches(), games, latest, beganMicros, statedName, unfinished());
    }

    /** For the decoder that all readers of a flow share. */
    synchronized FlowState stateAfter(int most) {
        try {
            if (!failed) {
                catchUp(Portion.of(most));
            }
        } catch (RuntimeException e) {
            // A bug in one referee must not break the list of all flows.
            failed = true;
            LoggerFactory.getLogger(Decoder.class).error("Flow {} cannot be decoded further", flow.id(), e);
        }
        return state();
    }

    private List<Unfinished> unfinished() {
        return Stream.of(Side.values())
                .filter(side -> directions.get(side).framer.pending() > 0)
                .map(side -> Unfinished.in(directions.get(side).framer, side))
                .toList();
    }

    /** @param next takes the entries from here on; null to make none */
    public void setOutput(Batch next) {
        output = next;
    }

    public int messageCount() {
        return messages;
    }

    /** Decodes a portion of what is new, and says whether that was all of it. */
    public boolean catchUp(Portion most) {
        long now = flow.nowMicros();
        boolean live = flow.isLive();
        boolean done = advance(flow.history().end(), most);
        if (done) {
            Framer.Pause pause = live ? Framer.Pause.QUIET : Framer.Pause.END;
            directions.values().forEach(direction -> direction.cutIfQuiet(now, pause));
            if (live && !closed && !afterFault) {
                splitCheck.tick(now);
            }
        }
        return done;
    }

    /** Decodes toward where another decoder of this flow stands, and says whether it is there, message for message. */
    public boolean catchUpWith(Decoder leader, Portion most) {
        if (!advance(leader.cursor, most) || leader.interrupted != null) {
            return false;
        }
        for (Side side : Side.values()) {
            Direction ours = directions.get(side);
            for (Framer.Pause pause : List.of(Framer.Pause.QUIET, Framer.Pause.END)) {
                if (ours.framer.pending() > leader.directions.get(side).framer.pending()) {
                    ours.cut(pause);
                }
            }
        }
        return cursor == leader.cursor;
    }

    private boolean hasRoom() {
        return messagesLeft > 0 && bytesLeft > 0;
    }

    private boolean advance(long target, Portion most) {
        messagesLeft = most.messages();
        bytesLeft = most.bytes();
        if (interrupted != null) {
            interrupted.cutPortion();
        }
        while (cursor < target && hasRoom()) {
            History.Slice slice = flow.history().since(cursor, EVENTS_AT_ONCE);
            List<Event> events = slice.events();
            if (slice.first() > cursor) {
                long micros =
                        events.isEmpty() ? flow.latestMicros() : events.get(0).micros();
                skipTrimmed(micros, slice.first() - cursor);
                cursor = slice.first();
                // Watchers who come at different times then agree on offsets, by which a fate names its message.
                directions.get(CLIENT).moveTo(slice.trimmedFromClient());
                directions.get(SERVER).moveTo(slice.trimmedFromServer());
            }
            for (int i = 0; i < events.size() && cursor < target && hasRoom(); i++, cursor++) {
                read(events.get(i));
            }
        }
        return cursor >= target && interrupted == null;
    }

    private void read(Event event) {
        Side from = event.from();
        switch (event.kind()) {
            case CONNECT -> {
                directions.values().forEach(Direction::restart);
                connection = event.connection();
                closed = false;
                referee.connected();
                emitEvent(event.micros(), from, "connect", "The client opens a TCP connection.");
            }
            case DATA -> {
                // An answer shows that the other side's unterminated text was a whole message.
                directions.get(from.other()).cut(Framer.Pause.QUIET);
                directions.get(from).read(event);
            }
            case CLOSE, RESET -> readEnding(event);
            case FAULT -> {
                afterFault |= event.fault().harmful();
                if (flow.origin().source() == Flow.Source.PRACTICE) {
                    splitCheck.fault(event);
                }
                emit(() -> Entry.InjectedFault.of(event));
            }
            case DELIVERY -> directions.get(from).fates.step(event, directions.get(from).readOffset);
            case GAP -> {
                // What was said before the gap still counts.
                directions.get(from.other()).cut(Framer.Pause.QUIET);
                afterFault = true;
                incomplete = true;
                directions.get(from).restart();
                emitEvent(event.micros(), from, "gap", "The capture lacks bytes from the " + from + " here.");
            }
        }
    }

    private void readEnding(Event event) {
        Side from = event.from();
        List<Problem> problems = List.of();
        if (event.connection() >= connection) {
            directions.get(from.other()).cut(Framer.Pause.QUIET);
            directions.get(from).cut(Framer.Pause.END);
            boolean prompt = protocol.players() == 1 && !flow.origin().hosted();
            // Our own server hangs up when the person in its seat leaves.
            Problem problem = closed ? null : referee.closed(from, prompt);
            if (problem == null && !closed && from == CLIENT) {
                problem = splitCheck.closed();
            }
            ExpectedReply owed = referee.expectedReply();
            if (from == SERVER && owed != null && owed.kind() == ExpectedReply.Kind.CLOSE) {
                card.kept(List.of(owed.rule()));
            }
            problems = problem == null ? List.of() : List.of(problem);
            closed = true;
        }
        List<Finding> findings = count(problems);
        boolean reset = event.kind() == Event.Kind.RESET;
        String summary = "The " + from + (reset ? " resets the connection." : " closes its side of the connection.");
        emit(() -> Entry.FlowEvent.of(event.micros(), from, reset ? "reset" : "close", summary, findings));
    }

    private void skipTrimmed(long micros, long events) {
        afterFault = true;
        directions.values().forEach(Direction::restart);
        directions.values().forEach(direction -> direction.fates.forget());
        emitEvent(micros, CLIENT, "trimmed", events + " earlier events were trimmed to save memory.");
    }

    private List<Finding> count(List<Problem> problems) {
        if (incomplete) {
            return List.of();
        }
        if (!afterFault) {
            problems.forEach(card::broken);
        }
        return Finding.all(problems, afterFault);
    }

    private void emit(Supplier<Entry> entry) {
        if (output != null) {
            Entry made = entry.get();
            long fields = made instanceof Entry.WireMessage wire ? wire.fields().size() : 0;
            bytesLeft -= ENTRY_BYTES + (long) BYTES_PER_BYTE * made.length() + FIELD_BYTES * fields;
            output.add(made);
        }
    }

    private void emitEvent(long micros, Side from, String event, String summary) {
        emit(() -> Entry.FlowEvent.of(micros, from, event, summary, List.of()));
    }

    private void emitFate(Fate fate) {
        if (output != null) {
            bytesLeft -= ENTRY_BYTES + (long) BYTES_PER_BYTE * fate.pieces().size();
            output.add(fate);
        }
    }

    private final class Direction {
        private final Side side;
        private final Fates fates;
        private Framer framer;
        private long readOffset;
        private long messageOffset;
        private long lastMicros;

        Direction(Side side) {
            this.side = side;
            fates = new Fates(side, Decoder.this::emitFate);
        }

        void restart() {
            if (framer != null) {
                cut(Framer.Pause.END);
            }
            framer = protocol.framer(side);
        }

        void moveTo(long offset) {
            readOffset = offset;
            messageOffset = offset;
        }

        void read(Event event) {
            cutIfQuiet(event.micros(), Framer.Pause.QUIET);
            emit(() -> Entry.Read.of(event, readOffset, fates.isNextReadKeptBack()));
            fates.read(readOffset, event.bytes().length);
            readOffset += event.bytes().length;
            lastMicros = event.micros();
            framer.feed(event.bytes());
            cutPortion();
        }

        /** One read can hold thousands of messages. */
        void cutPortion() {
            interrupted = this;
            while (hasRoom()) {
                Framer.Frame frame = framer.next(flow.keepsBoundaries() ? Framer.Pause.END : Framer.Pause.NONE);
                if (frame == null) {
                    break;
                }
                judge(frame);
            }
            if (hasRoom() || framer.pending() == 0) {
                interrupted = null;
            }
        }

        /** A pause counts only once it is long enough; the end counts at once. */
        void cutIfQuiet(long now, Framer.Pause pause) {
            if (pause == Framer.Pause.END || now - lastMicros >= QUIET_MICROS) {
                cut(pause);
            }
        }

        void cut(Framer.Pause pause) {
            for (Framer.Frame frame; (frame = framer.next(pause)) != null; ) {
                judge(frame);
            }
        }

        private void judge(Framer.Frame frame) {
            Scene before = referee.scene();
            Message message = referee.judge(side, frame);
            Scene scene = referee.scene();
            if (incomplete && !message.problems().isEmpty()) {
                message.doubt();
            }
            if (before.phase() != Scene.Phase.PLAYING && scene.phase() == Scene.Phase.PLAYING) {
                beganMicros = lastMicros;
            }
            if (!afterFault || message.problems().isEmpty()) {
                card.kept(message.exercised());
            }
            count(message.problems());
            splitCheck.judged(message);
            if (scene.isOver()) {
                card.kept(List.of(referee.rules.stays));
            }
            games += before.result() == null && scene.result() != null && scene.you() != null ? 1 : 0;
            statedName = referee.clientName().isEmpty() ? statedName : referee.clientName();
            messages++;
            messagesLeft--;
            latest = message.label();
            emit(() -> Entry.WireMessage.of(message, lastMicros, messageOffset, referee, afterFault));
            fates.message(messageOffset, frame.bytes().length, lastMicros);
            messageOffset += frame.bytes().length;
            referee.forgetLatest();
            for (Message early; (early = referee.release()) != null; ) {
                String label = early.label();
                List<Finding> findings = count(early.problems());
                if (!findings.isEmpty()) {
                    emit(() -> Entry.FlowEvent.of(
                            lastMicros, CLIENT, "late", "The early message \"" + label + "\" has its turn.", findings));
                }
            }
        }
    }
}
