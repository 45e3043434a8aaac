package tictacwire.referee;

import tictacwire.wire.Side;

/**
 * Something that one side must or should do.
 *
 * @param text the rule, in a sentence
 */
public record Rule(String id, Side side, Severity severity, String text) {}
