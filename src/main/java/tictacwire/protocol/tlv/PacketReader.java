package tictacwire.protocol.tlv;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tictacwire.game.Board;
import tictacwire.game.Seat;
import tictacwire.referee.Message;
import tictacwire.referee.Rule;
import tictacwire.wire.Field;

/** Turns a frame into a {@link Packet}, and names its fields. */
final class PacketReader {
    static final int COUNT = 2;
    static final int STATE = 3;

    private static final Pattern VALUE = Pattern.compile("\\G *(\\d{1,10}) *(,|]?\\s*\\z)");
    private static final List<String> STATES = List.of(
            "A game starts.",
            "The client has placed an O.",
            "The server has placed an X.",
            "A draw, in one program's extension.",
            "O wins, in one program's extension.",
            "X wins, in one program's extension.");
    private static final List<String> MARKS =
            List.of("This cell is free.", "O, the client's mark.", "X, the server's mark.");

    private PacketReader() {}

    static Form formOf(byte[] bytes) {
        if (Form.startsBinary(bytes[0])) {
            return bytes.length > 4 && bytes[4] != 0 ? Form.LITTLE_ENDIAN : Form.BIG_ENDIAN;
        }
        return bytes[0] == '[' ? Form.LIST : Form.COMMAS;
    }

    static Field cell(Message message, int cell) {
        return message.fields().get(STATE + cell);
    }

    /** The packet, or null after rejecting the message. */
    static Packet read(Message message) {
        Rule shape = TlvRules.SHAPE.apply(message.from());
        Form form = formOf(message.bytes());
        int end = form.isBinary() ? readBinary(message, form) : readText(message, form);
        List<Field> fields = message.fields();
        int length = message.bytes().length;
        if (!message.require(
                fields.size() == Form.VALUES && end == length,
                shape,
                Message.span(end, length - end),
                "This holds " + fields.size() + " readable integers.",
                "13 integers")) {
            return null;
        }
        message.markTelltale();
        message.describe("malformed", "malformed packet", "Thirteen integers, but not a legal packet.");
        message.require(
                fields.get(0).value().equals("0"),
                shape,
                fields.get(0),
                "The type is " + fields.get(0).value() + ".",
                "0");
        message.require(
                fields.get(1).value().equals("13"),
                shape,
                fields.get(1),
                "The length is " + fields.get(1).value() + ".",
                "13");
        Board board = Board.CLASSIC;
        for (int cell = 1; cell <= 9; cell++) {
            Field field = cell(message, cell);
            long mark = Long.parseLong(field.value());
            if (mark > 2) {
                message.reject(
                        TlvRules.CELLS.apply(message.from()), field, "Cell " + cell + " is " + mark + ".", "0, 1 or 2");
            } else if (mark > 0) {
                board = board.with(cell, mark == 1 ? Seat.FIRST : Seat.SECOND);
            }
        }
        message.kept(TlvRules.CELLS.apply(message.from()));
        return message.isRejected()
                ? null
                : new Packet(
                        Long.parseLong(fields.get(COUNT).value()),
                        Long.parseLong(fields.get(STATE).value()),
                        board);
    }

    private static int readBinary(Message message, Form form) {
        if (message.bytes().length != Form.BINARY_LENGTH) {
            return 0;
        }
        ByteBuffer bytes = ByteBuffer.wrap(message.bytes()).order(form.order());
        while (bytes.hasRemaining()) {
            name(message, bytes.position(), Integer.BYTES, Integer.toUnsignedLong(bytes.getInt()));
        }
        return bytes.position();
    }

    private static int readText(Message message, Form form) {
        int end = form == Form.LIST ? 1 : 0;
        Matcher value = VALUE.matcher(message.text()).region(end, message.bytes().length);
        while (message.fields().size() < Form.VALUES && value.find()) {
            name(message, value.start(1), value.group(1).length(), Long.parseLong(value.group(1)));
            end = value.end();
        }
        return end;
    }

    private static void name(Message message, int offset, int length, long value) {
        int index = message.fields().size();
        String text = String.valueOf(value);
        switch (index) {
            case 0 -> message.field("type", offset, length, text, "Always 0, for tic-tac-toe.");
            case 1 ->
                message.field("length", offset, length, text, "How many integers the packet has, these two included.");
            case COUNT ->
                message.field("count", offset, length, text, "One more than the packet that this one answers.");
            case STATE -> message.field("state", offset, length, text, meaning(STATES, value));
            default -> message.field("cell " + (index - STATE), offset, length, text, meaning(MARKS, value));
        }
    }

    private static String meaning(List<String> meanings, long value) {
        return value < meanings.size() ? meanings.get((int) value) : "No such value is defined.";
    }
}
