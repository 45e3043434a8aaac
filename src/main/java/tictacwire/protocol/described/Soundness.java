package tictacwire.protocol.described;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tictacwire.game.Seat;

/** Refuses a description with which no game could be followed. */
final class Soundness {
    /** Events that can come at the same point, and mean different things. */
    private static final List<List<Cue>> RIVALS = List.of(
            List.of(Cue.WON, Cue.LOST),
            List.of(Cue.WON, Cue.DRAWN_OWN),
            List.of(Cue.LOST, Cue.DRAWN_OTHER),
            List.of(Cue.YOUR_TURN, Cue.THEIR_TURN),
            List.of(Cue.MOVED_OWN, Cue.REFUSED_TAKEN),
            List.of(Cue.DECLINED, Cue.AGREED),
            List.of(Cue.OFFERED, Cue.MOVED_OTHER),
            List.of(Cue.LEFT, Cue.MOVED_OTHER),
            List.of(Cue.LOST, Cue.MOVED_OTHER));

    private static final View SAMPLE = View.start(Seat.FIRST, false).after(2);

    private final Item root;
    private final Description description;

    private Soundness(Item root, Description description) {
        this.root = root;
        this.description = description;
    }

    static void require(Item root, Description description) {
        Soundness soundness = new Soundness(root, description);
        soundness.requireEvents();
        soundness.requireDistinct();
    }

    private void requireEvents() {
        Item server = root.get("server", "");
        Item client = root.get("client", "");
        if (!namesMove(description.steps(Deed.MOVE).stream())) {
            throw client.get("move", "")
                    .mistake(
                            "client.move does not say which cell is played.",
                            "Put {cell}, {row} and {col}, or {board} into it.");
        }
        if (!namesMove(Stream.of(Cue.MOVED_OTHER, Cue.YOUR_TURN).flatMap(cue -> description.steps(cue).stream()))) {
            throw server.find("moved")
                    .orElse(server)
                    .mistake(
                            "The event moved is missing, or tells the other player nothing of the move.",
                            "Add moved: {other: \"MOVED {cell}\"}, or put {board} into your-turn.");
        }
        boolean anyResult =
                Stream.of(Cue.WON, Cue.LOST, Cue.DRAWN_OWN, Cue.DRAWN_OTHER).anyMatch(description::demands);
        for (Cue cue : List.of(Cue.WON, Cue.DRAWN_OWN)) {
            if (server.find(cue.event).isEmpty()) {
                throw server.mistake(
                        "The event " + cue.event + " is missing.",
                        "Add it, or write " + cue.event + ": [] if the protocol has no message for it.");
            }
        }
        if (!anyResult && description.policies.lastMove != Policies.LastMove.REPORTED) {
            throw root.get("last-move", "")
                    .mistake("No result is there to stand for the last move.", "Give won and drawn a message each.");
        }
        boolean seatsTold =
                Stream.of(Cue.SEATED_FIRST, Cue.STARTED_FIRST, Cue.YOUR_TURN).anyMatch(description::demands);
        if (!seatsTold && description.policies.clientSeats().size() == 2) {
            throw server.mistake(
                    "The event seated is missing, so a client cannot know whether it opens.",
                    "Add seated: \"WELCOME {mark}\", or a your-turn message.");
        }
        if (description.has(Deed.OFFER_DRAW)) {
            for (Deed deed : List.of(Deed.ACCEPT_DRAW, Deed.DECLINE_DRAW)) {
                client.get(Item.word(deed), "\"DRAW …\"");
            }
            for (Cue cue : List.of(Cue.OFFERED, Cue.DECLINED, Cue.AGREED)) {
                if (!description.demands(cue)) {
                    throw server.mistake(
                            "The event " + cue.event + " is missing, and a client can offer a draw.",
                            "Add it, or remove client.offer-draw.");
                }
            }
        }
    }

    private static boolean namesMove(Stream<Step> steps) {
        List<Slot> slots = steps.filter(step -> !step.optional())
                .flatMap(step -> step.usual().slots.stream())
                .toList();
        Set<Slot.Kind> kinds = slots.stream().map(Slot::kind).collect(Collectors.toSet());
        return kinds.contains(Slot.Kind.CELL)
                || kinds.containsAll(List.of(Slot.Kind.ROW, Slot.Kind.COL))
                || slots.stream()
                                .map(Slot::square)
                                .filter(cell -> cell > 0)
                                .distinct()
                                .count()
                        == 9;
    }

    private void requireDistinct() {
        for (List<Cue> pair : RIVALS) {
            List<Step> one = description.steps(pair.get(0));
            List<Step> other = description.steps(pair.get(1));
            boolean told = one.stream()
                    .flatMap(step -> step.usual().slots.stream())
                    .anyMatch(slot -> slot.kind() != Slot.Kind.TEXT && slot.kind() != Slot.Kind.LENGTH);
            if (!told && description.demands(pair.get(0)) && readsAs(one, other)) {
                throw alike(name(pair.get(0)), one, name(pair.get(1)), other);
            }
        }
        for (Deed one : Deed.values()) {
            for (Deed other : Deed.values()) {
                List<Step> steps = description.steps(one);
                if (one != other && !steps.isEmpty() && readsAs(steps, description.steps(other))) {
                    throw alike(
                            "client." + Item.word(one), steps, "client." + Item.word(other), description.steps(other));
                }
            }
        }
    }

    private boolean readsAs(List<Step> written, List<Step> read) {
        return written.size() == read.size()
                && IntStream.range(0, read.size()).allMatch(i -> {
                    Step step = written.get(i);
                    return Parsed.of(
                                    read.get(i).shapes(),
                                    description
                                            .framing(step.from())
                                            .body(description.write(step, SAMPLE, new View.Counts(0, 0))))
                            != null;
                });
    }

    private static String name(Cue cue) {
        return "server." + cue.event + "." + cue.part;
    }

    private IllegalArgumentException alike(String name, List<Step> steps, String otherName, List<Step> others) {
        return new IllegalArgumentException(
                root.file() + ":" + Math.max(steps.get(0).line(), others.get(0).line()) + ": " + name + " (line "
                        + steps.get(0).line() + ") and " + otherName + " (line "
                        + others.get(0).line() + ") cannot be told apart: " + DescribedRules.spell(steps)
                        + " reads as both. Give them different words, or a field such as {mark}. What is said after every game belongs under goodbye.");
    }
}
