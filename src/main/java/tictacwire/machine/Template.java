package tictacwire.machine;

/**
 * A message ready to send in the present state.
 *
 * @param mistake whether it breaks a rule on purpose; the checker sends each of these in the middle of a game
 * @param open whether the specification says nothing of the answer, so that none can be a fail
 */
public record Template(String name, byte[] bytes, boolean mistake, boolean open) {
    public static Template of(String name, byte[] bytes) {
        return new Template(name, bytes, false, false);
    }

    public static Template mistake(String name, byte[] bytes) {
        return new Template(name, bytes, true, false);
    }

    public static Template unspecified(String name, byte[] bytes) {
        return new Template(name, bytes, true, true);
    }
}
