package tictacwire.protocol.liang;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.List;
import tictacwire.game.Board;
import tictacwire.game.Seat;
import tictacwire.referee.Chart;
import tictacwire.referee.Debt;
import tictacwire.referee.Message;
import tictacwire.referee.Referee;
import tictacwire.referee.Rule;
import tictacwire.referee.Scene;
import tictacwire.wire.Field;
import tictacwire.wire.Text;

final class LiangReferee extends Referee {
    private static final String CONNECTED = "Connected";
    private static final String WAITING = "Waiting for player 2";
    private static final String CLIENTS_TURN = "Client's turn";
    private static final String THEIR_TURN = "Opponent's turn";
    private static final List<String> STATUSES =
            List.of("Player 1 has won.", "Player 2 has won.", "The game is a draw.", "The game goes on.");

    private static final Chart CHART = new Chart()
            .on(CONNECTED, SERVER, "player 1", WAITING)
            .on(WAITING, SERVER, "start", CLIENTS_TURN)
            .on(CLIENTS_TURN, CLIENT, "move", THEIR_TURN)
            .on(CONNECTED, SERVER, "player 2", THEIR_TURN)
            .on(THEIR_TURN, SERVER, "continue", CLIENTS_TURN)
            .on(THEIR_TURN, SERVER, "result", "Game over");

    private boolean mustClose;

    LiangReferee() {
        super(CHART, LiangRules.BOOK);
    }

    @Override
    protected boolean isClientsTurn() {
        return in(CLIENTS_TURN) && !mustClose;
    }

    @Override
    public Debt debt() {
        if (mustClose) {
            return Debt.close(LiangRules.WARY);
        }
        return switch (state) {
            case CONNECTED -> Debt.answer(LiangRules.NUMBER, "00 00 00 01 or 00 00 00 02");
            case WAITING -> Debt.news(LiangRules.START, "00 00 00 01");
            case THEIR_TURN ->
                board.isOver()
                        ? Debt.answer(LiangRules.RESULT, Text.spacedHex(Ints.encode(Ints.status(board))))
                        : Debt.news(LiangRules.RELAY, "a status, a row and a column");
            default -> null;
        };
    }

    @Override
    protected void read(Message message) {
        if (message.from() == CLIENT) {
            readMove(message);
            mustClose |= message.isRejected();
        } else if (mustClose) {
            message.reject(
                    LiangRules.WARY,
                    message.whole(),
                    "The server plays on after an illegal move.",
                    "the connection closed");
        } else if (in(CONNECTED)) {
            readNumber(message);
        } else if (in(WAITING)) {
            // The textbook client ignores the value.
            message.describe("start", value(message, 0) + " (start)", "Player 2 has come; player 1 may open.");
            field(message, 0, "start", "Any integer here means: begin.");
            step(message, "start", LiangRules.START);
            phase = Scene.Phase.PLAYING;
        } else {
            readStatus(message);
        }
        if (!message.isRejected() && !message.isDeferred()) {
            message.markTelltale();
        }
    }

    private void readMove(Message message) {
        int cell = readCell(message, 0);
        message.describe(
                "move",
                value(message, 0) + " " + value(message, 1) + " (move)",
                cell == 0 ? "The client names no cell." : "The client plays cell " + cell + ".");
        if (phase == Scene.Phase.OVER) {
            message.reject(LiangRules.PATIENCE, message.whole(), "The game is over.", "nothing");
        } else if (!deferIfEarly(message, LiangRules.PATIENCE) && isLegal(message, 0, cell)) {
            step(message, "move", LiangRules.PATIENCE);
            place(cell);
        }
    }

    private void readNumber(Message message) {
        int number = value(message, 0);
        Field field = field(message, 0, "player", "1 plays X and opens; 2 plays O.");
        if (message.require(
                number == 1 || number == 2,
                LiangRules.NUMBER,
                field,
                "The player's number is " + spell(number) + ".",
                "00 00 00 01 or 00 00 00 02")) {
            message.describe("player", number + " (player " + number + ")", "This client is player " + number + ".");
            step(message, "player " + number, LiangRules.NUMBER);
            begin(number == 1 ? Seat.FIRST : Seat.SECOND, Board.CLASSIC);
            if (number == 1) {
                phase = Scene.Phase.WAITING;
            }
        }
    }

    private void readStatus(Message message) {
        int status = value(message, 0);
        boolean known = status >= 1 && status <= Ints.CONTINUE;
        Field field = field(message, 0, "status", known ? STATUSES.get(status - 1) : "No such status is defined.");
        if (!message.require(
                known,
                board.isOver() ? LiangRules.RESULT : LiangRules.RELAY,
                field,
                "The status is " + spell(status) + ".",
                "1, 2, 3 or 4")) {
            return;
        }
        boolean withMove = message.bytes().length > Integer.BYTES;
        int cell = withMove ? readCell(message, 1) : 0;
        String trigger = status == Ints.CONTINUE ? "continue" : "result";
        message.describe(
                trigger,
                status + (withMove ? " " + value(message, 1) + " " + value(message, 2) : "") + " (" + trigger + ")",
                (cell > 0 ? "The opponent played cell " + cell + ". " : "") + STATUSES.get(status - 1));
        boolean moves = withMove && !board.isOver() && in(THEIR_TURN);
        if (moves && !isLegal(message, 1, cell)) {
            return;
        }
        Board next = moves ? board.play(cell) : board;
        Rule rule = status == Ints.CONTINUE && !next.isOver() ? LiangRules.RELAY : LiangRules.RESULT;
        if (message.require(
                        status == Ints.status(next),
                        rule,
                        field,
                        "The board does not bear status " + status + " out.",
                        String.valueOf(Ints.status(next)))
                && step(message, trigger, rule)) {
            if (moves) {
                place(cell);
            }
            if (board.isOver()) {
                finish(board.result(you));
            }
        }
    }

    private int readCell(Message message, int index) {
        field(message, index, "row", "The row, from 0 at the top.");
        field(message, index + 1, "column", "The column, from 0 at the left.");
        return board.cell(value(message, index) + 1, value(message, index + 1) + 1);
    }

    private boolean isLegal(Message message, int index, int cell) {
        for (int i = index; i < index + 2; i++) {
            int value = value(message, i);
            Field field = message.fields().get(i);
            if (!message.require(
                    value >= 0 && value <= 2,
                    LiangRules.RANGE.apply(message.from()),
                    field,
                    "The " + field.name() + " is " + spell(value) + ".",
                    "0, 1 or 2")) {
                return false;
            }
        }
        return message.require(
                board.isFree(cell),
                LiangRules.FREE.apply(message.from()),
                Message.span(index * Integer.BYTES, 2 * Integer.BYTES),
                "Cell " + cell + " is taken.",
                "a free cell");
    }

    private static String spell(int value) {
        int swapped = Integer.reverseBytes(value);
        return value
                + (swapped > 0 && swapped <= Ints.CONTINUE ? ", which is " + swapped + " in the wrong byte order" : "");
    }

    private static int value(Message message, int index) {
        return Ints.decode(message.bytes(), index);
    }

    private static Field field(Message message, int index, String name, String meaning) {
        return message.field(
                name, index * Integer.BYTES, Integer.BYTES, String.valueOf(value(message, index)), meaning);
    }
}
