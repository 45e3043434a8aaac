package tictacwire.check.server;

import java.util.function.Consumer;
import java.util.stream.Stream;
import tictacwire.check.Observation;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Seat;

/**
 * A plain game that was played to see how the server takes it.
 *
 * @param greeted how many of the observations came before the greeting was complete; -1 if it never was
 * @param started whether the server has shown that it plays, which a greeting alone does not
 * @param seat null unless it started
 */
record Played(Sitting sitting, int greeted, boolean started, Seat seat, Board last) {
    /** @param afterwards what to do with the game when it is over */
    static Played by(
            Bench bench, Bot bot, Consumer<Sitting> prepare, Consumer<Game> started, Consumer<Game> afterwards) {
        int[] greeted = {-1};
        Game[] game = new Game[1];
        Board[] last = {Board.CLASSIC};
        Sitting sitting = bench.sit(0, table -> {
            table.timeAnswers();
            game[0] = table.newGame();
            try {
                prepare.accept(table);
                game[0].start(bot);
                greeted[0] = table.observations.size();
                started.accept(game[0]);
                game[0].playOut(bot);
                last[0] = game[0].board();
                hearOut(bench, game[0]);
                afterwards.accept(game[0]);
            } finally {
                last[0] = last[0].isOver() ? last[0] : game[0].board();
            }
        });
        Seat seat = greeted[0] < 0 ? null : game[0].ourSeat();
        return new Played(
                sitting, game[0].atWelcome() >= 0 ? game[0].atWelcome() : greeted[0], greeted[0] >= 0, seat, last[0]);
    }

    /** Null unless the board was decided. */
    Goal ending() {
        return seat != null && last.isOver() ? Goal.of(seat, last) : null;
    }

    boolean isDoubted() {
        return sitting.silence.isDoubted();
    }

    /** Where the client's last move needs no answer, only waiting shows that no wrong one follows. */
    private static void hearOut(Bench bench, Game game) {
        Board last = game.board();
        if (!bench.protocol.checkHints().namesResults()
                && last.isOver()
                && last.turn() != game.ourSeat()
                && !bench.soundGoals.contains(Goal.of(game.ourSeat(), last))) {
            game.probes.get(0).awaitAnything();
        }
    }

    boolean wasGreeted() {
        return greeted >= 0;
    }

    boolean wentWell() {
        return sitting.stop == null;
    }

    /** Whether the server took no notice of this game at all. */
    boolean wasIgnored() {
        return !started() && (!sitting.hasHeard() || (sitting.obstacle != null && sitting.fatal() == null));
    }

    Stream<Observation> atGreeting() {
        return sitting.observations.stream().limit(wasGreeted() ? greeted : Long.MAX_VALUE);
    }

    Stream<Observation> inPlay() {
        return later().filter(seen -> !seen.atEnding());
    }

    Stream<Observation> atEnding() {
        return later().filter(Observation::atEnding);
    }

    private Stream<Observation> later() {
        return sitting.observations.stream()
                .skip(wasGreeted() ? greeted : Long.MAX_VALUE)
                .filter(seen -> !seen.rule().equals(sitting.protocol.rules().aftermath));
    }
}
