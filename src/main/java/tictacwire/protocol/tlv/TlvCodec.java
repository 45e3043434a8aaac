package tictacwire.protocol.tlv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tictacwire.game.Board;
import tictacwire.referee.Message;
import tictacwire.referee.Rule;
import tictacwire.wire.Field;
import tictacwire.wire.Text;

/** Turns a frame into a {@link Packet}, and names its fields. It knows no game. */
final class TlvCodec {
    static final int COUNT = 2;
    static final int STATE = 3;
    private static final int MAX_DIGITS = 10;
    private static final List<String> STATES = List.of(
            "A game starts.",
            "The client has placed an O.",
            "The server has placed an X.",
            "A draw, in one program's extension.",
            "O wins, in one program's extension.",
            "X wins, in one program's extension.");
    private static final List<String> MARKS =
            List.of("This cell is free.", "O, the client's mark.", "X, the server's mark.");
    private static final List<String> CELL_NAMES =
            IntStream.rangeClosed(1, 9).mapToObj(cell -> "cell " + cell).toList();

    private final Message message;
    private final long[] values = new long[Encoding.VALUES];
    private int count;

    private TlvCodec(Message message) {
        this.message = message;
    }

    /** Null for binary bytes of no form's length. */
    static Encoding encodingOf(byte[] bytes) {
        if (Encoding.startsBinary(bytes[0])) {
            return Encoding.ALL.stream()
                    .filter(encoding -> encoding.width * Encoding.VALUES == bytes.length)
                    .max(Comparator.comparing(encoding -> bytes[encoding.lengthOffset()] != 0))
                    .orElse(null);
        }
        return switch (bytes[0] & 0xff) {
            case Pickle.PROTOCOL -> Encoding.PICKLE;
            case '[' -> Encoding.LIST;
            default -> bytes.length > 2 && bytes[1] == ' ' && bytes[2] != ',' ? Encoding.SPACES : Encoding.COMMAS;
        };
    }

    static boolean isFiller(Message message) {
        return message.text().chars().allMatch(c -> c == 0 || Character.isWhitespace(c));
    }

    static Field cell(Message message, int cell) {
        return message.fieldAt(STATE + cell);
    }

    /** The packet, or null after rejecting the message. */
    static Packet read(Message message) {
        return new TlvCodec(message).read();
    }

    private Packet read() {
        Rule shape = TlvRules.PACKET.apply(message.from());
        int length = message.bytes().length;
        int end = readValues(encodingOf(message.bytes()));
        if (count != Encoding.VALUES || end != length) {
            String text = "This holds " + Text.count(count, "readable integer") + ".";
            message.reject(shape, Message.span(end, length - end), text, "13 integers");
            return null;
        }
        message.kept(shape);
        if (values[0] == 0 || values[1] == Encoding.VALUES) {
            message.markDistinctive();
        }
        message.describe("malformed", "malformed packet", "Thirteen integers, but not a legal packet.");
        if (values[0] != 0) {
            message.reject(shape, message.fieldAt(0), "The type is " + values[0] + ".", "0");
        }
        if (values[1] != Encoding.VALUES) {
            message.reject(shape, message.fieldAt(1), "The length is " + values[1] + ".", "13");
            message.because(explainLength(length));
        }
        Board board = readCells();
        return message.isRejected() ? null : new Packet(values[COUNT], values[STATE], board);
    }

    private String explainLength(int bytes) {
        if (values[1] == Encoding.VALUES - 2) {
            return "The length leaves out the type and itself; it counts all 13 integers.";
        }
        return values[1] == bytes || values[1] == Encoding.VALUES * Integer.BYTES
                ? "The length counts bytes; it must count integers."
                : "";
    }

    private Board readCells() {
        Rule rule = TlvRules.CELLS.apply(message.from());
        char[] cells = new char[9];
        for (int cell = 1; cell <= 9; cell++) {
            long mark = values[STATE + cell];
            boolean known = mark >= 0 && mark <= 2;
            cells[cell - 1] = known ? ".12".charAt((int) mark) : '.';
            if (!known) {
                message.reject(rule, cell(message, cell), "Cell " + cell + " is " + mark + ".", "0, 1 or 2");
                boolean character = mark < 128 && "XOxo012".indexOf((int) mark) >= 0;
                message.because(character ? "The mark is sent as the character '" + (char) mark + "'." : "");
            }
        }
        message.kept(rule);
        return new Board(3, 3, 3, new String(cells));
    }

    /** Returns how far the bytes could be read. */
    private int readValues(Encoding encoding) {
        byte[] bytes = message.bytes();
        if (encoding == null) {
            return 0;
        }
        if (encoding == Encoding.PICKLE) {
            return Math.max(0, Pickle.scan(index -> bytes[index] & 0xff, bytes.length, this::name));
        }
        if (encoding.isText()) {
            return readText(encoding, bytes);
        }
        for (int i = 0; i < Encoding.VALUES; i++) {
            name(i * encoding.width, encoding.width, encoding.read(bytes, i));
        }
        return bytes.length;
    }

    private int readText(Encoding encoding, byte[] bytes) {
        int at = skip(bytes, encoding == Encoding.LIST ? 1 : 0, " ");
        while (count < Encoding.VALUES) {
            int end = skip(bytes, at, "0123456789");
            if (end == at || end - at > MAX_DIGITS) {
                return at;
            }
            name(at, end - at, Long.parseLong(new String(bytes, at, end - at, ISO_8859_1)));
            at = skip(bytes, end, " ");
            boolean comma = at < bytes.length && bytes[at] == ',';
            if (comma && count < Encoding.VALUES) {
                at = skip(bytes, at + 1, " ");
            }
        }
        boolean closed = encoding == Encoding.LIST && at < bytes.length && bytes[at] == ']';
        return skip(bytes, closed ? at + 1 : at, " \r\n");
    }

    private static int skip(byte[] bytes, int start, String characters) {
        int at = start;
        while (at < bytes.length && characters.indexOf(bytes[at]) >= 0) {
            at++;
        }
        return at;
    }

    private void name(int offset, int length, long value) {
        int index = count++;
        if (index >= Encoding.VALUES) {
            return;
        }
        values[index] = value;
        String text = String.valueOf(value);
        switch (index) {
            case 0 -> message.field("type", offset, length, text, "Always 0, for tic-tac-toe.");
            case 1 ->
                message.field("length", offset, length, text, "How many integers the packet has, these two included.");
            case COUNT ->
                message.field("count", offset, length, text, "One more than the packet that this one answers.");
            case STATE -> message.field("state", offset, length, text, meaning(STATES, value));
            default -> message.field(CELL_NAMES.get(index - STATE - 1), offset, length, text, meaning(MARKS, value));
        }
    }

    private static String meaning(List<String> meanings, long value) {
        return value >= 0 && value < meanings.size() ? meanings.get((int) value) : "No such value is defined.";
    }
}
