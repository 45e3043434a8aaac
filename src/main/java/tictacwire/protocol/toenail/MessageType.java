package tictacwire.protocol.toenail;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import tictacwire.wire.Side;

/** The forms that a message can take: a sender, a verb, and one letter for each field. */
enum MessageType {
    CONNECT(CLIENT, "CONN", "", "CONN", "The client asks for a session."),
    OFFER(SERVER, "CSID", "s", "CSID", "The server offers session {s}."),
    ECHO(CLIENT, "CSID", "s", "CSID", "The client takes session {s}."),
    WELCOME(SERVER, "CONF", "", "CONF", "The server confirms the session."),
    ASK(CLIENT, "PLAY", "s", "PLAY", "The client asks for a game."),
    QUEUED(SERVER, "PLAY", "s", "PLAY", "The server looks for an opponent."),
    SEATED(SERVER, "CONN", "sgm", "game found", "Game {g} begins; this client plays {m}."),
    SEATED_AS_PLAY(SERVER, "PLAY", "sgm", "game found", "Game {g} begins; this client plays {m}."),
    MOVE(CLIENT, "TURN", "sgp", "TURN", "The client plays cell {p}."),
    OPPONENT_MOVED(SERVER, "TURN", "sgp", "TURN", "The opponent played cell {p}."),
    ACCEPTED(SERVER, "CONF", "sgp", "CONF", "The server accepts the move on cell {p}."),
    REFUSED(SERVER, "RJCT", "sr", "RJCT", "The server refuses the request."),
    MOVE_REFUSED(SERVER, "RJCT", "sgp", "RJCT", "The server refuses the move on {p}."),
    MOVE_REFUSED_WITH_REASON(SERVER, "RJCT", "sgpr", "RJCT", "The server refuses the move on {p}."),
    END(SERVER, "ENDG", "sgo", "ENDG", "The game is over."),
    LEAVE_GAME(CLIENT, "DCON", "sg", "DCON game", "The client leaves game {g}."),
    LEAVE_GAME_AS_IN_EXAMPLE(CLIENT, "DCON", "sgz", "DCON game", "The client leaves game {g}."),
    LEAVE(CLIENT, "DCON", "s", "DCON", "The client ends its session."),
    GAME_CLOSED(SERVER, "DCON", "sg", "DCON game", "The server closes game {g}."),
    GAME_CLOSED_AS_IN_EXAMPLE(SERVER, "DCON", "sgz", "DCON game", "The server closes game {g}."),
    CLOSED(SERVER, "DCON", "s", "DCON", "The server ends the session.");

    final Side from;
    final String verb;
    final String fields;
    final String trigger;
    final String summary;

    MessageType(Side from, String verb, String fields, String trigger, String summary) {
        this.from = from;
        this.verb = verb;
        this.fields = fields;
        this.trigger = trigger;
        this.summary = summary;
    }
}
