package tictacwire.check.server;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import tictacwire.check.Stop;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Seat;
import tictacwire.machine.Setup;
import tictacwire.referee.Debt;
import tictacwire.referee.Rule;
import tictacwire.referee.Scene;

/** The one or two connections of one game on the server under test. */
final class Game {
    final List<Probe> probes = new ArrayList<>();

    final Sitting sitting;
    private final Setup setup;
    private final boolean alone;
    /** The moves of a game whose two players are ours. */
    private Board played = Board.CLASSIC;
    /** The board with our latest move, while the server has not answered that. */
    private Board offered;

    private boolean learnt;
    private boolean adopted;
    private int moves;
    private int atWelcome = -1;

    Game(Sitting sitting, Setup setup) {
        this.sitting = sitting;
        this.setup = setup;
        alone = sitting.protocol.players() == 1;
    }

    /** Connects one more player. */
    Probe join(boolean manual) {
        Probe probe = new Probe(sitting, setup, manual);
        probe.game = this;
        probe.connect();
        probes.add(probe);
        return probe;
    }

    /** The second player, if that one waits for a partner because the first was paired with somebody else; or null. */
    Probe stranded() {
        if (probes.size() < 2 || adopted) {
            return null;
        }
        Probe second = probes.get(1);
        boolean waits = !second.hasEnded() && second.scene().phase() == Scene.Phase.WAITING;
        Probe first = probes.get(0);
        return waits && (first.hasEnded() || first.scene().phase() != Scene.Phase.WAITING) ? second : null;
    }

    /** Takes over a player who is waiting for an opponent. */
    void adopt(Probe probe) {
        probe.client.referee().foretell(0);
        adopted = true;
        probe.game = this;
        probes.add(probe);
    }

    /** Connects one more player, and waits until the server has taken it. */
    Probe seat() {
        Probe probe = join(false);
        if (sitting.habits.greets) {
            probe.awaitAnything();
        }
        awaitWelcome(probe);
        return probe;
    }

    private void awaitWelcome(Probe probe) {
        if (!sitting.waitUntil(() -> probe.scene().phase() != Scene.Phase.CONNECTING || probe.hasEnded(), null)
                || probe.hasEnded()) {
            throw stopFor(probe);
        }
    }

    /** Connects the missing players one after the other, so that the server seats them in a known order. */
    void connect() {
        probes.forEach(this::awaitWelcome);
        while (probes.size() < sitting.protocol.players()) {
            seat();
        }
        probes.forEach(probe -> probe.client.opponentArrived(probe.equals(probes.get(0))));
    }

    /** Connects, and goes on until the server has shown that it plays: where the client speaks first, by an answer. */
    Probe start(Bot bot) {
        connect();
        Probe onTurn = nextTurn();
        if (moves == 0 && onTurn != null && onTurn.hasHeard()) {
            atWelcome = sitting.observations.size();
        }
        if (moves == 0 && (onTurn == null || !onTurn.hasHeard() || sitting.habits.greets)) {
            step(bot);
            return nextTurn();
        }
        return onTurn;
    }

    /** How many observations came before the server, in words of its own, gave a player the turn; -1 if it never did. */
    int atWelcome() {
        return atWelcome;
    }

    Probe opponentOf(Probe probe) {
        return probes.get(probes.size() - 1 - probes.indexOf(probe));
    }

    /** The client's seat, or the first where both players are ours; null before the server has told it. */
    Seat ourSeat() {
        return alone ? probes.get(0).scene().you() : Seat.FIRST;
    }

    /** Every move that has been made, whether or not the server has shown it. */
    Board board() {
        if (!alone || probes.isEmpty()) {
            return played;
        }
        Scene scene = probes.get(0).scene();
        Board shown = scene.pending() == 0 ? scene.board() : scene.board().play(scene.pending());
        // A server that names the result in place of its last move leaves that move to be worked out.
        return !scene.isOver() || shown.isOver()
                ? shown
                : shown.freeCells().stream()
                        .map(shown::play)
                        .filter(last -> last.result(scene.you()) == scene.result())
                        .findFirst()
                        .orElse(shown);
    }

    int moves() {
        return moves;
    }

    boolean isRunning() {
        return probes.size() == sitting.protocol.players()
                && probes.stream()
                        .allMatch(probe -> !probe.hasEnded() && probe.scene().phase() == Scene.Phase.PLAYING);
    }

    boolean canGoOn() {
        return !probes.isEmpty() && probes.stream().noneMatch(probe -> probe.hasEnded() || probe.client.isManual());
    }

