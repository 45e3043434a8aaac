package tictacwire.wire;

import java.util.List;
import java.util.Locale;

/** What ends a message of text. */
public enum Ending {
    CRLF("\r\n", "CRLF"),
    CR_NUL("\r\0", "CR NUL"),
    LF("\n", "LF"),
    NUL("\0", "NUL"),
    NONE("", "None");

    private static final List<Ending> ALL = List.of(values());

    public final String text;
    public final String label;

    Ending(String text, String label) {
        this.text = text;
        this.label = label;
    }

    public static Ending of(String message) {
        for (Ending ending : ALL) {
            if (message.endsWith(ending.text)) {
                return ending;
            }
        }
        return NONE;
    }

    public static Ending withId(String id) {
        return valueOf(id.toUpperCase(Locale.ROOT));
    }

    /** Its value as a client's option. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String strip(String message) {
        return message.substring(0, message.length() - text.length());
    }
}
