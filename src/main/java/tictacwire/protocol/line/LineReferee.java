package tictacwire.protocol.line;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import tictacwire.game.Board;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.referee.Chart;
import tictacwire.referee.Debt;
import tictacwire.referee.Message;
import tictacwire.referee.Referee;
import tictacwire.referee.Rule;
import tictacwire.referee.Scene;
import tictacwire.wire.Field;
import tictacwire.wire.Text;

final class LineReferee extends Referee {
    private static final String CONNECTED = "Connected";
    private static final String BOARD_DUE = "Board due";
    private static final String PROMPT_DUE = "Prompt due";
    private static final String CLIENTS_TURN = "Client's turn";
    private static final String REFUSAL_DUE = "Refusal due";

    private static final Chart CHART = new Chart()
            .on(CONNECTED, SERVER, "WELCOME", BOARD_DUE)
            .on(BOARD_DUE, SERVER, "BOARD IS", PROMPT_DUE)
            .on(PROMPT_DUE, SERVER, "YOUR TURN", CLIENTS_TURN)
            .on(CLIENTS_TURN, CLIENT, "move", BOARD_DUE)
            .on(CLIENTS_TURN, CLIENT, "bad move", REFUSAL_DUE)
            .on(REFUSAL_DUE, SERVER, "ILLEGAL", PROMPT_DUE)
            .on(PROMPT_DUE, SERVER, "result", "Game over");

    private ServerLine refusal;
    private boolean lastWasBare;

    LineReferee() {
        super(CHART, LineRules.BOOK);
    }

    /** The refusal that the client's last line has earned, or null. */
    ServerLine refusal() {
        return in(REFUSAL_DUE) ? refusal : null;
    }

    @Override
    protected boolean isClientsTurn() {
        return in(CLIENTS_TURN);
    }

    @Override
    public Debt debt() {
        return switch (state) {
            case CONNECTED -> Debt.news(LineRules.WELCOME, "WELCOME TO TICTACTOE! PLAYER IS X or O");
            case BOARD_DUE -> Debt.news(boardRule(), "BOARD IS and nine cells");
            case REFUSAL_DUE ->
                Debt.answer(refusal == ServerLine.ILLEGAL_MOVE ? LineRules.TAKEN : LineRules.INPUT, refusal.phrase);
            case PROMPT_DUE ->
                board.isOver()
                        ? Debt.answer(LineRules.RESULT, ServerLine.announcing(board.result(you)).phrase)
                        : Debt.answer(LineRules.PROMPT, "YOUR TURN");
            default -> null;
        };
    }

    @Override
    protected void read(Message message) {
        String text = message.text();
        int ending = Text.terminatorLength(text);
        String body = text.substring(0, text.length() - ending);
        if (message.from() == CLIENT) {
            readInput(message, body, ending);
        } else {
            readServerLine(message, body, ending);
        }
        if (ending > 0) {
            message.field("terminator", body.length(), ending, ending == 2 ? "CRLF" : "LF", "Ends the line.");
        }
    }

    private void readInput(Message message, String body, int ending) {
        boolean late = lastWasBare && body.isEmpty();
        lastWasBare = ending == 0;
        if (late) {
            message.describe(Message.FILLER, "line ending", "The late ending of the line before.");
            return;
        }
        int cell = body.isEmpty() ? -1 : Text.number(body.substring(0, 1));
        Field first;
        if (cell >= 1) {
            message.describe("move", Text.escape(body), "The client plays cell " + cell + ".");
            first = message.field("cell", 0, 1, String.valueOf(cell), "The cell to mark, as a character from 1 to 9.");
        } else {
            message.describe(
                    "bad input", body.isEmpty() ? "empty line" : Text.escape(body), "This line names no cell.");
            first = Message.span(0, 1);
        }
        if (phase == Scene.Phase.OVER) {
            message.reject(LineRules.PATIENCE, first, "The game is over.", "nothing");
            return;
        }
        if (deferIfEarly(message, LineRules.PATIENCE)) {
            return;
        }
        refusal = ServerLine.ILLEGAL_INPUT;
        if (message.require(
                cell >= 1, LineRules.DIGIT, first, "The line does not start with a digit from 1 to 9.", "1 to 9")) {
            message.prefer(
                    body.length() == 1 || body.equals(cell + "\r"),
                    LineRules.ONLY_DIGIT,
                    Message.span(1, body.length() - 1),
                    "More follows the digit; it is ignored.",
                    "the end of the line");
            refusal = ServerLine.ILLEGAL_MOVE;
            pending = message.require(
                            board.isFree(cell), LineRules.FREE, first, "Cell " + cell + " is taken.", "a free cell")
                    ? cell
                    : 0;
        }
        step(message, message.isRejected() ? "bad move" : "move", LineRules.PATIENCE);
    }

