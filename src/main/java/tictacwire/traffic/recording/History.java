package tictacwire.traffic.recording;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayList;
import java.util.List;

/** A flow's events, numbered from 0. The loop appends and trims; any thread reads. */
public final class History {
    private Event[] ring = new Event[16];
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
        if (next - first == ring.length) {
            resize(2 * ring.length);
        }
        ring[index(next)] = event;
        end = next + 1;
        weight += event.weight();
        return event.weight() + trim(limit);
    }

    /** Drops the oldest events down to a weight, and returns by how much that changed. */
    synchronized long trim(long limit) {
        long before = weight;
        while (weight > limit && first < end) {
            Event oldest = ring[index(first)];
            int bytes = oldest.kind() == Event.Kind.DATA ? oldest.bytes().length : 0;
            trimmedFromClient += oldest.from() == CLIENT ? bytes : 0;
            trimmedFromServer += oldest.from() == SERVER ? bytes : 0;
            weight -= oldest.weight();
            ring[index(first++)] = null;
        }
        if (ring.length > 16 && end - first < ring.length / 8) {
            resize(ring.length / 2);
        }
        return weight - before;
    }

    public synchronized Slice since(long wanted, int most) {
        long start = Math.max(wanted, first);
        List<Event> events = new ArrayList<>();
        for (long i = start; i < end && events.size() < most; i++) {
            events.add(ring[index(i)]);
        }
        return new Slice(start, events, trimmedFromClient, trimmedFromServer);
    }

    private void resize(int length) {
        Event[] resized = new Event[length];
        for (long i = first; i < end; i++) {
            resized[(int) (i & (length - 1))] = ring[index(i)];
        }
        ring = resized;
    }

    private int index(long number) {
        return (int) (number & (ring.length - 1));
    }
}
