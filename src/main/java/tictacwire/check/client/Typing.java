package tictacwire.check.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;
import tictacwire.game.Board;
import tictacwire.wire.TypedBytes;

/** How a cell is typed for a client: a text with {cell}, {row} and {col}, or {cell0}, {row0} and {col0} counted from 0. */
public record Typing(String form) {
    private static final Pattern FIELD = Pattern.compile("\\{(cell|row|col)(0?)}");

    public static final Typing DEFAULT = new Typing("{cell}");

    public Typing {
        if (!FIELD.matcher(form).find() || FIELD.matcher(form).replaceAll("").matches("(?s).*[{}].*")) {
            throw new IllegalArgumentException(
                    "--type takes a text with {cell}, or {row} and {col}, which count from 1; {cell0}, {row0} and {col0} count from 0.");
        }
    }

    String of(int cell) {
        String text = FIELD.matcher(form).replaceAll(field -> {
            int value = switch (field.group(1)) {
                case "row" -> Board.CLASSIC.row(cell);
                case "col" -> Board.CLASSIC.col(cell);
                default -> cell;
            };
            return String.valueOf(value - field.group(2).length());
        });
        return new String(TypedBytes.fromText(text), UTF_8);
    }
}
