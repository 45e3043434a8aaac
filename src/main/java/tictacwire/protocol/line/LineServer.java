package tictacwire.protocol.line;

import java.util.List;
import tictacwire.game.Board;
import tictacwire.game.Player;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.referee.Message;

final class LineServer extends Server<LineReferee> {
    private Player player;

    LineServer(Protocol protocol, Hosting hosting, Ticket ticket) {
        super(protocol, new LineReferee(), hosting, ticket);
    }

    @Override
    protected void accepted() {
        Seat drawn = hosting.lobby().random().nextBoolean() ? Seat.FIRST : Seat.SECOND;
        player = new LinePlayer(List.of(drawn, drawn.other()));
        hosting.lobby().join(player);
    }

    @Override
    protected void handle(Message message) {
        if (message.is(Message.FILLER)) {
            return;
        }
        if (referee.refusal() != null) {
            sendLine(referee.refusal().phrase);
            sendLine(ServerLine.YOUR_TURN.phrase);
        } else if (message.is("move") && !message.isRejected()) {
            player.play(referee.scene().pending());
        }
    }

    @Override
    protected void leaveGames() {
        if (player != null) {
            player.leave();
        }
    }

    private void sendLine(String line) {
        send(line + "\r\n");
    }

    private final class LinePlayer extends Player {
        LinePlayer(List<Seat> seats) {
            super(LineServer.this.ticket, seats, Board.CLASSIC);
        }

        @Override
        protected void started() {
            sendLine(ServerLine.WELCOME.phrase + (seat() == Seat.FIRST ? "X" : "O"));
            sendBoard();
        }

        @Override
        protected void moved(Seat by, int cell) {
            sendBoard();
        }

        @Override
        protected void opponentLeft() {
            close();
        }

        private void sendBoard() {
            if (!isOnTurn() && result() == null) {
                return;
            }
            sendLine(ServerLine.BOARD.phrase + board().text('X'));
            if (result() == null) {
                sendLine(ServerLine.YOUR_TURN.phrase);
            } else {
                sendLine(ServerLine.forResult(result()).phrase);
                close();
            }
        }
    }
}
