package tictacwire.wire;

/**
 * A run of bytes in a message, and what it says.
 *
 * @param depth how many other fields enclose this one
 */
public record Field(String name, int offset, int length, String value, String meaning, int depth) {
    public Field withValue(String text) {
        return new Field(name, offset, length, text, meaning, depth);
    }
}
