package tictacwire.check.client;

import static tictacwire.wire.Side.CLIENT;

import java.util.function.BooleanSupplier;
import tictacwire.check.Patience;
import tictacwire.check.Stop;
import tictacwire.check.Verdict;
import tictacwire.check.program.RunningProgram;
import tictacwire.game.Board;
import tictacwire.machine.Protocol;
import tictacwire.referee.Problem;
import tictacwire.referee.Rule;
import tictacwire.referee.Scene;
import tictacwire.referee.Stranger;
import tictacwire.traffic.recording.Event;
import tictacwire.wire.Framer;
import tictacwire.wire.Text;

/** One run of a client, from its start to the end of its game. */
final class Rehearsal {
    /** How long the first turn waits for a move that comes by itself. */
    private static final int FIRST_GRACE_MILLIS = 1000;

    private static final int GRACE_MILLIS = 30;
    private static final int LINGER_MILLIS = 400;
    private static final int MAX_TURNS = 80;

    /** Who chooses the client's moves. */
    enum Mover {
        UNKNOWN,
        ITSELF,
        TYPED
    }

    final Stage stage;
    Mover mover;
    /** Why the scenario cannot be told with this client, or null. */
    String skipped;
    /** Why it went wrong without a rule to show for it, or null. */
    String stopped;

    String note = "";
    /** What was typed last, until a move for it has been taken; or null. */
    String typed;

    Verdict.Output output;

    private final Cue cue;
    private final RunningProgram program;
    private final Patience patience;
    private final Typing typing;
    private final Protocol protocol;
    private boolean tempted;

    /** @param program null where a person starts and plays the client */
    Rehearsal(Stage stage, Cue cue, RunningProgram program, ClientCheck.Settings settings, Mover mover) {
        this.stage = stage;
        this.cue = cue;
        this.program = program;
        this.mover = mover;
        protocol = stage.flow.protocol();
        patience = settings.patience();
        typing = settings.typing();
    }

    void run() {
        try {
            play();
        } catch (Stop e) {
            if (e.kind == Stop.Kind.NOT_APPLICABLE) {
                skipped = e.getMessage();
            } else {
                stopped = e.getMessage();
            }
        }
        if (stage.needsPauses() && (cue.twist() == Cue.Twist.SPLIT || cue.twist() == Cue.Twist.JOINED)) {
            skipped = "Nothing marks the end of a message in this client's dialect.";
        }
        if (program != null) {
            program.awaitExit(stopped == null ? 0 : LINGER_MILLIS);
            output = program.output();
        }
    }

    boolean hasConnected() {
        return stage.connections() > 0;
    }

    private void play() {
        // Where the client speaks first, it may ask for its move before it connects.
        if (!stage.scene().yourTurn() || mover == Mover.ITSELF) {
            awaitConnection();
        }
        for (int turn = 0; !stage.scene().isOver(); turn++) {
            if (turn == MAX_TURNS) {
                throw new Stop("The game does not come to an end.");
            }
            if (!await(
                    () -> stage.scene().isOver()
                            || (stage.isIdle() && stage.scene().yourTurn()),
                    patience.answerMillis())) {
                throw silence("its next message");
            }
            if (cue.twist() == Cue.Twist.VANISH && stage.scene().board().marks() >= 2) {
                vanish();
                return;
            }
            if (stage.scene().yourTurn()) {
                move();
            }
        }
        finish();
    }

    private void awaitConnection() {
        String hint = program == null ? "." : ". It gets the address as {host} and {port} in the command.";
        if (!poll(this::hasConnected, patience.startMillis())) {
            throw new Stop(
                    hasExited()
                            ? "The program ended before it connected."
                            : "The client did not connect within " + Patience.text(patience.startMillis()) + hint);
        }
    }

    private void move() {
        int before = stage.messages;
        int marks = stage.scene().board().marks();
        BooleanSupplier moved = () -> stage.messages > before;
        if (mover != Mover.ITSELF
                && await(
                        moved,
                        mover == Mover.UNKNOWN
                                ? Math.min(FIRST_GRACE_MILLIS, patience.answerMillis())
                                : GRACE_MILLIS)) {
            mover = mover == Mover.UNKNOWN
                            && (stage.scene().board().marks() > marks
                                    || stage.scene().pending() > 0)
                    ? Mover.ITSELF
                    : mover;
            return;
        }
        if (mover != Mover.ITSELF) {
            mover = Mover.TYPED;
            if (cue.twist() == Cue.Twist.REFUSAL && !tempted && stage.scene().lastMove() > 0) {
                tempt();
                return;
            }
            Board board = stage.scene().board();
            int cell = cue.scripted(board) > 0
                    ? cue.scripted(board)
                    : board.freeCells().get(0);
            stage.referee().foretell(cell);
            typed = typing.of(cell);
            program.type(typed);
        }
        if (!hasConnected()) {
            awaitConnection();
        }
        // A client may have more to say first, such as a resent packet.
        Scene asked = stage.scene();
        int refused = stage.refused;
        if (!await(
                () -> !stage.scene().equals(asked)
                        || stage.refused > refused
                        || (mover == Mover.ITSELF && moved.getAsBoolean()),
                patience.answerMillis())) {
            throw silence(typed == null ? "a move" : "the move for \"" + Text.escape(typed) + "\", which was typed");
        }
        typed = null;
    }

