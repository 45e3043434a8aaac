package tictacwire.check.roster;

import java.util.Locale;
import java.util.stream.Stream;

/** What a roster's column can be taken for. */
public enum ColumnUse {
    NAME,
    FIRST,
    LAST,
    PROTOCOL,
    ADDRESS,
    PORT;

    public static ColumnUse parse(String typed) {
        String name = typed.strip().toLowerCase(Locale.ROOT);
        return Stream.of(values())
                .filter(use -> use.toString().equals(name.equals("host") ? "address" : name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + typed
                        + "' is not a use of a column. Choose name, first, last, protocol, address or port."));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
