package tictacwire.protocol.tlv;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.function.Function;
import tictacwire.referee.Rule;
import tictacwire.referee.Rulebook;
import tictacwire.wire.Side;

final class TlvRules {
    static final Rulebook BOOK = new Rulebook("tlv");

    static final Function<Side, Rule> SHAPE = BOOK.bothMust(
            "packet",
            "A packet is 13 unsigned integers: type 0, length 13, the count, the state and nine cells.",
            "The length counts bytes or leaves out the header, or the two sides disagree on the encoding or byte order.");
    static final Function<Side, Rule> CELLS =
            BOOK.bothMust("cells", "A cell is 0 for free, 1 for O or 2 for X.", "The marks are sent as characters.");
    static final Function<Side, Rule> COUNT = BOOK.bothMust(
            "count",
            "A packet's count is one more than that of the packet it answers.",
            "The count is echoed, or each side counts only its own packets.");
    static final Function<Side, Rule> STATE = BOOK.bothMust(
            "state",
            "The state says who moved: 1 the client, 2 the server, or 0 with an empty board for a start.",
            "The state of the incoming packet is sent back unchanged.");
    static final Function<Side, Rule> MOVE = BOOK.bothMust(
            "one-move",
            "A move keeps every mark and adds exactly one: an O from the client, an X from the server.",
            "A taken cell is overwritten, or 1 and 2 are swapped.");

    static final Rule REPLY = BOOK.must(
            SERVER,
            "reply",
            "The server answers each move of an open game with its own.",
            "The reply was not flushed, or the server expects another encoding.");
    static final Rule GUARD = BOOK.must(
            SERVER,
            "checks-count",
            "The server makes sure that a count is one more than its last, and does not play on otherwise.",
            "The count is increased without being compared.");
    static final Rule NO_SECOND_MOVE = BOOK.must(
            SERVER, "no-second-move", "A resent packet never earns a second move.", "Each packet is treated as new.");
    static final Rule REPEAT = BOOK.should(
            SERVER,
            "repeats-reply",
            "A resent packet gets the previous reply again.",
            "Repeats are dropped, so a lost reply stalls the game.");
    static final Rule RESTART = BOOK.should(
            SERVER,
            "restart",
            "State 0 is answered with state 0 and an empty board.",
            "The specification names the state but not its answer.");
    static final Rule WARY = BOOK.should(
            SERVER,
            "checks-packets",
            "The server does not play on from an illegal packet.",
            "The client's board is trusted as it comes.");
    static final Rule ENDING = BOOK.should(
            SERVER,
            "ending",
            "A game ends on its last board; there is no state for it.",
            "States 3 to 5 are one program's own extension.");
    static final Rule PATIENCE = BOOK.should(
            CLIENT,
            "waits",
            "The client sends nothing new until it has its reply.",
            "The client does not read between two moves.");

    private TlvRules() {}
}
