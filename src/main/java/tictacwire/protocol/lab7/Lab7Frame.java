package tictacwire.protocol.lab7;

import static tictacwire.wire.Side.CLIENT;

import java.util.HexFormat;
import java.util.List;
import tictacwire.referee.CommonMistakes;
import tictacwire.referee.Message;
import tictacwire.referee.Rule;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** One frame, each field a byte. */
record Lab7Frame(int version, int sequence, int command, int position, int game) {
    static final int LENGTH = 5;
    static final int VERSION = 5;
    static final int NEW_GAME = 0;
    static final int MOVE = 1;
    static final int GAME_OVER = 2;

    private static final int UNDEFINED = 0xff;
    private static final List<String> COMMANDS = List.of("New Game", "Move", "Game Over");

    static Lab7Frame newGame() {
        return new Lab7Frame(VERSION, 0, NEW_GAME, UNDEFINED, UNDEFINED);
    }

    static Lab7Frame move(int sequence, int cell, int game) {
        return new Lab7Frame(VERSION, sequence, MOVE, '0' + cell, game);
    }

    static Lab7Frame gameOver(int sequence, int game) {
        return new Lab7Frame(VERSION, sequence, GAME_OVER, UNDEFINED, game);
    }

    /** Reads a frame and names its fields. */
    static Lab7Frame read(Message message) {
        byte[] b = message.bytes();
        Lab7Frame frame = new Lab7Frame(b[0] & 0xff, b[1] & 0xff, b[2] & 0xff, b[3] & 0xff, b[4] & 0xff);
        String unused = "Undefined in this command; any value will do.";
        message.field("version", 0, 1, String.valueOf(frame.version), "The protocol's version, always 5.");
        message.field(
                "sequence", 1, 1, String.valueOf(frame.sequence), "Counts the frames of one game, from both sides.");
        message.field("command", 2, 1, frame.commandName(), "00 is New Game, 01 Move and 02 Game Over.");
        if (frame.command == MOVE) {
            message.field(
                    "position", 3, 1, Text.escape(new byte[] {b[3]}), "The cell as an ASCII character: 31 is '1'.");
        } else {
            message.field("unused", 3, 1, String.valueOf(frame.position), unused);
        }
        boolean opens = frame.command == NEW_GAME;
        message.field(
                opens ? "unused" : "game",
                4,
                1,
                String.valueOf(frame.game),
                opens ? unused : "The number that the server gave this game.");
        return frame;
    }

    /** Names the message by this frame. */
    void describe(Message message) {
        String name = commandName();
        String who = "The " + message.from();
        String cell = message.fields().get(3).value();
        String label = "#" + sequence + " ";
        switch (command) {
            case NEW_GAME -> message.describe(name, label + name, who + " asks for a game.");
            case MOVE ->
                message.describe(name, label + "Move " + cell, who + " plays cell " + cell + " in game " + game + ".");
            case GAME_OVER -> message.describe(name, label + name, who + " acknowledges the end of game " + game + ".");
            default -> message.describe("malformed", label + "command " + name, "A frame with an unknown command.");
        }
    }

    /** Rejects the message unless this frame has our version and a command that its sender may use. */
    boolean requireHeader(Message message) {
        Side from = message.from();
        boolean known = command <= GAME_OVER && (from == CLIENT || command != NEW_GAME);
        if (known && version == VERSION && sequence <= 10) {
            message.markDistinctive();
        }
        if (known || version == VERSION) {
            describe(message);
        }
        if (version != VERSION) {
            message.reject(
                    Lab7Rules.VERSION.apply(from),
                    message.fields().get(0),
                    "The version is " + hex(version) + ".",
                    "05");
            message.because(CommonMistakes.number(version, 1, VERSION, VERSION));
            return false;
        }
        message.kept(Lab7Rules.VERSION.apply(from));
        if (!known) {
            message.reject(
                    Lab7Rules.COMMAND.apply(from),
                    message.fields().get(2),
                    "The " + from + " has no command " + hex(command) + ".",
                    from == CLIENT ? "00, 01 or 02" : "01 or 02");
            message.because(CommonMistakes.number(command, 1, 0, GAME_OVER));
            return false;
        }
        message.kept(Lab7Rules.COMMAND.apply(from));
        return true;
    }

    /** Rejects the message unless this frame's position is a cell. */
    boolean requirePosition(Message message) {
        Rule rule = Lab7Rules.POSITION.apply(message.from());
        if (cell() >= 1 && cell() <= 9) {
            message.kept(rule);
            return true;
        }
        boolean binary = position >= 1 && position <= 9;
        message.reject(
                rule,
                message.fields().get(3),
                "The position is " + hex(position) + ".",
                binary ? hex('0' + position) : "31 to 39");
        if (binary) {
            message.because("The position is sent as a binary number: add '0' to it.");
        } else if (cell() == 0) {
            message.because("There is no cell 0: the cells count from 1.");
        }
        return false;
    }

    static String hex(int value) {
        return HexFormat.of().toHexDigits((byte) value);
    }

    int cell() {
        return position - '0';
    }

    String commandName() {
        return command < COMMANDS.size() ? COMMANDS.get(command) : String.valueOf(command);
    }

    byte[] bytes() {
        return new byte[] {(byte) version, (byte) sequence, (byte) command, (byte) position, (byte) game};
    }
}
