package tictacwire.protocol.tlv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import tictacwire.game.Board;
import tictacwire.game.Player;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.machine.Alarm;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.referee.Message;
import tictacwire.referee.Scene;
import tictacwire.wire.Ending;
import tictacwire.wire.Text;

final class TlvServer extends Server<TlvReferee> {
    private TlvPlayer player;
    private Encoding encoding = Encoding.COMMAS;
    private String ending = "";
    private byte[] reply;
    private Alarm resending = Alarm.NONE;

    TlvServer(Protocol protocol, Hosting hosting, Ticket ticket) {
        super(protocol, new TlvReferee(), hosting, ticket);
    }

    @Override
    protected void accepted() {
        // The client sends first, but a person can be found while it thinks.
        if (ticket.request().bot() == null) {
            seat(Board.CLASSIC);
        }
    }

    @Override
    protected void handle(Message message) {
        if (message.isRejected()) {
            close();
        } else if (message.is(Message.FILLER)) {
            learnEnding(message.text());
        } else if (message.is(TlvReferee.RESEND)) {
            if (!referee.awaitsReply()) {
                send(reply);
            }
        } else {
            resending.cancel();
            encoding = referee.encoding();
            if (encoding.isText() && message.text().endsWith("\n")) {
                ending = Ending.of(message.text()).text;
            }
            if (message.is("restart")) {
                restart();
            } else {
                play(referee.scene());
            }
        }
    }

    /** A packet's newline came in a later read than the packet, so the reply has gone without one. */
    private void learnEnding(String space) {
        if (ending.isEmpty() && encoding.isText() && space.endsWith("\n")) {
            ending = "\n";
            if (reply != null && !referee.awaitsReply()) {
                send(ending);
                reply = Text.bytes(new String(reply, UTF_8) + ending);
            }
        }
    }

    private void restart() {
        if (player != null && player.board().marks() > 0) {
            leaveGames();
        }
        answer(Packet.START, Board.CLASSIC);
    }

    private void play(Scene scene) {
        Board position = scene.board();
        if (player != null && position.moveSince(player.board()) == 0) {
            leaveGames();
        }
        if (player == null && position.marks() == 1) {
            seat(Board.CLASSIC);
        }
        if (player != null) {
            player.playWhenSeated(scene.lastMove());
        } else if (position.isOver()) {
            answer(Packet.CLIENT_MOVED, position);
        } else {
            seat(position);
        }
    }

    private void seat(Board start) {
        player = new TlvPlayer(start);
        hosting.lobby().join(player);
    }

    private void answer(int state, Board board) {
        reply = encoding.encode(new Packet(referee.nextCount(), state, board).values(), ending);
        send(reply);
        if (hosting.switches().contains(TlvProtocol.RESEND) && !board.isOver()) {
            resendLater(TlvClient.MAX_RESENDS);
        }
    }

    private void resendLater(int times) {
        resending = times == 0
                ? Alarm.NONE
                : wire().timeout(TlvClient.RESEND_MILLIS, () -> {
                    send(reply);
                    resendLater(times - 1);
                });
    }

    @Override
    protected void leaveGames() {
        resending.cancel();
        if (player != null) {
            player.leave();
        }
        player = null;
    }

    private final class TlvPlayer extends Player {
        private int opening;

        TlvPlayer(Board start) {
            super(TlvServer.this.ticket, List.of(Seat.FIRST), start);
        }

        void playWhenSeated(int cell) {
            if (seat() == null) {
                opening = cell;
            } else {
                play(cell);
            }
        }

        @Override
        protected void started() {
            if (opening != 0) {
                play(opening);
            }
        }

        @Override
        protected void moved(Seat by, int cell) {
            if (by != seat()) {
                answer(Packet.SERVER_MOVED, board());
            } else if (result() != null) {
                answer(Packet.CLIENT_MOVED, board());
            }
        }

        @Override
        protected void opponentLeft() {
            close();
        }
    }
}
