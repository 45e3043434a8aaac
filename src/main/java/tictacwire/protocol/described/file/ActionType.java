package tictacwire.protocol.described.file;

/** What a client's message does. */
public enum ActionType {
    MOVE("The client moves."),
    RESIGN("The client resigns."),
    OFFER_DRAW("The client offers a draw."),
    ACCEPT_DRAW("The client accepts the draw."),
    DECLINE_DRAW("The client declines the draw."),
    LEAVE("The client leaves.");

    public final String summary;

    ActionType(String summary) {
        this.summary = summary;
    }
}
