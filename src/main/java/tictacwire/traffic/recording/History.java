package tictacwire.traffic.recording;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import tictacwire.wire.Side;

/**
 * A flow's events, numbered from 0. The loop appends and trims; any thread reads. Short reads are packed into one
 * array, since the collector stops the loop for each object that it has to copy.
 */
public final class History {
    private static final int MOST_PACKED_BYTES = 100;
    /** The time, the connection, the side and the length. */
    private static final int HEADER_BYTES = 14;

    /** From the event with the number {@link #base}. A packed one is null here, and has a start. */
    private Event[] unpacked = {};

    private int[] starts = {};
    private ByteBuffer packed = ByteBuffer.allocate(0);
    private long base;
    private long first;
    private volatile long end;
    private long weight;
    private long trimmedFromClient;
    private long trimmedFromServer;

    /** @param trimmedFromClient how many of that side's bytes are no longer kept */
    public record Slice(long first, List<Event> events, long trimmedFromClient, long trimmedFromServer) {}

    public long end() {
        return end;
    }

    synchronized long weight() {
        return weight;
    }

    synchronized boolean isTrimmed() {
        return first > 0;
    }

    /** Returns by how much the weight changed. */
    synchronized long append(Event event, long limit) {
        long next = end;
        if (index(next) == starts.length || packed.remaining() < HEADER_BYTES + MOST_PACKED_BYTES) {
            resize();
        }
        starts[index(next)] = packed.position();
        if (event.kind() == Event.Kind.DATA && event.bytes().length <= MOST_PACKED_BYTES) {
            packed.putLong(event.micros()).putInt(event.connection()).put((byte) (event.from() == CLIENT ? 0 : 1));
            packed.put((byte) event.bytes().length).put(event.bytes());
        } else {
            unpacked[index(next)] = event;
        }
        end = next + 1;
        weight += event.weight();
        return event.weight() + trim(limit);
    }

    private Event get(long number) {
        if (unpacked[index(number)] != null) {
            return unpacked[index(number)];
        }
        int at = starts[index(number)];
        byte[] bytes = new byte[packed.get(at + 13)];
        packed.get(at + HEADER_BYTES, bytes);
        Side from = packed.get(at + 12) == 0 ? CLIENT : SERVER;
        return new Event(Event.Kind.DATA, from, packed.getLong(at), packed.getInt(at + 8), bytes, null);
    }

    /** Drops the oldest events down to a weight, and returns by how much that changed. */
    synchronized long trim(long limit) {
        long before = weight;
        while (weight > limit && first < end) {
            Event oldest = get(first);
            int bytes = oldest.kind() == Event.Kind.DATA ? oldest.bytes().length : 0;
            trimmedFromClient += oldest.from() == CLIENT ? bytes : 0;
            trimmedFromServer += oldest.from() == SERVER ? bytes : 0;
            weight -= oldest.weight();
            unpacked[index(first++)] = null;
        }
        if (first - base > 16 + end - first) {
            resize();
        }
        return weight - before;
    }

    public synchronized Slice since(long wanted, int most) {
        long start = Math.max(wanted, first);
        LongStream numbers = LongStream.range(start, Math.min(end, start + most));
        return new Slice(start, numbers.mapToObj(this::get).toList(), trimmedFromClient, trimmedFromServer);
    }

    /** Leaves out what was trimmed, and makes room for as much again as is kept. */
    private void resize() {
        int from = index(first);
        int count = (int) (end - first);
        int trimmed = count == 0 ? packed.position() : starts[from];
        int kept = packed.position() - trimmed;
        unpacked = Arrays.copyOfRange(unpacked, from, from + 2 * count + 16);
        starts = Arrays.copyOfRange(starts, from, from + 2 * count + 16);
        Arrays.setAll(starts, i -> starts[i] - trimmed);
        packed = ByteBuffer.allocate(2 * kept + 3 * MOST_PACKED_BYTES).put(packed.array(), trimmed, kept);
        base = first;
    }

    private int index(long number) {
        return (int) (number - base);
    }
}
