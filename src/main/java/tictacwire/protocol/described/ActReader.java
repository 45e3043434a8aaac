package tictacwire.protocol.described;

import static tictacwire.wire.Side.CLIENT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** Puts a client's messages together into acts. */
final class ActReader {
    private final Description description;
    private final List<Parsed> parts = new ArrayList<>();
    private final List<Deed> begun = new ArrayList<>();
    private View.Counts counts;

    ActReader(Description description) {
        this.description = description;
    }

    /** The part of an act that was read last, while more is to come; or null. */
    Parsed unfinished() {
        return parts.isEmpty() ? null : parts.get(parts.size() - 1);
    }

    /** Null when the act is not complete yet, or the text is to be ignored. */
    Act read(String text, View.Counts now) {
        if (parts.isEmpty()) {
            counts = now;
            begun.clear();
            Collections.addAll(begun, Deed.values());
        }
        int index = parts.size();
        // A message without fields goes first, so that a move's free text cannot swallow it.
        Parsed best = null;
        Deed done = null;
        for (Iterator<Deed> deeds = begun.iterator(); deeds.hasNext(); ) {
            Deed deed = deeds.next();
            List<Step> steps = description.steps(deed);
            Parsed parsed = index < steps.size() ? parse(steps.get(index).shapes(), text) : null;
            if (parsed == null) {
                deeds.remove();
            } else if (best == null || parsed.size() < best.size()) {
                best = parsed;
                done = index == steps.size() - 1 ? deed : null;
            }
        }
        if (best == null) {
            return stray(text);
        }
        parts.add(best);
        return done == null ? null : finish(done, false);
    }

    /** People and programs pad their lines. */
    Parsed parse(List<Shape> shapes, String text) {
        Parsed parsed = Parsed.of(shapes, text);
        return parsed != null || description.notation.binary ? parsed : Parsed.of(shapes, text.stripTrailing());
    }

    private Act stray(String text) {
        if (parts.isEmpty() && Parsed.of(description.ignored(CLIENT), text) != null) {
            return null;
        }
        boolean resembles = !parts.isEmpty()
                || description
                        .allSteps(CLIENT)
                        .map(step -> step.usual().fixed.get(0).strip())
                        .anyMatch(lead -> !lead.isEmpty() && text.startsWith(lead));
        parts.clear();
        return finish(null, resembles);
    }

    private Act finish(Deed deed, boolean resembles) {
        Act act = new Act(deed, List.copyOf(parts), resembles, counts);
        parts.clear();
        return act;
    }
}
