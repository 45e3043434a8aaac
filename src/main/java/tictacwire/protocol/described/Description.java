package tictacwire.protocol.described;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** A description file, read and checked key by key. */
final class Description {
    static final int FORMAT = 1;

    final String id;
    final String title;
    final String blurb;
    final String notes;
    final int port;
    final Notation notation;
    final Policies policies;

    private final Map<Side, Framing> framings = new EnumMap<>(Side.class);
    private final Map<Cue, List<Step>> events = new EnumMap<>(Cue.class);
    private final Set<Cue> borrowed = EnumSet.noneOf(Cue.class);
    private final Map<Deed, List<Step>> deeds = new EnumMap<>(Deed.class);
    private final Map<Side, List<Shape>> ignored = new EnumMap<>(Side.class);

    Description(Item root, List<String> takenIds) {
        if (!root.isMap()) {
            throw root.mistake("This is no description.", "Begin it with format: 1");
        }
        Item format = root.get("format", String.valueOf(FORMAT));
        if (Text.number(format.text()) != FORMAT) {
            throw format.mistake(
                    "This release reads format " + FORMAT + ", and the file has \"" + Text.clip(format.text(), 20)
                            + "\".",
                    "Use a newer release, or write format: " + FORMAT);
        }
        root.allow(
                "format",
                "id",
                "title",
                "blurb",
                "notes",
                "port",
                "players",
                "binary",
                "any-case",
                "framing",
                "marks",
                "cells",
                "board",
                "count-from",
                "opens",
                "seats",
                "first-mark",
                "last-move",
                "closes",
                "games",
                "unique-names",
                "separate-writes",
                "clients-may-err",
                "pause",
                "mistakes",
                "opening",
                "client",
                "server",
                "ignore");
        id = root.get("id", "mine").text();
        if (!id.matches("[a-z][a-z0-9-]{0,19}")) {
            throw root.get("id", "")
                    .mistake(
                            "An id goes into flags and addresses.",
                            "Use up to 20 small letters, digits and dashes, a letter first.");
        }
        if (takenIds.contains(id)) {
            throw root.get("id", "")
                    .mistake("The id " + id + " is a built-in protocol's.", "Choose another, such as " + id + "2.");
        }
        title = Text.printable(Text.clip(root.text("title", id), 60));
        blurb = Text.printable(
                Text.clip(root.text("blurb", "A protocol from a description.").strip(), 200));
        notes = root.text("notes", "");
        port = root.number("port", 0, 65535, 0);
        notation = new Notation(root);
        Item framing = root.get("framing", "lines");
        boolean bySide =
                framing.find("client").isPresent() || framing.find("server").isPresent();
        for (Side side : Side.values()) {
            framings.put(
                    side,
                    new Framing(
                            bySide ? framing.allow("client", "server").get(side.toString(), "lines") : framing,
                            notation));
        }
        readDeeds(root.get("client", "{move: \"MOVE {cell}\"}"));
        events.put(
                Cue.OPENING,
                root.find("opening").map(item -> steps(item, SERVER, false)).orElse(List.of()));
        readEvents(root.get("server", "{moved: \"MOVED {cell}\"}"));
        for (Side side : Side.values()) {
            ignored.put(side, readIgnored(root, side));
        }
        policies = new Policies(root, cue -> !steps(cue).isEmpty());
    }

    private void readDeeds(Item client) {
        client.allow(Stream.of(Deed.values()).map(Item::word).toArray(String[]::new))
                .get("move", "\"MOVE {cell}\"");
        for (Deed deed : Deed.values()) {
            List<Step> steps = client.find(Item.word(deed))
                    .map(item -> steps(item, CLIENT, false))
                    .orElse(List.of());
            if (steps.stream().anyMatch(step -> step.optional() || step.from() == SERVER)) {
                throw client.mistake(
                        "client." + Item.word(deed) + " has a message that is optional or the server's.",
                        "Put the server's answer under server, and what a client may add under ignore.");
            }
            deeds.put(deed, steps);
        }
    }

    private void readEvents(Item server) {
        List<Cue> told = Stream.of(Cue.values())
                .filter(cue -> !cue.isRest() && cue != Cue.OPENING)
                .toList();
        server.allow(told.stream().map(cue -> cue.event).distinct().toArray(String[]::new));
        for (Cue cue : told) {
            List<String> parts = told.stream()
                    .filter(other -> other.event.equals(cue.event))
                    .map(other -> other.part)
                    .toList();
            Optional<Item> event = server.find(cue.event);
            Optional<Item> part = event.flatMap(item -> partOf(item, cue, parts));
            boolean optional = event.filter(item -> !isStep(item))
                    .map(item -> item.flag("optional"))
                    .orElse(false);
            if (part.isEmpty() && cue.standIn() != null) {
                borrowed.add(cue);
            }
            events.put(
                    cue,
                    part.map(item -> steps(item, SERVER, optional))
                            .orElseGet(() -> cue.standIn() == null ? List.of() : steps(cue.standIn())));
        }
        for (Cue rest : Cue.values()) {
            events.putIfAbsent(rest, List.of());
        }
    }

