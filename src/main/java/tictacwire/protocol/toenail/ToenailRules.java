package tictacwire.protocol.toenail;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.function.Function;
import tictacwire.referee.Rule;
import tictacwire.referee.Rulebook;
import tictacwire.wire.Side;

final class ToenailRules {
    static final Rulebook BOOK = new Rulebook("toenail");

    static final Function<Side, Rule> FORMAT = BOOK.bothMust(
            "format",
            "A message is one of the eight verbs in capitals, with that verb's fields after colons.",
            "A field is missing or out of order, or an id is not hexadecimal.");
    static final Function<Side, Rule> IDS = BOOK.bothMust(
            "ids",
            "A message carries the session id of its own connection, and the id of that session's game.",
            "The id of the player who moved is passed on to the other, or an id is sent in decimal.");
    static final Function<Side, Rule> ORDER =
            BOOK.bothMust("order", "Messages come in the order of the handshake and the game.", "A step is left out.");

    static final Rule SESSION = BOOK.must(
            SERVER,
            "session",
            "CONN is answered with CSID and a session id.",
            "The answer was not flushed, or the server expects another terminator.");
    static final Rule CONFIRM = BOOK.should(
            SERVER,
            "confirms-session",
            "The echoed session id is answered with CONF.",
            "The list of messages has it, though the example leaves it out once.");
    static final Rule PLAY = BOOK.must(
            SERVER,
            "play",
            "PLAY is answered with PLAY, or with RJCT.",
            "The acknowledgement waits for a second player.");
    static final Rule PAIRS = BOOK.must(
            SERVER,
            "matchmaking",
            "Two waiting players are told their game and marks, and X is asked to open with TURN and position 0.",
            "The server blocks on one client, or tells only one of the two.");
    static final Rule ACCEPTS = BOOK.must(
            SERVER,
            "confirms-move",
            "A legal move is answered with CONF and the same position.",
            "The confirmation is left out, or positions are counted from 0.");
    static final Rule RELAYS = BOOK.must(
            SERVER,
            "relays-move",
            "Each move reaches the other player as TURN, in turn and on a free cell.",
            "The update goes to the wrong socket, or is left out for the last move.");
    static final Rule REJECTS = BOOK.must(
            SERVER,
            "rejects-move",
            "A move on a taken cell gets RJCT, and no illegal move is confirmed.",
            "The cell or the turn is not tested.");
    static final Rule EXPLAINS = BOOK.should(
            SERVER,
            "rejects-nonsense",
            "Any other message that cannot be carried out gets RJCT.",
            "It is dropped in silence, or ends the connection.");
    static final Rule RESULT = BOOK.must(
            SERVER,
            "result",
            "A decided game ends with ENDG and the right one of W, L and T, followed by DCON.",
            "Both players get the same letter, or a full board is not noticed.");
    static final Rule GOODBYE = BOOK.must(
            SERVER,
            "goodbye",
            "DCON is answered with DCON: first for a running game, then for the session if that was asked.",
            "The socket is closed without an answer.");
    static final Rule FORFEIT =
            BOOK.must(SERVER, "forfeit", "When a player disconnects, the other wins.", "The other player is not told.");
    static final Rule REPLAY = BOOK.should(
            SERVER,
            "replay",
            "A session may ask for another game.",
            "The session ends with its game. The specification is silent.");
    static final Rule LEGAL = BOOK.should(
            CLIENT, "legal-move", "The client moves in turn, on a free cell.", "The client does not keep the board.");
    static final Rule POSITION =
            BOOK.must(CLIENT, "position", "A move names a position from 1 to 9.", "Positions are counted from 0.");

    private ToenailRules() {}
}
