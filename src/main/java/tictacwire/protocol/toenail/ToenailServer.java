package tictacwire.protocol.toenail;

import tictacwire.game.Board;
import tictacwire.game.Player;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.referee.Message;
import tictacwire.wire.Ending;
import tictacwire.wire.Noise;

final class ToenailServer extends Server<ToenailReferee> {
    private final IdGenerator ids;
    private Ending ending = Ending.LF;
    private boolean terminal;
    private Player player;

    ToenailServer(Protocol protocol, Hosting hosting, Ticket ticket, IdGenerator ids) {
        super(protocol, new ToenailReferee(), hosting, ticket);
        this.ids = ids;
    }

    @Override
    protected boolean isInHandshake() {
        return referee.in(ToenailReferee.CONNECTED) || referee.in(ToenailReferee.OFFERED);
    }

    @Override
    protected void handle(Message message) {
        learnEnding(message);
        if (message.is(Message.FILLER)) {
            return;
        }
        ParsedMessage parsed = referee.parsed();
        if (message.isRejected()) {
            reject(message.is(Message.UNKNOWN) ? null : parsed);
            return;
        }
        switch (parsed.type()) {
            case CONNECT -> sendLine("CSID:" + ids.next());
            case ECHO -> sendLine("CONF");
            case ASK -> {
                sendLine("PLAY:" + referee.session());
                player = new ToenailPlayer();
                hosting.lobby().join(player);
            }
            case MOVE -> player.play(parsed.position());
            case LEAVE -> dismiss();
            default -> {
                if (referee.isInGame()) {
                    leaveGames();
                }
                sendLine(inGame("DCON"));
            }
        }
    }

    /** Answers with the client's own ending: no terminator for none, NUL for NUL, CRLF to a terminal, and otherwise LF. */
    private void learnEnding(Message message) {
        Noise noise = Noise.of(message.bytes());
        Ending used = Ending.of(message.text());
        terminal |= noise == Noise.TELNET || used == Ending.CR_NUL;
        if (noise != null || (used == Ending.NONE && !referee.session().equals("0"))) {
            return;
        }
        ending = used == Ending.NONE || used == Ending.NUL ? used : Ending.LF;
        if (terminal) {
            ending = Ending.CRLF;
        }
        // A client without a terminator, or with strings from C, takes each read for one message.
        keepApart(ending == Ending.NONE || ending == Ending.NUL);
    }

    private void reject(ParsedMessage parsed) {
        RefusalCode reason = parsed == null ? RefusalCode.MALFORMED : referee.reason();
        boolean isMove = parsed != null && parsed.type() == MessageType.MOVE;
        String move = isMove ? ":" + parsed.value('g') + ":" + parsed.value('p') : "";
        sendLine("RJCT:" + referee.session() + move + ":" + reason.code);
    }

    @Override
    public boolean needsPauses() {
        return ending == Ending.NONE;
    }

    @Override
    protected void refuse(String reason) {
        sendLine("RJCT:0:" + RefusalCode.FULL.code);
        close();
    }

    @Override
    protected void overflowed() {
        reject(null);
        dismiss();
    }

    @Override
    public void dismiss() {
        if (referee.isInGame()) {
            sendLine(inGame("DCON"));
        }
        if (!referee.in(ToenailReferee.CONNECTED)) {
            sendLine("DCON:" + referee.session());
        }
        close();
    }

    @Override
    protected void leaveGames() {
        if (player != null) {
            player.leave();
        }
        player = null;
    }

    private String inGame(String verb) {
        return verb + ":" + referee.ids();
    }

    private void sendLine(String message) {
        send(message + ending.text);
    }

    private final class ToenailPlayer extends Player {
        ToenailPlayer() {
            super(ToenailServer.this.ticket, Seat.EITHER, Board.CLASSIC);
        }

        @Override
        protected void started() {
            sendLine("CONN:" + referee.session() + ":" + ids.forGame(this, opponent() instanceof ToenailPlayer)
                    + (seat() == Seat.FIRST ? ":X" : ":O"));
            if (isOnTurn()) {
                sendLine(inGame("TURN") + ":0");
            }
        }

        @Override
        protected void moved(Seat by, int cell) {
            sendLine(inGame(by == seat() ? "CONF" : "TURN") + ":" + cell);
            if (result() != null) {
                end(result());
            }
        }

        @Override
        protected void opponentLeft() {
            end(Result.WIN);
        }

        private void end(Result result) {
            sendLine(inGame("ENDG") + ":" + ToenailReferee.letter(result));
            sendLine(inGame("DCON") + ":0");
        }
    }
}
