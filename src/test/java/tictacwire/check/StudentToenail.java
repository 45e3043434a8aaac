package tictacwire.check;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.support.Grid;
import tictacwire.support.Tcp;

final class StudentToenail extends StudentServer {
    private int ids = 0xab0;
    private final String ending = either("no terminator", "", either("NUL", "\0", "\r\n"));
    private Session waiting;

    private final class Session {
        final Tcp tcp;
        final String id = either("0x ids", "0x", "") + Integer.toHexString(either("one session id", 0xab, ids++));
        Session other;
        String game;
        String board;
        char mark;

        Session(Tcp tcp) {
            this.tcp = tcp;
        }

        void say(String verb, Object... fields) {
            try {
                tcp.send(verb + Stream.of(fields).map(field -> ":" + field).collect(Collectors.joining()) + ending);
            } catch (UncheckedIOException e) {
                // Its own thread finds that it has gone.
            }
        }

        void end(String letter) {
            say("ENDG", id, game, letter);
            say("DCON", id, game);
            other = null;
        }
    }

    StudentToenail(String bug) {
        super(bug);
    }

    @Override
    public void serve(Tcp tcp) {
        Session me = open(tcp);
        try {
            boolean open = true;
            while (open) {
                String message = ending.isEmpty()
                        ? tcp.readOnce()
                        : tcp.readThrough(ending).replace(ending, "");
                open = !message.isEmpty() && handle(me, message.split(":", -1));
            }
        } finally {
            if (has("no forfeit on a drop")) {
                me.other = null;
            }
            leave(me);
        }
    }

    private synchronized Session open(Tcp tcp) {
        return new Session(tcp);
    }

    private synchronized boolean handle(Session me, String[] fields) {
        switch (fields[0]) {
            case "CONN" -> me.say("CSID", has("session id as a name") ? "player" : me.id);
            case "CSID" -> {
                if (!has("no conf")) {
                    me.say("CONF");
                }
            }
            case "PLAY" -> pair(me);
            case "TURN" -> move(me, fields);
            case "DCON" -> {
                if (me.other != null && !has("no goodbye")) {
                    me.say("DCON", me.id, me.game);
                }
                leave(me);
                if (fields.length == 2 && !has("no goodbye")) {
                    me.say("DCON", me.id);
                }
                return fields.length > 2;
            }
            default -> me.say("RJCT", me.id, 9);
        }
        return true;
    }

    private void pair(Session me) {
        me.say("PLAY", me.id);
        if (waiting == null) {
            waiting = me;
            return;
        }
        Session first = waiting;
        waiting = null;
        for (Session player : List.of(first, me)) {
            player.other = player.equals(me) ? first : me;
            player.game = either("0x ids", "0x6be", "6BE");
            player.board = Grid.EMPTY;
            player.mark = player.equals(me) && !has("both are X") ? 'O' : 'X';
            player.say(has("announces with play") ? "PLAY" : "CONN", player.id, player.game, player.mark);
        }
        if (!has("no prompt")) {
            first.say("TURN", first.id, first.game, 0);
        }
    }

    private void move(Session me, String[] fields) {
        int cell = Integer.parseInt(fields[3]);
        Session other = me.other;
        boolean myTurn = (me.board.replace(".", "").length() % 2 == 0) == (me.mark == 'X');
        if (other == null
                || !(myTurn || has("never checks the turn"))
                || cell < 1
                || !((fields[1].equals(me.id) && fields[2].equals(me.game)) || has("never checks ids"))
                || !mayTake(me.board, cell, me.mark)) {
            me.say("RJCT", me.id, me.game, cell);
            if (has("passes refused moves on") && other != null) {
                other.say("TURN", other.id, me.game, cell);
            }
            return;
        }
        me.board = Grid.put(me.board, cell, me.mark);
        other.board = me.board;
        me.say("CONF", me.id, me.game, cell);
        char winner = judge(me.board);
        if (winner == Grid.OPEN || !has("leaves the last move out")) {
            other.say(
                    "TURN",
                    either("passes the movers id on", me.id, other.id),
                    me.game,
                    either("relays from 0", cell - 1, cell));
        }
        if (winner != Grid.OPEN) {
            me.end(winner == Grid.DRAW ? "T" : "W");
            other.end(winner == Grid.DRAW ? "T" : either("both win", "W", "L"));
        }
    }

    private synchronized void leave(Session me) {
        if (me.equals(waiting) && !has("keeps the gone in the queue")) {
            waiting = null;
        }
        if (me.other != null && !has("no forfeit")) {
            me.other.end("W");
        }
        me.other = null;
    }
}
