package tictacwire.protocol.xmpp.referee;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.function.Function;
import tictacwire.referee.Rule;
import tictacwire.referee.Rulebook;
import tictacwire.referee.Severity;
import tictacwire.wire.Side;

public final class XmppRules {
    static final Rulebook BOOK = new Rulebook("xmpp");

    static final Function<Side, Rule> XML = BOOK.bothMust(
            "xml", "The stream is well-formed XML without DTDs, entities, comments or processing instructions.");
    static final Function<Side, Rule> STREAM = BOOK.bothMust(
            "stream", "Header, features, login, a second header and binding come in this order, before any stanza.");

    static final Rule ANSWERS =
            BOOK.must(SERVER, "answers-iq", "Every request gets a result or an error with the same id.");
    public static final Rule DISCO = BOOK.must(
            SERVER, "discovery", "The service lists both Multi-User Gaming and tic-tac-toe among its features.");
    public static final Rule JOIN = BOOK.must(
            SERVER, "join", "A newcomer gets the room's status, the occupants and last its own presence, or an error.");
    static final Rule ROLE =
            BOOK.must(SERVER, "role", "Asking for a role is answered with the occupant's presence, or an error.");
    public static final Rule START = BOOK.must(
            SERVER, "start", "When both players have sent start, every occupant gets the status active and the state.");
    static final Rule ECHO = BOOK.must(SERVER, "echoes-turn", "A valid turn is echoed to its sender.");
    static final Rule STATE =
            BOOK.must(SERVER, "state", "After each valid turn every occupant gets the state with that one mark added.");
    static final Rule RESULT =
            BOOK.must(SERVER, "result", "A decided board ends the match with the status inactive and won or draw.");
    static final Rule INVALID = BOOK.must(
            SERVER,
            "invalid-turn",
            "A turn on a taken cell, off the board, out of turn or without id, row and col gets an error.");
    static final Rule CHECKS_ID = BOOK.should(SERVER, "checks-id", "A turn with the wrong number gets an error.");
    public static final Rule PAUSE = BOOK.must(
            SERVER,
            "pause",
            "The match is paused when a role is vacated or a player drops, and resumes when both start again.");
    public static final Rule STRIKE =
            BOOK.should(SERVER, "checks-strike", "A line longer than the rows or columns is refused.");
    static final Rule STREAM_ERROR =
            BOOK.must(SERVER, "stream-error", "Bad or restricted XML is answered with a stream error.");

    public static final Rule EXTRAS = BOOK.acrossGames(
            Severity.WARNING,
            "extras",
            "An optional feature that a service takes up works as Multi-User Gaming has it.");
    static final Rule GAME = BOOK.must(CLIENT, "names-game", "A presence that joins a room carries a game element.");
    static final Rule ID = BOOK.must(CLIENT, "iq-id", "Every request has an id.");
    static final Rule MOVE = BOOK.must(
            CLIENT,
            "move",
            "A player sends one move at a time, in turn, with its number as id and a free cell as row and col.");

    private XmppRules() {}
}
