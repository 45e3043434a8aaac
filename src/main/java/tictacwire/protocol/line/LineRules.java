package tictacwire.protocol.line;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import tictacwire.referee.Rule;
import tictacwire.referee.Rulebook;

final class LineRules {
    static final Rulebook BOOK = new Rulebook("line");

    static final Rule WELCOME = BOOK.must(
            SERVER,
            "welcome",
            "The server speaks first, with WELCOME TO TICTACTOE! PLAYER IS X or O.",
            "The greeting is misspelt, or was not flushed.");
    static final Rule WORDING = BOOK.must(
            SERVER,
            "wording",
            "Every line is one of the protocol's fixed phrases, letter for letter; a board is nine of X, O and the dot.",
            "A typing error, lower case, or debugging output on the socket.");
    static final Rule OPENING = BOOK.must(
            SERVER,
            "opening-board",
            "A board follows the greeting: empty when the player is X, and with the server's first move when the player is O.",
            "The opening board is left out, or the server does not open when it is X.");
    static final Rule BOARD = BOOK.must(
            SERVER,
            "board",
            "A move is answered with the board, which keeps every mark and adds the player's and, unless the game is over, one of the server's.",
            "The digit is used as an index from 0, the server picks a taken cell, or the board was not flushed.");
    static final Rule PROMPT = BOOK.must(
            SERVER,
            "prompt",
            "While the game is open, YOUR TURN follows each board and each refusal.",
            "The prompt is left out on one path, or was not flushed.");
    static final Rule RESULT = BOOK.must(
            SERVER,
            "result",
            "When the board is decided, and only then, the server names the winner: PLAYER WINS, SERVER WINS or NOBODY WINS.",
            "A line or the full board is not tested for, or the winners are swapped.");
    static final Rule TAKEN = BOOK.must(
            SERVER,
            "illegal-move",
            "A move on a taken cell is answered with ILLEGAL MOVE.",
            "The cell is not tested before it is marked.");
    static final Rule INPUT = BOOK.must(
            SERVER,
            "illegal-input",
            "A line that does not start with 1 to 9 is answered with ILLEGAL INPUT.",
            "The line is parsed without a test, and the exception ends the connection.");
    static final Rule CLOSE = BOOK.must(
            SERVER,
            "close",
            "The server closes the connection after the result.",
            "The socket is not closed when the game loop ends.");
    static final Rule BARE = BOOK.should(
            SERVER,
            "bare-move",
            "A move may be a single character with no line ending.",
            "The server reads whole lines. Most clients send one, so this seldom hurts.");
    static final Rule TIDY = BOOK.should(
            SERVER,
            "line-ends",
            "A line ends with CRLF or LF straight after its last character.",
            "A space is printed after the text, or print is used for println.");
    static final Rule ONCE = BOOK.should(
            SERVER,
            "one-board",
            "One board is sent for each move, since many clients count lines.",
            "The board is also sent before the server has moved.");
    static final Rule ZERO = BOOK.may(
            SERVER, "letter-o", "The mark is the letter O, though one copy of the specification prints the digit 0.");

    static final Rule DIGIT = BOOK.must(
            CLIENT,
            "digit",
            "A move starts with a digit from 1 to 9.",
            "The cell is counted from 0, or is sent as a binary number and not as a character.");
    static final Rule ONLY_DIGIT = BOOK.must(
            CLIENT,
            "only-digit",
            "A move is the digit alone, with or without a line ending.",
            "A prompt or a space is sent along.");
    static final Rule FREE = BOOK.should(
            CLIENT, "free-cell", "A move names a free cell.", "The client does not look at the last board.");
    static final Rule PATIENCE = BOOK.should(
            CLIENT,
            "waits",
            "The client moves after YOUR TURN.",
            "The client sends before it has read all of the server's lines.");

    private LineRules() {}
}
