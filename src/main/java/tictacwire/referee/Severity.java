package tictacwire.referee;

/** What breaking a rule means. */
public enum Severity {
    /** A legal variation. */
    NOTE,
    /** The specification is silent or ambiguous, but real peers may fail. */
    WARNING,
    /** The specification itself demands it. */
    ERROR
}
