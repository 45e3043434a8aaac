package tictacwire.traffic.capture;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.traffic.recording.Delivery;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Side;

/** The packet comments in which an export keeps its faults and deliveries. docs/traffic.md has their form. */
final class FaultComments {
    private static final String HARMFUL = "Injected fault: ";
    private static final String HARMLESS = "Injected timing: ";
    private static final String DETAIL = "Injected at: ";
    private static final String DELIVERY = "Delivery: ";
    private static final String BYTES = "Delivered instead: ";

    /** Keeps a comment under the writer's limit. */
    private static final int BYTES_PER_COMMENT = 900;

    private static final Pattern DETAIL_FORM = Pattern.compile("(client|server) (-?\\d{1,18})( fate)?");
    private static final Pattern DELIVERY_FORM = Pattern.compile("(client|server) (-?\\d{1,18}) ([a-z_]+)(.*)");
    private static final Pattern PART = Pattern.compile(" (\\d{1,15}),(\\d{1,10}),(-?\\d{1,15})");
    private static final Pattern HEX = Pattern.compile("[0-9a-f]*");

    private FaultComments() {}

    static List<String> write(Event event) {
        String when = event.from() + " " + event.micros();
        if (event.kind() == Event.Kind.FAULT) {
            Event.Fault fault = event.fault();
            return List.of(
                    (fault.harmful() ? HARMFUL : HARMLESS) + fault.text(),
                    DETAIL + when + (fault.inFate() ? " fate" : ""));
        }
        List<String> comments = new ArrayList<>();
        byte[] bytes = event.bytes();
        for (int start = 0; start < bytes.length; start += BYTES_PER_COMMENT) {
            comments.add(
                    BYTES + HexFormat.of().formatHex(bytes, start, Math.min(bytes.length, start + BYTES_PER_COMMENT)));
        }
        comments.add(DELIVERY + when + " " + word(event.delivery().step())
                + event.delivery().parts().stream()
                        .map(part -> " " + part.back() + "," + part.length() + "," + (event.micros() - part.micros()))
                        .collect(Collectors.joining()));
        return comments;
    }

    /**
     * The events in one packet's comments. A comment of any other form is somebody's own, and is passed over.
     *
     * @param sender that of the packet, which stands in where an older file names no side
     */
    static List<Event> read(List<String> comments, Side sender, long micros) {
        List<Event> events = new ArrayList<>();
        StringBuilder hex = new StringBuilder();
        for (int i = 0; i < comments.size(); i++) {
            String comment = comments.get(i);
            String rest = comment.substring(Math.min(comment.length(), comment.indexOf(": ") + 2));
            if (comment.startsWith(HARMFUL) || comment.startsWith(HARMLESS)) {
                String next = i + 1 < comments.size() ? comments.get(i + 1) : "";
                Matcher detail = DETAIL_FORM.matcher(next.startsWith(DETAIL) ? next.substring(DETAIL.length()) : "");
                boolean known = detail.matches();
                Side from = known ? side(detail) : sender;
                long at = known ? Long.parseLong(detail.group(2)) : micros;
                boolean inFate = known && detail.group(3) != null;
                Event.Fault fault = new Event.Fault(rest, List.of(), comment.startsWith(HARMFUL), inFate);
                events.add(new Event(Event.Kind.FAULT, from, at, 1, Event.NO_BYTES, fault));
            } else if (comment.startsWith(BYTES)
                    && rest.length() % 2 == 0
                    && HEX.matcher(rest).matches()) {
                hex.append(rest);
            } else if (comment.startsWith(DELIVERY)) {
                delivery(rest, HexFormat.of().parseHex(hex)).ifPresent(events::add);
                hex.setLength(0);
            }
        }
        return events;
    }

    private static Optional<Event> delivery(String text, byte[] bytes) {
        Matcher form = DELIVERY_FORM.matcher(text);
        if (!form.matches()) {
            return Optional.empty();
        }
        long micros = Long.parseLong(form.group(2));
        List<Delivery.Part> parts = PART.matcher(form.group(4))
                .results()
                .limit(Delivery.MAX_PARTS)
                .map(part -> new Delivery.Part(
                        Long.parseLong(part.group(1)),
                        (int) Math.min(Integer.MAX_VALUE, Long.parseLong(part.group(2))),
                        micros - Long.parseLong(part.group(3))))
                .toList();
        return Stream.of(Delivery.Step.values())
                .filter(step -> word(step).equals(form.group(3)))
                .findFirst()
                .map(step ->
                        new Event(Event.Kind.DELIVERY, side(form), micros, 1, bytes, null, new Delivery(step, parts)));
    }

    private static Side side(Matcher form) {
        return form.group(1).equals("client") ? CLIENT : SERVER;
    }

    private static String word(Delivery.Step step) {
        return step.name().toLowerCase(Locale.ROOT);
    }
}