    /** Waits until the server owes nothing, and returns who is on turn; null when the game is over. */
    Probe nextTurn() {
        sitting.waitUntil(
                () -> isSettled()
                        || probes.stream()
                                .anyMatch(probe ->
                                        probe.hasEnded() && !probe.scene().isOver()),
                null);
        if (!isSettled()) {
            // Whoever is owed an answer, or else has heard of fewer moves, is the one that the server neglects.
            throw stopFor(Collections.min(
                    probes,
                    Comparator.comparing((Probe probe) -> probe.debt() == null && !probe.hasEnded())
                            .thenComparing(probe -> !probe.owesNow())
                            .thenComparing(probe -> probe.scene().you() != null)
                            .thenComparingInt(probe -> probe.scene().board().marks())));
        }
        if (alone) {
            learnReply();
        } else {
            requireOneGame();
        }
        return probes.stream()
                .filter(probe -> probe.scene().yourTurn())
                .findFirst()
                .orElse(null);
    }

    private boolean isSettled() {
        probes.stream()
                .filter(probe ->
                        probe.scene().you() == null && opponentOf(probe).scene().yourTurn())
                .forEach(probe -> probe.client.opponentOpens());
        if (probes.stream().anyMatch(probe -> probe.owesNow() || probe.scene().you() == null)) {
            return false;
        }
        return probes.stream().anyMatch(probe -> probe.scene().yourTurn() && !probe.hasEnded())
                || probes.stream().allMatch(probe -> probe.scene().isOver())
                || (!alone
                        && probes.get(0).scene().you() == probes.get(1).scene().you());
    }

    private void learnReply() {
        Probe probe = probes.get(0);
        Board before = offered == null ? Board.CLASSIC : offered;
        int reply = probe.scene().board().moveSince(before);
        if (reply > 0 && !learnt && Position.of(before) != null) {
            sitting.bench.opponent.saw(Position.of(before), reply);
        }
        learnt = true;
        // Otherwise our next move could cross the close, and would have to be sent again.
        if (sitting.habits.closesAfterReply && moves > 0 && !probe.scene().isOver()) {
            sitting.pause(() -> !probe.isReadable(), sitting.habits.hasteMillis());
        }
    }

    /** Each connection's referee sees only its half. */
    private void requireOneGame() {
        Rule rule = sitting.protocol.rules().oneGame;
        Probe second = probes.get(1);
        Scene scene = second.scene();
        second.demand(
                scene.you() != probes.get(0).scene().you(),
                rule,
                "Both players are told that they are " + scene.mark(scene.you()) + ".",
                "one X and one O");
        for (Probe probe : probes) {
            played = probe.scene().board().marks() > played.marks()
                    ? probe.scene().board()
                    : played;
            probe.demand(
                    !probe.scene().isOver() || played.isOver(),
                    rule,
                    "The game is ended although the board " + played.text(scene.firstMark()) + " is open.",
                    "the game to go on");
        }
    }

    /** Makes one move, and says whether there was one to make. */
    boolean step(Bot bot) {
        Probe mover = nextTurn();
        if (mover != null) {
            int cell = bot.choose(mover.scene().board());
            move(mover, cell, () -> mover.client.move(cell));
        }
        return mover != null;
    }

    /** @param send puts that move on the wire */
    void move(Probe mover, int cell, Runnable send) {
        sitting.pause(() -> false, sitting.protocol.checkHints().pauseMillis());
        offered = mover.scene().board().play(cell);
        learnt = false;
        moves++;
        if (alone) {
            send.run();
            mover.awaitSent();
            return;
        }
        played = offered;
        opponentOf(mover).client.referee().foretell(cell);
        alone(mover, () -> {
            send.run();
            mover.awaitSent();
            sitting.pause(() -> !mover.owesNow(), sitting.habits.lingerMillis());
        });
    }

    /** A further game begins on the same connections. */
    void again() {
        played = Board.CLASSIC;
        offered = null;
        moves = 0;
        probes.forEach(probe -> probe.client.again());
    }

    /** Reads one connection while the other waits, so that a fault always shows on the same one. */
    void alone(Probe probe, Runnable steps) {
        Probe other = opponentOf(probe);
        other.hold(!other.equals(probe));
        try {
            steps.run();
        } finally {
            other.hold(false);
        }
    }

    /** Bounded, since a server that refuses every move would keep it our turn for ever. */
    void playOut(Bot bot) {
        playOut(bot, game -> false);
    }

    void playOut(Bot bot, Predicate<Game> enough) {
        for (int left = Board.MAX_SIDE * Board.MAX_SIDE; !enough.test(this) && step(bot); left--) {
            if (left == 0) {
                throw new Stop("The game does not come to an end.");
            }
        }
    }

    private Stop stopFor(Probe probe) {
        sitting.stopIfBroken();
        if (sitting.obstacle != null) {
            return new Stop(sitting.obstacle);
        }
        Debt debt = probe.debt();
        return debt == null
                ? probe.stopFor(sitting.protocol.rules().stays, "the game to go on")
                : probe.stopFor(debt.rule(), debt.expected());
    }
}