    private void readServerLine(Message message, String body, int ending) {
        String text = body.stripTrailing();
        ServerLine line = ServerLine.nearest(text);
        if (!line.matches(text)) {
            int wrong = line.firstWrongByte(text);
            if (wrong > 4) {
                message.describe("misspelt", Text.escape(text), "This is nearly a line of the protocol.");
            }
            message.reject(
                    in(CONNECTED) ? LineRules.WELCOME : LineRules.WORDING,
                    Message.span(wrong, text.length() - wrong),
                    "The protocol has no such line.",
                    wrong > 2 || debt() == null ? line.example() : debt().expected());
            return;
        }
        message.markTelltale();
        message.describe(line.trigger, text, line.meaning);
        Field phrase = message.field("phrase", 0, line.phrase.length(), line.phrase.strip(), line.meaning);
        message.prefer(
                line != ServerLine.COMPUTER_WINS,
                LineRules.WORDING,
                phrase,
                "COMPUTER WINS is taken as SERVER WINS.",
                "SERVER WINS");
        message.prefer(
                ending > 0 && text.length() == body.length(),
                LineRules.TIDY,
                Message.span(text.length(), body.length() - text.length()),
                ending == 0 ? "The line has no ending." : "White space trails the line.",
                "CRLF");
        String argument = text.substring(phrase.length());
        if (argument.contains("0")) {
            message.note(
                    LineRules.ZERO, Message.span(text.indexOf('0'), 1), "The digit 0 is taken as the letter O.", "O");
        }
        argument = argument.replace('0', 'O');
        switch (line) {
            case WELCOME -> readWelcome(message, argument);
            case BOARD -> readBoard(message, argument);
            case YOUR_TURN -> readPrompt(message);
            case ILLEGAL_MOVE, ILLEGAL_INPUT -> readRefusal(message, line);
            default -> readResult(message, line);
        }
    }

    private void readWelcome(Message message, String mark) {
        message.field("mark", ServerLine.WELCOME.phrase.length(), 1, mark, "The client's mark. X opens.");
        message.describe(
                "WELCOME", "WELCOME … PLAYER IS " + mark, "The server greets the client, who plays " + mark + ".");
        if (step(message, "WELCOME", owedRule())) {
            begin(mark.equals("X") ? Seat.FIRST : Seat.SECOND, Board.CLASSIC);
        }
    }

    private void readBoard(Message message, String cells) {
        int offset = ServerLine.BOARD.phrase.length();
        Field field =
                message.field("board", offset, 9, cells, "The cells from top left to bottom right; a dot is free.");
        Board shown = Board.parse(cells, 'X');
        Board before = pending == 0 ? board : board.play(pending);
        boolean serverMoves = you != null && before.turn() != you && !before.isOver();
        int cell = shown.moveSince(before);
        message.describe(
                "BOARD IS",
                message.label(),
                cell > 0 && serverMoves
                        ? "The server plays cell " + cell + " and shows the board."
                        : "The server shows the board.");
        if (you != null && shown.equals(before) && (serverMoves || !in(BOARD_DUE))) {
            message.note(
                    LineRules.ONCE, field, "This board holds no new move of the server's.", "one board for each move");
            if (pending != 0) {
                place(pending);
            }
            return;
        }
        Rule rule = owedRule();
        if (!step(message, "BOARD IS", rule)) {
            return;
        }
        message.kept(LineRules.ONCE);
        int wrong = serverMoves ? shown.firstWrongCell(before) : Math.max(1, shown.firstDifference(before));
        message.require(
                serverMoves ? cell > 0 : shown.equals(before),
                rule,
                Message.span(offset + wrong - 1, 1),
                "Cell " + wrong + " does not follow from the moves so far.",
                before.text('X') + (serverMoves ? " with one more " + mark(you.other()) : ""));
        if (!message.isRejected()) {
            if (pending != 0) {
                place(pending);
            }
            if (serverMoves) {
                place(cell);
            }
        }
    }

    private void readPrompt(Message message) {
        if (in(BOARD_DUE) && board.marks() == 0 && pending == 0 && you == Seat.FIRST) {
            message.note(LineRules.OPENING, message.whole(), "The opening board is missing.", "BOARD IS .........");
            state = PROMPT_DUE;
        }
        if (!board.isOver()
                || message.require(
                        !in(PROMPT_DUE),
                        LineRules.RESULT,
                        message.whole(),
                        "The game is decided, yet the server asks for a move.",
                        ServerLine.announcing(board.result(you)).phrase)) {
            step(message, "YOUR TURN", owedRule());
        }
    }

    private void readRefusal(Message message, ServerLine line) {
        Rule rule = owedRule();
        if (step(message, "ILLEGAL", rule)) {
            message.prefer(
                    line == refusal,
                    rule,
                    Message.span(8, line.phrase.length() - 8),
                    "This is the other refusal.",
                    refusal.phrase);
        }
    }

    private void readResult(Message message, ServerLine line) {
        Result actual = you == null ? null : board.result(you);
        String expected = actual == null ? "the game to go on" : ServerLine.announcing(actual).phrase;
        if (message.require(
                        line.result() == actual,
                        LineRules.RESULT,
                        message.whole(),
                        "The board does not bear this result out.",
                        expected)
                && step(message, "result", LineRules.RESULT)) {
            finish(actual);
        }
    }

    private Rule boardRule() {
        return board.marks() == 0 && pending == 0 ? LineRules.OPENING : LineRules.BOARD;
    }

    /** The rule that a message breaks by coming in place of what is due. */
    private Rule owedRule() {
        return debt() == null ? LineRules.PROMPT : debt().rule();
    }
}
