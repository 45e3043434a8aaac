package tictacwire.referee;

import tictacwire.wire.Side;

/**
 * Something that one side must or should do.
 *
 * @param text the rule, in a sentence
 * @param cause the mistake that most often breaks it
 */
public record Rule(String id, Side side, Severity severity, String text, String cause) {}