    private static Optional<Item> partOf(Item event, Cue cue, List<String> parts) {
        if (!event.isMap() || isStep(event)) {
            return cue == Cue.THEIR_TURN ? Optional.empty() : Optional.of(event);
        }
        List<String> all = cue.isRefusal() ? List.of("any", "mover") : List.of("both", "you");
        event.allow(Stream.of(parts, all, List.of("optional"))
                .flatMap(List::stream)
                .distinct()
                .toArray(String[]::new));
        Optional<Item> shared = all.stream()
                .filter(key -> !key.equals("you") || cue != Cue.THEIR_TURN)
                .flatMap(key -> event.find(key).stream())
                .findFirst();
        Optional<Item> own = event.find(cue.part);
        if (own.isPresent() && shared.isPresent() && !cue.isRefusal() && !all.contains(cue.part)) {
            throw own.get()
                    .mistake(
                            event.path() + " has messages for both and for " + cue.part + ", in no order.",
                            "Give each player the whole list.");
        }
        return own.or(() -> shared);
    }

    private static boolean isStep(Item item) {
        return item.find("server").isPresent() || item.find("client").isPresent();
    }

    private List<Step> steps(Item list, Side usual, boolean optional) {
        List<Step> steps = new ArrayList<>();
        for (Item entry : list.list()) {
            if (entry.isMap() && !isStep(entry)) {
                throw entry.mistake(
                        entry.path() + " must be a message.",
                        "Put it in double quotes, or write {" + usual + ": \"…\", or: \"…\", optional: true}.");
            }
            if (entry.isMap()) {
                entry.allow(entry.find("server").isPresent() ? "server" : "client", "or", "optional");
            }
            Side from = entry.find(usual.other().toString()).isPresent() ? usual.other() : usual;
            List<Shape> lines = framing(from).shapes(entry.find(from.toString()).orElse(entry), notation);
            List<List<Shape>> others = entry.find("or").map(Item::list).orElse(List.of()).stream()
                    .map(other -> framing(from).shapes(other, notation))
                    .toList();
            if (others.stream().anyMatch(other -> other.size() != lines.size())) {
                throw entry.mistake(
                        "An alternative has another number of lines than its message.",
                        "List the lines one by one, and make the extra ones optional.");
            }
            if (from == CLIENT && entry.flag("optional")) {
                throw entry.mistake(
                        "A server cannot wait for a message that is optional.", "List it under ignore: {client: […]}.");
            }
            for (int i = 0; i < lines.size(); i++) {
                int line = i;
                List<Shape> shapes = Stream.concat(Stream.of(lines), others.stream())
                        .map(shape -> shape.get(line))
                        .toList();
                steps.add(new Step(
                        from, shapes, from == SERVER && (optional || entry.flag("optional")), i > 0, entry.line()));
            }
            if (steps.size() > 32) {
                throw list.mistake(
                        list.path() + " has more than 32 messages.", "List what is only decoration under ignore.");
            }
        }
        return List.copyOf(steps);
    }

    private List<Shape> readIgnored(Item root, Side side) {
        Optional<Item> list = root.find("ignore")
                .flatMap(item -> item.isMap()
                        ? item.allow("client", "server").find(side.toString())
                        : Optional.of(item).filter(any -> side == SERVER));
        return list.map(Item::list).orElse(List.of()).stream()
                .flatMap(item -> framing(side).shapes(item, notation).stream())
                .toList();
    }

    Framing framing(Side from) {
        return framings.get(from);
    }

    List<Step> steps(Cue cue) {
        return events.get(cue);
    }

    List<Step> steps(Deed deed) {
        return deeds.get(deed);
    }

    boolean has(Deed deed) {
        return !steps(deed).isEmpty();
    }

    /** Whether the event has the messages of another. */
    boolean borrows(Cue cue) {
        return borrowed.contains(cue);
    }

    /** Whether a server must say something of the event. */
    boolean demands(Cue cue) {
        return steps(cue).stream().anyMatch(step -> !step.optional());
    }

    List<Shape> ignored(Side from) {
        return ignored.get(from);
    }

    Stream<Step> allSteps(Side from) {
        return Stream.concat(events.values().stream(), deeds.values().stream())
                .flatMap(List::stream)
                .filter(step -> step.from() == from);
    }

    /** One message as it goes on the wire. */
    String write(Step step, View view, View.Counts counts) {
        return framing(step.from())
                .write(
                        step.usual(),
                        slot -> Objects.requireNonNullElseGet(
                                notation.value(slot, view, counts), () -> notation.usual(slot)));
    }
}
