package tictacwire.machine;

/**
 * A message ready to send in the present state.
 *
 * @param mistake whether it breaks a rule on purpose; the checker sends each of these in the middle of a game
 */
public record Template(String name, byte[] bytes, boolean mistake) {
    public static Template of(String name, byte[] bytes) {
        return new Template(name, bytes, false);
    }

    public static Template mistake(String name, byte[] bytes) {
        return new Template(name, bytes, true);
    }
}
