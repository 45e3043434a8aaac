package tictacwire.protocol.lab7;

import java.util.List;
import tictacwire.referee.Message;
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
