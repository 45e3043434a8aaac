package tictacwire.protocol.lab7;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import tictacwire.game.Board;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.referee.Chart;
import tictacwire.referee.Debt;
import tictacwire.referee.Message;
import tictacwire.referee.Problem;
import tictacwire.referee.Referee;
import tictacwire.referee.Scene;
import tictacwire.wire.Field;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** Keeps every game of a connection; the scene and the state are those of the game last touched. */
final class Lab7Referee extends Referee {
    static final String STRAY = "stray";

    private static final String NO_GAME = "No game";
    private static final String SERVERS_TURN = "Server's turn";
    private static final String CLIENTS_TURN = "Client's turn";
    private static final String SERVER_ACKNOWLEDGES = "Server must acknowledge";
    private static final String CLIENT_ACKNOWLEDGES = "Client must acknowledge";

    private static final Chart CHART = new Chart()
            .on(NO_GAME, CLIENT, "New Game", SERVERS_TURN)
            .on(SERVERS_TURN, SERVER, "Move", CLIENTS_TURN)
            .on(CLIENTS_TURN, CLIENT, "Move", SERVERS_TURN)
            .on(SERVERS_TURN, SERVER, "last Move", CLIENT_ACKNOWLEDGES)
            .on(CLIENTS_TURN, CLIENT, "last Move", SERVER_ACKNOWLEDGES)
            .on(CLIENT_ACKNOWLEDGES, CLIENT, "Game Over", NO_GAME)
            .on(SERVER_ACKNOWLEDGES, SERVER, "Game Over", NO_GAME);

    private record Game(Board board, int sequence, String state) {}

    private final Map<Integer, Game> games = new HashMap<>();
    private Lab7Frame frame;
    private int unanswered;
    private int number;
    private int sequence;
    private boolean mustClose;
    private boolean strayed;

    Lab7Referee() {
        super(CHART, Lab7Rules.BOOK);
    }

    /** The frame in the latest message. */
    Lab7Frame frame() {
        return frame;
    }

    int gameNumber() {
        return number;
    }

    int nextSequence() {
        return sequence + 1;
    }

    boolean isIdle() {
        return in(NO_GAME);
    }

    boolean clientMustAcknowledge() {
        return in(CLIENT_ACKNOWLEDGES);
    }

    @Override
    protected boolean isClientsTurn() {
        return in(CLIENTS_TURN) && !mustClose;
    }

    @Override
    public Debt debt() {
        if (mustClose) {
            return Debt.close(Lab7Rules.CLOSES);
        }
        if (in(SERVER_ACKNOWLEDGES)) {
            return Debt.answer(
                    Lab7Rules.GAME_OVER.apply(SERVER),
                    Text.spacedHex(Lab7Frame.gameOver(nextSequence(), number).bytes()));
        }
        if (!in(SERVERS_TURN)) {
            return null;
        }
        return Debt.news(
                sequence > 0 ? Lab7Rules.REPLY : games.isEmpty() ? Lab7Rules.OPENS : Lab7Rules.SHARED,
                "a Move with sequence " + nextSequence());
    }

    @Override
    public Problem closed(Side by, boolean prompt) {
        if (by == CLIENT && in(CLIENT_ACKNOWLEDGES)) {
            return new Problem(
                    result == Result.DRAW ? Lab7Rules.CLIENT_DRAW : Lab7Rules.GAME_OVER.apply(CLIENT),
                    0,
                    0,
                    "The client closed without Game Over.",
                    Text.spacedHex(Lab7Frame.gameOver(nextSequence(), number).bytes()));
        }
        if (by == SERVER && strayed && !mustClose && !games.isEmpty()) {
            return new Problem(
                    Lab7Rules.IGNORES,
                    0,
                    0,
                    "The server closed the connection over a move in an unknown game.",
                    "silence");
        }
        return super.closed(by, prompt);
    }

    @Override
    protected void read(Message message) {
        frame = Lab7Frame.read(message);
        check(message);
        if (message.from() == CLIENT) {
            mustClose |= message.isRejected();
            strayed = message.is(STRAY);
        }
    }

    private void check(Message message) {
        Side from = message.from();
        boolean known =
                frame.command() <= Lab7Frame.GAME_OVER && (from == CLIENT || frame.command() != Lab7Frame.NEW_GAME);
        if (known && frame.version() == Lab7Frame.VERSION && frame.sequence() <= 10) {
            message.markTelltale();
        }
        if (known || frame.version() == Lab7Frame.VERSION) {
            describe(message);
        }
        if (from == SERVER && mustClose) {
            message.reject(
                    Lab7Rules.CLOSES, message.whole(), "The server answers an illegal frame.", "the connection closed");
            return;
        }
        if (from == SERVER && strayed && debt() == null) {
            message.reject(
                    Lab7Rules.NUMBER,
                    message.whole(),
                    "The server answers a frame for a game that is not running.",
                    "silence");
            return;
        }
        message.require(
                frame.version() == Lab7Frame.VERSION,
                Lab7Rules.VERSION.apply(from),
                field(message, 0),
                "The version is " + hex(frame.version()) + ".",
                "05");
        if (message.isRejected()
                || !message.require(
                        known,
                        Lab7Rules.COMMAND.apply(from),
                        field(message, 2),
                        "The " + from + " has no command " + hex(frame.command()) + ".",
                        from == CLIENT ? "00, 01 or 02" : "01 or 02")) {
            return;
        }
        if (frame.command() == Lab7Frame.NEW_GAME) {
            readNewGame(message);
        } else {
            readInGame(message);
        }
    }

