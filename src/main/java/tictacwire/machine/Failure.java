package tictacwire.machine;

/**
 * Why a client cannot go on.
 *
 * @param code a stable name for programs
 */
public record Failure(String code, String message) {}
