package tictacwire.referee;

/** A rule broken at a byte of a message. A length of 0 points at something missing. */
public record Problem(Rule rule, int offset, int length, String text, String expected) {}