    /** Types the cell that the opponent has just taken. */
    private void tempt() {
        tempted = true;
        int seen = stage.observations.size();
        int before = stage.messages;
        program.type(typing.of(stage.scene().lastMove()));
        stage.scheduler.waitUntil(() -> stage.messages > before, LINGER_MILLIS);
        if (stage.messages == before) {
            note = "The client kept the taken cell to itself, so the server's refusal was not covered.";
            return;
        }
        stage.scheduler.waitUntil(() -> false, Framer.QUIET_MILLIS + GRACE_MILLIS);
        if (stage.hasServerClosed()) {
            throw new Stop("The client sends a taken cell, and this protocol has no refusal for it.");
        }
        stage.observations.subList(seen, stage.observations.size()).clear();
    }

    private void finish() {
        await(stage::isIdle, patience.answerMillis());
        await(() -> stage.referee().closed(CLIENT, true) == null, patience.answerMillis());
        Problem owed = stage.referee().closed(CLIENT, true);
        if (owed != null) {
            stage.flush();
            stage.observe(
                    stage.hungUp
                            ? owed
                            : Problem.of(
                                    owed.rule(),
                                    "Nothing came within " + Patience.text(patience.answerMillis()) + ".",
                                    owed.expected()),
                    null,
                    "nothing",
                    true);
            return;
        }
        // A client that has not noticed the end takes another move.
        if (!poll(() -> stage.hungUp, LINGER_MILLIS / 2)
                && mover == Mover.TYPED
                && !stage.scene().board().freeCells().isEmpty()) {
            program.type(typing.of(stage.scene().board().freeCells().get(0)));
            poll(() -> stage.hungUp, LINGER_MILLIS);
        }

        if (cue.twist() == Cue.Twist.JOINED && !stage.hasJoined()) {
            skip("The server never has two messages to send in a row.");
        }
    }

    private void vanish() {

        int connections = stage.connections();
        stage.vanish();
        BooleanSupplier noticed = () -> hasExited() || stage.connections() > connections;
        if (!poll(noticed, LINGER_MILLIS)) {
            program.type(typing.of(stage.scene().board().freeCells().get(0)));
        }
        if (!poll(noticed, patience.answerMillis()) && !hasExited()) {
            throw new Stop("The server has closed the connection, and " + Patience.text(patience.answerMillis())
                    + " later the program has neither ended nor dialled again.");
        }
        stage.observations.clear();
    }

    private static void skip(String reason) {
        throw new Stop(Stop.Kind.NOT_APPLICABLE, reason);
    }

    private boolean hasExited() {
        return program != null && !program.isRunning();
    }

    /** Waits for a condition that a process's exit may bring about, which no socket tells of. */
    private boolean poll(BooleanSupplier condition, long millis) {
        for (long deadline = stage.scheduler.millis() + millis; stage.scheduler.millis() < deadline; ) {
            boolean exited = hasExited();
            if (stage.scheduler.waitUntil(condition, 25)) {
                return true;
            }
            if (exited) {
                break;
            }
        }
        return condition.getAsBoolean();
    }

    /** The time that our own messages take to go out is not the client's. */
    private boolean await(BooleanSupplier condition, long millis) {
        BooleanSupplier ended =
                () -> condition.getAsBoolean() || stage.isBroken() || (stage.hungUp && !protocol.reconnects());
        for (int round = 0; round < MAX_TURNS && !ended.getAsBoolean(); round++) {
            stage.scheduler.waitUntil(() -> ended.getAsBoolean() || stage.isIdle());
            if (!stage.scheduler.waitUntil(() -> ended.getAsBoolean() || !stage.isIdle(), millis)) {
                break;
            }
        }
        if (stage.isBroken()) {
            throw new Stop("The client broke a rule.");
        }
        return condition.getAsBoolean();
    }

    private Stop silence(String expected) {
        stage.flush();

        boolean gone = stage.hungUp && (!protocol.reconnects() || hasExited());
        String text = gone
                ? "The client hung up before the game's end."
                : "Nothing came within " + Patience.text(patience.answerMillis()) + ".";
        Rule rule = protocol.rules().playsOn;
        boolean mute = stage.flow.events().stream()
                .noneMatch(event -> event.kind() == Event.Kind.DATA && event.from() == CLIENT);
        stage.observe(
                Problem.of(rule, text, expected).because(mute && !gone ? Stranger.silence(CLIENT) : ""),
                null,
                gone ? "the end of the connection" : "nothing",
                true);
        return new Stop(text);
    }
}
