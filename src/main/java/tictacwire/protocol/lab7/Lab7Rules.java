package tictacwire.protocol.lab7;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.function.Function;
import tictacwire.referee.Rule;
import tictacwire.referee.Rulebook;
import tictacwire.wire.Side;

final class Lab7Rules {
    static final Rulebook BOOK = new Rulebook("lab7");

    static final Function<Side, Rule> VERSION = BOOK.bothMust(
            "version",
            "Every frame starts with the byte 05.",
            "The version is sent as the character '5' (35), or a frame before this one was not five bytes long.");
    static final Function<Side, Rule> COMMAND = BOOK.bothMust(
            "command",
            "The command is 00 New Game, which only a client sends, 01 Move or 02 Game Over.",
            "The command is sent as a character, or the fields are in another order.");
    static final Function<Side, Rule> SEQUENCE = BOOK.bothMust(
            "sequence",
            "New Game has sequence 0, and each later frame of the game, from either side, one more.",
            "Each side counts only its own frames, or the number is echoed.");
    static final Function<Side, Rule> POSITION = BOOK.bothMust(
            "position",
            "A position is an ASCII character, 31 to 39.",
            "The position is sent as a binary number: add '0' to it.");
    static final Function<Side, Rule> FREE = BOOK.bothMust(
            "free-cell",
            "A move is made in turn, on a free cell of an open board.",
            "The other side's move is not stored, or a finished board is not noticed.");
    static final Function<Side, Rule> GAME_OVER = BOOK.bothMust(
            "game-over",
            "The loser acknowledges the last move with Game Over, and nobody sends it earlier.",
            "The socket is closed as soon as the board is decided.");

    static final Rule OPENS = BOOK.must(
            SERVER,
            "opens",
            "The server answers New Game with its first move, unless it is full.",
            "The frame was not sent, or finished games never free their slots.");
    static final Rule REPLY = BOOK.must(
            SERVER,
            "reply",
            "The server answers each move of an open game with its own.",
            "The server reads the position as a binary number, or takes one read for one frame.");
    static final Rule NUMBER = BOOK.must(
            SERVER,
            "game-number",
            "The server's frames carry the number of a running game; a move in any other gets no answer.",
            "The game number is not looked up, or is not copied into the reply.");
    static final Rule IGNORES = BOOK.must(
            SERVER,
            "ignores-strays",
            "A move in an unknown or finished game is ignored; the connection stays open.",
            "An unknown game is treated like any other error.");
    static final Rule CLOSES = BOOK.must(
            SERVER, "closes-on-error", "On any other error the server closes the socket.", "The field is not checked.");
    static final Rule CONCURRENT = BOOK.must(
            SERVER,
            "several-games",
            "The server runs several games at once.",
            "It blocks on one client and does not select() over all of them.");
    static final Rule SHARED = BOOK.should(
            SERVER,
            "shared-connection",
            "A further New Game on a connection starts a further game.",
            "The server keeps one game for each socket. The specification can be read either way.");
    static final Rule KNOWN_GAME = BOOK.must(
            CLIENT,
            "game-number",
            "The client's frames carry the game number of the server's first move.",
            "The number is fixed in the client's code.");
    static final Rule CLIENT_DRAW = BOOK.should(
            CLIENT,
            "draw-game-over",
            "The client, which receives the last move of a draw, sends Game Over.",
            "Only a loss is acknowledged, but the server waits after any last move.");

    private Lab7Rules() {}
}
