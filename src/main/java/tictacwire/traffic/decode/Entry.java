package tictacwire.traffic.decode;

import java.util.List;
import tictacwire.referee.Message;
import tictacwire.referee.Referee;
import tictacwire.referee.Scene;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Field;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** A line of a decoded flow, in the shape that programs get as JSON. Times are milliseconds since the epoch. */
public sealed interface Entry {
    double at();

    /** How many bytes of the stream it shows. */
    default int length() {
        return 0;
    }

    /**
     * One read from TCP, which may hold part of a message or several.
     *
     * @param keptBack whether a fault acted on it, so that the receiver may have got other pieces
     */
    record Read(String type, double at, Side from, long offset, int length, String hex, String text, boolean keptBack)
            implements Entry {
        static Read of(Event event, long offset, boolean keptBack) {
            byte[] bytes = event.bytes();
            double at = millis(event.micros());
            return new Read(
                    "read", at, event.from(), offset, bytes.length, Text.hex(bytes), Text.escape(bytes), keptBack);
        }
    }

    /**
     * One message.
     *
     * @param offset of its first byte among all that this side has sent
     * @param state the protocol's state after it
     * @param scene the game after it
     * @param sentBoard the board in a message that was rejected, which the scene therefore lacks; or null
     */
    record WireMessage(
            String type,
            double at,
            Side from,
            long offset,
            String hex,
            String text,
            String kind,
            String label,
            String summary,
            List<Field> fields,
            List<Finding> problems,
            String state,
            Scene scene,
            String sentBoard)
            implements Entry {
        public static WireMessage of(Message message, long micros, long offset, Referee referee, boolean afterFault) {
            return new WireMessage(
                    "wire",
                    millis(micros),
                    message.from(),
                    offset,
                    Text.hex(message.bytes()),
                    Text.escape(message.bytes()),
                    message.kind(),
                    message.label(),
                    message.summary(),
                    message.fields(),
                    Finding.all(message.problems(), afterFault),
                    referee.state(),
                    referee.scene(),
                    message.isRejected() ? message.shownBoard() : null);
        }

        @Override
        public int length() {
            return hex.length() / 2;
        }
    }

    /** @param event connect, close, reset, trimmed, gap, or late for the verdict on a message that came early */
    record FlowEvent(String type, double at, Side from, String event, String summary, List<Finding> problems)
            implements Entry {
        static FlowEvent of(long micros, Side from, String event, String summary, List<Finding> problems) {
            return new FlowEvent("event", millis(micros), from, event, summary, problems);
        }
    }

    /** Something that we did to one side's bytes; both lists are in hex. */
    record InjectedFault(
            String type,
            double at,
            Side from,
            String summary,
            String sent,
            List<String> arrived,
            boolean harmful,
            boolean inFate)
            implements Entry {
        @Override
        public int length() {
            return sent.length() / 2 + arrived.size();
        }

        static InjectedFault of(Event event) {
            Event.Fault fault = event.fault();
            double at = millis(event.micros());
            String sent = Text.hex(event.bytes());
            List<String> arrived = fault.arrived().stream().map(Text::hex).toList();
            return new InjectedFault(
                    "fault", at, event.from(), fault.text(), sent, arrived, fault.harmful(), fault.inFate());
        }
    }

    private static double millis(long micros) {
        return micros / 1000.0;
    }
}
