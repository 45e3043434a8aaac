package tictacwire.referee;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tictacwire.wire.Side;

/** A protocol's rules, in the order of the report card. Each book begins with the two that every stream has. */
public final class Rulebook {
    private final String protocol;
    private final List<Rule> rules = new ArrayList<>();
    private final Map<Side, Rule> framing = new EnumMap<>(Side.class);

    public Rulebook(String protocol) {
        this.protocol = protocol;
        for (Side side : Side.values()) {
            framing.put(
                    side,
                    must(
                            side,
                            "whole-messages",
                            "Every message is sent whole.",
                            "A field or the terminator is missing, or the rest was never flushed."));
        }
    }

    public Rule must(Side side, String name, String text, String cause) {
        return add(side, name, Severity.ERROR, text, cause);
    }

    public Rule should(Side side, String name, String text, String cause) {
        return add(side, name, Severity.WARNING, text, cause);
    }

    public Rule may(Side side, String name, String text) {
        return add(side, name, Severity.NOTE, text, "A legal variation.");
    }

    /** The same demand on both sides. */
    public Function<Side, Rule> bothMust(String name, String text, String cause) {
        Rule client = must(CLIENT, name, text, cause);
        Rule server = must(SERVER, name, text, cause);
        return side -> side == CLIENT ? client : server;
    }

    public Rule framing(Side side) {
        return framing.get(side);
    }

    public List<Rule> rules() {
        return Collections.unmodifiableList(rules);
    }

    private Rule add(Side side, String name, Severity severity, String text, String cause) {
        Rule rule = new Rule(protocol + "." + side + "." + name, side, severity, text, cause);
        rules.add(rule);
        return rule;
    }
}
