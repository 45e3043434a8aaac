package tictacwire.protocol.liang;

import tictacwire.game.Board;
import tictacwire.game.Player;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.referee.Message;

final class LiangServer extends Server<LiangReferee> {
    private final Player player = new LiangPlayer();

    LiangServer(Protocol protocol, Hosting hosting, Ticket ticket) {
        super(protocol, new LiangReferee(), hosting, ticket);
    }

    @Override
    protected void accepted() {
        hosting.lobby().join(player);
    }

    @Override
    protected void handle(Message message) {
        if (message.isRejected()) {
            close();
        } else {
            player.play(referee.scene().lastMove());
        }
    }

    @Override
    protected void leaveGames() {
        player.leave();
    }

    private final class LiangPlayer extends Player {
        private boolean numbered;

        LiangPlayer() {
            super(LiangServer.this.ticket, Seat.EITHER, Board.CLASSIC);
        }

        @Override
        protected void waiting() {
            fixSeat(Seat.FIRST);
            number(Seat.FIRST);
        }

        @Override
        protected void started() {
            if (!numbered) {
                number(seat());
            }
            if (seat() == Seat.FIRST) {
                send(LiangCodec.encode(1));
            }
        }

        @Override
        protected void moved(Seat by, int cell) {
            Board board = board();
            if (by != seat()) {
                send(LiangCodec.encode(LiangCodec.status(board), board.row(cell) - 1, board.col(cell) - 1));
            } else if (board.isOver()) {
                send(LiangCodec.encode(LiangCodec.status(board)));
            }
            if (board.isOver()) {
                close();
            }
        }

        @Override
        protected void opponentLeft() {
            close();
        }

        private void number(Seat seat) {
            numbered = true;
            send(LiangCodec.encode(LiangCodec.number(seat)));
        }
    }
}
