package tictacwire.protocol.described;

import tictacwire.game.Seat;

/** A point in one client's conversation: an event that it is being told of, or a rest between two. */
enum State {
    OPENING("opening", "you", "The server's part of the opening."),
    WAITING("waiting", "you", "There is no opponent yet."),
    SEATED_FIRST("seated", "first", "This client moves first."),
    SEATED_SECOND("seated", "second", "This client moves second."),
    STARTED_FIRST("started", "first", "The game begins."),
    STARTED_SECOND("started", "second", "The game begins."),
    YOUR_TURN("your-turn", "mover", "The server waits for a move."),
    THEIR_TURN("your-turn", "other", "It is the opponent's turn."),
    MOVED_OWN("moved", "mover", "The server takes the move."),
    MOVED_OTHER("moved", "other", "The opponent has moved."),
    WON("won", "winner", "This client has won."),
    LOST("won", "loser", "This client has lost."),
    DRAWN_OWN("drawn", "mover", "The game is a draw."),
    DRAWN_OTHER("drawn", "other", "The game is a draw."),
    RESIGNED_OTHER("resigned", "winner", "The opponent has given up."),
    RESIGNED_OWN("resigned", "loser", "This client has lost before the board was decided."),
    OFFERED("draw-offered", "other", "The opponent offers a draw."),
    DECLINED("draw-declined", "mover", "The opponent declines the draw."),
    AGREED("draw-agreed", "both", "The players agree on a draw."),
    LEFT("opponent-left", "other", "The opponent has left."),
    GOODBYE("goodbye", "you", "The server says goodbye."),
    REFUSED_TAKEN("refused", "taken", "The server refuses the move."),
    REFUSED_OFF_BOARD("refused", "off-board", "The server refuses the move."),
    REFUSED_MALFORMED("refused", "malformed", "The server refuses the message."),
    REFUSED_UNKNOWN("refused", "unknown", "The server refuses the message."),
    REFUSED_OUT_OF_TURN("refused", "out-of-turn", "The server refuses a message that is out of turn."),
    REFUSED_NO_OPPONENT("refused", "no-opponent", "The server refuses a move before the game."),
    REFUSED_NAME("refused", "name", "The server refuses the client's opening."),
    CLIENT_TO_MOVE("", "", "Client's turn"),
    OPPONENT_TO_MOVE("", "", "Opponent's turn"),
    CLIENT_TO_DECIDE("", "", "Client decides"),
    OPPONENT_TO_DECIDE("", "", "Opponent decides"),
    CLOSING("", "", "Close due"),
    OVER("", "", "Game over");

    final String event;
    /** To whom the event is told; for a refusal, its cause. */
    final String recipient;

    final String summary;

    State(String event, String recipient, String summary) {
        this.event = event;
        this.recipient = recipient;
        this.summary = summary;
    }

    boolean isWait() {
        return compareTo(CLIENT_TO_MOVE) >= 0;
    }

    boolean isRefusal() {
        return event.equals("refused");
    }

    boolean isBeforeGame() {
        return compareTo(YOUR_TURN) < 0;
    }

    boolean isResult() {
        return compareTo(WON) >= 0 && compareTo(DRAWN_OTHER) <= 0;
    }

    /** Whose messages stand in where a description has none for this; or null. */
    State fallback() {
        return switch (this) {
            case RESIGNED_OTHER -> WON;
            case RESIGNED_OWN -> LOST;
            case AGREED -> DRAWN_OWN;
            case REFUSED_OFF_BOARD, REFUSED_OUT_OF_TURN -> REFUSED_TAKEN;
            case REFUSED_MALFORMED -> REFUSED_OFF_BOARD;
            case REFUSED_UNKNOWN, REFUSED_NAME -> REFUSED_MALFORMED;
            case REFUSED_NO_OPPONENT -> REFUSED_OUT_OF_TURN;
            default -> null;
        };
    }

    static State seated(Seat seat) {
        return seat == Seat.FIRST ? SEATED_FIRST : SEATED_SECOND;
    }

    static State started(Seat seat) {
        return seat == Seat.FIRST ? STARTED_FIRST : STARTED_SECOND;
    }

    static State turn(GameView view) {
        return view.board().turn() == view.seat() ? YOUR_TURN : THEIR_TURN;
    }

    static State moved(GameView view) {
        return view.board().turn() == view.seat() ? MOVED_OTHER : MOVED_OWN;
    }

    static State result(GameView view) {
        return switch (view.board().result(view.seat())) {
            case WIN -> WON;
            case LOSS -> LOST;
            case DRAW -> moved(view) == MOVED_OWN ? DRAWN_OWN : DRAWN_OTHER;
        };
    }

    /** The same view, about whom this event is about. */
    GameView withSubject(GameView view) {
        return view.about(
                switch (this) {
                    case THEIR_TURN, MOVED_OTHER, LOST, DRAWN_OTHER, RESIGNED_OWN, OFFERED, DECLINED, LEFT ->
                        view.seat().other();
                    default -> view.seat();
                });
    }
}
