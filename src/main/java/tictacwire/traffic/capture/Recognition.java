package tictacwire.traffic.capture;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import tictacwire.machine.Protocol;
import tictacwire.net.Address;
import tictacwire.referee.Message;
import tictacwire.referee.Referee;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/**
 * How well a conversation's first bytes read as one protocol.
 *
 * @param score the share of the better side's bytes that are telltale, plus a little for each such message
 * @param beginsWell whether the first message is in its place, so that nothing went before it
 */
record Recognition(Protocol protocol, Address client, double score, boolean beginsWell) {
    /** One side may be all junk, and the other partly. */
    static final double ENOUGH = 0.3;

    private static final int SAMPLE_BYTES = 8 * 1024;

    static Recognition of(Protocol protocol, Address client, List<Event> events) {
        Referee referee = protocol.referee();
        Map<Side, Framer> framers = Map.of(CLIENT, protocol.framer(CLIENT), SERVER, protocol.framer(SERVER));
        List<Message> messages = new ArrayList<>();
        BiConsumer<Side, Framer.Pause> cut = (side, pause) -> {
            for (Framer.Frame frame; (frame = framers.get(side).next(pause)) != null; ) {
                messages.add(referee.judge(side, frame));
            }
        };
        int left = SAMPLE_BYTES;
        for (Event event : events) {
            if (event.kind() == Event.Kind.DATA && left > 0) {
                cut.accept(event.from().other(), Framer.Pause.QUIET);
                framers.get(event.from()).feed(Arrays.copyOf(event.bytes(), Math.min(left, event.bytes().length)));
                cut.accept(event.from(), Framer.Pause.NONE);
                left -= event.bytes().length;
            }
        }
        for (Side side : Side.values()) {
            cut.accept(side, Framer.Pause.END);
        }
        double share = Math.max(share(messages, CLIENT), share(messages, SERVER));
        long sound = messages.stream()
                .filter(message -> message.isTelltale() && !message.isRejected())
                .count();
        return new Recognition(
                protocol,
                client,
                share < ENOUGH ? 0 : share + sound / 10.0,
                !messages.isEmpty() && messages.get(0).problems().isEmpty());
    }

    private static double share(List<Message> messages, Side side) {
        double all = 0;
        double telltale = 0;
        for (Message message : messages) {
            int length = message.from() == side ? message.bytes().length : 0;
            all += length;
            telltale += message.isTelltale() ? length : 0;
        }
        return all == 0 ? 0 : telltale / all;
    }
}