    private void readNewGame(Message message) {
        if (requireSequence(message, 0)) {
            unanswered++;
            begin(Seat.SECOND, Board.CLASSIC);
            phase = Scene.Phase.WAITING;
            sequence = 0;
            state = NO_GAME;
            step(message, "New Game", Lab7Rules.COMMAND.apply(CLIENT));
        }
    }

    private void readInGame(Message message) {
        Side from = message.from();
        Game game = games.get(frame.game());
        boolean opens = from == SERVER && unanswered > 0 && (game == null || frame.sequence() == 1);
        if (opens) {
            game = new Game(Board.CLASSIC, 0, SERVERS_TURN);
        }
        if (game == null) {
            readStray(message);
            return;
        }
        message.kept(from == CLIENT ? Lab7Rules.KNOWN_GAME : Lab7Rules.NUMBER);
        if (!requireSequence(message, game.sequence() + 1)) {
            return;
        }
        boolean moves = frame.command() == Lab7Frame.MOVE;
        if (moves && !isLegalMove(message, game)) {
            return;
        }
        Board next = moves ? game.board().play(frame.cell()) : game.board();
        String after = CHART.next(game.state(), from, !moves ? "Game Over" : next.isOver() ? "last Move" : "Move");
        if (!message.require(
                after != null,
                (moves ? Lab7Rules.FREE : Lab7Rules.GAME_OVER).apply(from),
                field(message, 2),
                frame.commandName() + " is out of place in the state \"" + game.state() + "\".",
                CHART.allowed(game.state(), from))) {
            return;
        }
        if (opens) {
            unanswered--;
        }
        if (from == SERVER && moves) {
            message.kept(opens ? Lab7Rules.OPENS : Lab7Rules.REPLY);
        }
        if (from == CLIENT && !moves && next.result(Seat.FIRST) == Result.DRAW) {
            message.kept(Lab7Rules.CLIENT_DRAW);
        }
        show(new Game(next, frame.sequence(), after), moves ? frame.cell() : lastMove);
    }

    private void readStray(Message message) {
        String text = "No game " + frame.game() + " runs on this connection.";
        String expected = games.isEmpty() ? "New Game first" : "game " + number;
        if (message.from() == SERVER) {
            message.reject(Lab7Rules.NUMBER, field(message, 4), text, expected);
        } else {
            message.describe(STRAY, message.label(), "A frame for a game that is not running; it gets no answer.");
            message.note(Lab7Rules.KNOWN_GAME, field(message, 4), text, expected);
        }
    }

    private boolean isLegalMove(Message message, Game game) {
        int cell = frame.cell();
        Side from = message.from();
        String expected = frame.position() >= 1 && frame.position() <= 9 ? hex('0' + frame.position()) : "31 to 39";
        return message.require(
                        game.board().contains(cell),
                        Lab7Rules.POSITION.apply(from),
                        field(message, 3),
                        "The position is " + hex(frame.position()) + ".",
                        expected)
                && message.require(
                        !game.board().isOver(),
                        Lab7Rules.GAME_OVER.apply(from),
                        field(message, 2),
                        "The game is decided.",
                        "02, Game Over")
                && message.require(
                        game.board().isFree(cell),
                        Lab7Rules.FREE.apply(from),
                        field(message, 3),
                        "Cell " + cell + " is taken.",
                        "a free cell");
    }

    private void show(Game game, int cell) {
        begin(Seat.SECOND, game.board());
        lastMove = cell;
        number = frame.game();
        sequence = game.sequence();
        state = game.state();
        if (board.isOver()) {
            finish(board.result(you));
        }
        if (in(NO_GAME)) {
            games.remove(number);
        } else {
            games.put(number, game);
        }
    }

    private boolean requireSequence(Message message, int expected) {
        return message.require(
                frame.sequence() == expected,
                Lab7Rules.SEQUENCE.apply(message.from()),
                field(message, 1),
                "The sequence number is " + frame.sequence() + ".",
                hex(expected));
    }

    private void describe(Message message) {
        String name = frame.commandName();
        String who = "The " + message.from();
        String cell = field(message, 3).value();
        String label = "#" + frame.sequence() + " ";
        switch (frame.command()) {
            case Lab7Frame.NEW_GAME -> message.describe(name, label + name, who + " asks for a game.");
            case Lab7Frame.MOVE ->
                message.describe(
                        name, label + "Move " + cell, who + " plays cell " + cell + " in game " + frame.game() + ".");
            case Lab7Frame.GAME_OVER ->
                message.describe(name, label + name, who + " acknowledges the end of game " + frame.game() + ".");
            default -> message.describe("malformed", label + "command " + name, "A frame with an unknown command.");
        }
    }

    private static Field field(Message message, int index) {
        return message.fields().get(index);
    }

    private static String hex(int value) {
        return HexFormat.of().toHexDigits((byte) value);
    }
}
