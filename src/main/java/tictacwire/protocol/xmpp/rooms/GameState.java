package tictacwire.protocol.xmpp.rooms;

import java.util.List;
import java.util.function.ToIntFunction;
import tictacwire.game.Board;
import tictacwire.game.Seat;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.Stanzas;
import tictacwire.wire.Text;

/**
 * The {@code state} element.
 *
 * @param opener the role that has the first seat
 */
public record GameState(Board board, String opener) {
    public Seat seat(String role) {
        return role.equals(opener) ? Seat.FIRST : Seat.SECOND;
    }

    public String role(Seat seat) {
        return seat == Seat.FIRST ? opener : Stanzas.otherRole(opener);
    }

    public String next() {
        return role(board.turn());
    }

    public char firstMark() {
        return opener.equals("x") ? 'X' : 'O';
    }

    public GameState play(int cell) {
        return new GameState(board.play(cell), opener);
    }

    public Element toXml() {
        Element marks = Element.of("board");
        for (int cell = 1; cell <= board.size(); cell++) {
            if (!board.isFree(cell)) {
                Element field = Element.of("field").with("row", board.row(cell)).with("col", board.col(cell));
                marks.add(field.append(role(board.at(cell))));
            }
        }
        return Element.of("state", Ns.TTT)
                .addText("rows", board.rows())
                .addText("cols", board.cols())
                .addText("strike", board.strike())
                .addText("next", next())
                .add(marks);
    }

    /** @throws IllegalArgumentException naming what makes the element no position */
    public static GameState parse(Element state) {
        ToIntFunction<String> size = name -> Text.number(state.child(name).text());
        Board board = Board.empty(size.applyAsInt("rows"), size.applyAsInt("cols"), size.applyAsInt("strike"));
        String next = state.child("next").text();
        if (!Stanzas.isRole(next)) {
            throw new IllegalArgumentException("The state does not say who is next.");
        }
        List<Element> fields = state.child("board").children("field");
        GameState empty = new GameState(board, fields.size() % 2 == 0 ? next : Stanzas.otherRole(next));
        for (Element field : fields) {
            int cell = board.cell(Text.number(field.get("row")), Text.number(field.get("col")));
            if (!board.isFree(cell) || !Stanzas.isRole(field.text())) {
                throw new IllegalArgumentException("A field is off the board, listed twice, or neither x nor o.");
            }
            board = board.with(cell, empty.seat(field.text()));
        }
        if (board.count(Seat.SECOND) != fields.size() / 2) {
            throw new IllegalArgumentException("The marks do not fit the role that is next.");
        }
        return new GameState(board, empty.opener);
    }

    /** The cell of a turn that is valid for this role now. */
    public int cellOf(Element turn, String role) throws InvalidTurn {
        List<Element> moves = turn.children("move");
        if (moves.size() != 1) {
            throw new InvalidTurn("<turn>", "A turn has exactly one move.", "one move");
        }
        Element move = moves.get(0);
        for (String attribute : List.of("id", "row", "col")) {
            if (move.get(attribute) == null) {
                throw new InvalidTurn("<move>", "The move has no " + attribute + ".", "id, row and col");
            }
        }
        if (!next().equals(role)) {
            throw new InvalidTurn("<turn>", "It is " + next() + "'s turn.", "nothing yet");
        }
        int id = board.marks() + 1;
        if (Text.number(move.get("id")) != id) {
            throw new InvalidTurn("id", "This is move number " + id + ".", "id='" + id + "'");
        }
        int row = Text.number(move.get("row"));
        int cell = board.cell(row, Text.number(move.get("col")));
        if (cell == 0) {
            String wrong = board.cell(row, 1) == 0 ? "row" : "col";
            throw new InvalidTurn(wrong, "The move is off the board.", "a row and a column that count from 1");
        }
        if (!board.isFree(cell)) {
            throw new InvalidTurn("<move>", "That cell is taken.", "a free cell");
        }
        return cell;
    }

    public static final class InvalidTurn extends Exception {
        private static final long serialVersionUID = 1L;

        public final String field;
        public final String expected;

        InvalidTurn(String field, String message, String expected) {
            super(message, null, false, false);
            this.field = field;
            this.expected = expected;
        }
    }
}
