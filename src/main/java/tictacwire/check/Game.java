package tictacwire.check;

import static tictacwire.wire.Side.SERVER;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.machine.Setup;
import tictacwire.referee.Debt;
import tictacwire.referee.Scene;

/** The one or two connections of one game on the server under test. */
final class Game {
    private final Sitting sitting;
    private final Setup setup;
    private final List<Probe> probes = new ArrayList<>();
    private final List<Integer> moves = new ArrayList<>();

    Game(Sitting sitting, Setup setup) {
        this.sitting = sitting;
        this.setup = setup;
    }

    /** Connects the missing players one after the other, so that the server seats them in a known order. A lone player must not be left behind: the server would pair it with the next scenario's first. */
    void connect() {
        while (probes.size() < sitting.protocol.players()) {
            Probe probe = sitting.open(setup, false);
            probe.game = this;
            probes.add(probe);
            if (!sitting.waitUntil(() -> probe.client.scene().phase() != Scene.Phase.CONNECTING || probe.hasEnded())
                    || probe.hasEnded()) {
                stopFor(probe);
            }
        }
    }

    Probe opponentOf(Probe probe) {
        return probes.get(probes.size() - 1 - probes.indexOf(probe));
    }

    /** The game as the first connection sees it. */
    Scene scene() {
        return probes.get(0).client.scene();
    }

    /** Whether a board was decided, whether or not the server said so. */
    Result resultOnBoard() {
        return probes.stream()
                .map(probe -> probe.client.scene())
                .filter(scene -> scene.board().isOver())
                .findFirst()
                .map(scene -> scene.board().result(probes.size() == 1 ? scene.you() : Seat.FIRST))
                .orElse(probes.isEmpty() ? null : scene().result());
    }

    /** Tells games apart that went differently. */
    String story() {
        return moves + scene().board().cells();
    }

    boolean canGoOn() {
        return !probes.isEmpty() && probes.stream().noneMatch(probe -> probe.hasEnded() || probe.client.isManual());
    }

    /** Waits until the server owes nothing, and returns who is on turn; null when the game is over. */
    Probe nextTurn() {
        sitting.waitUntil(() -> isSettled()
                || probes.stream()
                        .anyMatch(probe ->
                                probe.hasEnded() && !probe.client.scene().isOver()));
        if (!isSettled()) {
            // Whoever is owed an answer, or else has heard of fewer moves, is the one that the server neglects.
            stopFor(Collections.min(
                    probes,
                    Comparator.comparing((Probe probe) -> probe.debt() == null)
                            .thenComparing(probe -> !probe.owesNow())
                            .thenComparingInt(
                                    probe -> probe.client.scene().board().marks())));
        }
        return probes.stream()
                .filter(probe -> probe.client.scene().yourTurn())
                .findFirst()
                .orElse(null);
    }

    private boolean isSettled() {
        return probes.stream().noneMatch(Probe::owesNow)
                && (probes.stream().anyMatch(probe -> probe.client.scene().yourTurn() && !probe.hasEnded())
                        || probes.stream()
                                .allMatch(probe -> probe.client.scene().isOver()));
    }

    /** Makes one move, and says whether there was one to make. */
    boolean step(Bot bot) {
        Probe onTurn = nextTurn();
        if (onTurn != null) {
            int cell = bot.choose(onTurn.client.scene().board());
            moves.add(cell);
            onTurn.client.move(cell);
        }
        return onTurn != null;
    }

    /** Bounded, since a server that refuses every move would keep it our turn for ever. */
    void playOut(Bot bot) {
        int left = Board.MAX_SIDE * Board.MAX_SIDE;
        while (left > 0 && step(bot)) {
            left--;
        }
    }

    private void stopFor(Probe probe) {
        sitting.stopIfBroken();
        if (sitting.obstacle != null) {
            throw new Stop(sitting.obstacle);
        }
        Debt debt = probe.debt();
        if (debt == null) {
            probe.stopFor(sitting.protocol.rules().framing(SERVER), "the game to go on");
        } else {
            probe.stopFor(debt.rule(), debt.expected());
        }
    }
}
