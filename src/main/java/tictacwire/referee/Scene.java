package tictacwire.referee;

import java.util.LinkedHashMap;
import java.util.Map;
import tictacwire.game.Board;
import tictacwire.game.Result;
import tictacwire.game.Seat;

/**
 * The game as the wire has told it so far, seen from the client's chair.
 *
 * @param you the client's seat, or null while it has none
 * @param pending a move that the client sent and the server has not yet shown, or 0
 */
public record Scene(
        Board board,
        char firstMark,
        Seat you,
        Phase phase,
        boolean yourTurn,
        int lastMove,
        int pending,
        Result result) {
    public enum Phase {
        CONNECTING,
        WAITING,
        PLAYING,
        PAUSED,
        OVER
    }

    public char mark(Seat seat) {
        return seat == Seat.FIRST ? firstMark : Board.otherMark(firstMark);
    }

    public boolean isOver() {
        return phase == Phase.OVER;
    }

    /** The scene as programs and the page get it. */
    public Map<String, Object> describe() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("board", board.text(firstMark));
        json.put("you", you == null ? null : String.valueOf(mark(you)));
        json.put("yourTurn", yourTurn);
        json.put("result", result);
        json.put("phase", phase);
        json.put("rows", board.rows());
        json.put("cols", board.cols());
        json.put("strike", board.strike());
        json.put("lastMove", lastMove == 0 ? null : lastMove);
        json.put("pending", pending == 0 ? null : pending);
        json.put("line", board.winningLine());
        return json;
    }
}
