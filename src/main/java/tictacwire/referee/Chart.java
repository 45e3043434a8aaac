package tictacwire.referee;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.wire.Side;

/** A protocol's states and transitions. The referee runs on it and the page draws it. */
public final class Chart {
    private final List<Transition> transitions = new ArrayList<>();

    public record Transition(String from, Side by, String trigger, String to) {}

    /** Adds a transition. The first one starts from the initial state. */
    public Chart on(String from, Side by, String trigger, String to) {
        transitions.add(new Transition(from, by, trigger, to));
        return this;
    }

    public List<Transition> transitions() {
        return Collections.unmodifiableList(transitions);
    }

    public List<String> states() {
        return transitions.stream()
                .flatMap(t -> Stream.of(t.from(), t.to()))
                .distinct()
                .toList();
    }

    public String initial() {
        return transitions.get(0).from();
    }

    /** The state that follows, or null when the trigger is out of place. */
    public String next(String state, Side by, String trigger) {
        for (Transition t : transitions) {
            if (t.by() == by && t.from().equals(state) && t.trigger().equals(trigger)) {
                return t.to();
            }
        }
        return null;
    }

    /** What a side may send in a state, in words. */
    public String allowed(String state, Side by) {
        String triggers = transitions.stream()
                .filter(t -> t.by() == by && t.from().equals(state))
                .map(Transition::trigger)
                .collect(Collectors.joining(" or "));
        return triggers.isEmpty() ? "nothing from the " + by : triggers;
    }
}
