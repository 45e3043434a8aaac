package tictacwire.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tictacwire.game.Board;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.game.Steering;

/** Plays whole games, and keeps for each ending what the server did there. */
final class WholeGames {
    /** With these, a server that plays at random shows each ending on practically every run. */
    private static final int MAX_GAMES = 60;

    private static final int MAX_REPEATS = 12;
    private static final long MAX_NANOS = 30_000_000_000L;

    private static final Map<Result, List<Integer>> SCRIPTS = Map.of(
            Result.WIN,
            List.of(1, 4, 2, 5, 3),
            Result.LOSS,
            List.of(1, 4, 2, 5, 9, 6),
            Result.DRAW,
            List.of(5, 1, 3, 7, 4, 6, 8, 2, 9));

    private final Target target;
    private final List<Played> played = new ArrayList<>();
    private Map<String, String> options;

    /**
     * @param greeting what was wrong before the first move
     * @param stop why the game did not run to its end, or null
     */
    record Played(
            boolean connected,
            boolean greeted,
            boolean understood,
            List<Observation> greeting,
            List<Observation> later,
            String stop,
            Seat seat,
            Result result,
            String story) {
        List<Observation> midGame() {
            return later.stream().filter(seen -> !isOfEnding(seen)).toList();
        }

        List<Observation> ending() {
            return later.stream().filter(this::isOfEnding).toList();
        }

        /** The other player's board may be the only one that shows the last move. */
        private boolean isOfEnding(Observation seen) {
            return seen.atEnding() || (seen.fatal() && result != null);
        }
    }

    WholeGames(Target target) {
        this.target = target;
    }

    /** The client options that the server understands. */
    Map<String, String> options() {
        return options;
    }

    /** The first games: one in each encoding until the server understands one, and then one in each seat. */
    List<Played> first(Map<String, String> given) {
        Played first = null;
        for (Map<String, String> dialect : target.protocol().dialects()) {
            options = new HashMap<>(dialect);
            options.putAll(given);
            Played game = play(Result.DRAW);
            first = first == null || game.understood() ? game : first;
            if (game.understood() || !game.connected()) {
                break;
            }
        }
        played.add(first);
        while (played.stream().allMatch(game -> game.result() != null)
                && played.size() < MAX_REPEATS
                && played.stream().map(Played::seat).distinct().count() < seats()) {
            Played game = play(Result.DRAW);
            if (!game.greeted() && !game.understood()) {
                break;
            }
            played.add(game);
        }
        return List.copyOf(played);
    }

    List<Played> endingIn(Result aim) {
        return played.stream().filter(game -> game.result() == aim).toList();
    }

    /** Plays until the ending has been seen from every seat. Returns a game that broke down before its ending, or null. */
    Played seek(Result aim) {
        Set<String> stories = new HashSet<>();
        long start = System.nanoTime();
        int repeats = 0;
        for (int i = 0; i < MAX_GAMES && repeats < MAX_REPEATS && System.nanoTime() - start < MAX_NANOS; i++) {
            List<Played> seen = endingIn(aim);
            if (seen.stream().map(Played::seat).distinct().count() >= seats()
                    || seen.stream().anyMatch(game -> game.stop() != null)) {
                break;
            }
            Played game = play(aim);
            if (game.result() == null) {
                return game;
            }
            played.add(game);
            repeats = stories.add(game.story()) ? 0 : repeats + 1;
        }
        return null;
    }

    private int seats() {
        return target.protocol().players() == 1
                ? target.protocol().facts().seats().size()
                : 1;
    }

    private Played play(Result aim) {
        try (Sitting sitting = new Sitting(target, options)) {
            int greeting = -1;
            String stop = null;
            try {
                Game game = sitting.newGame();
                game.nextTurn();
                greeting = sitting.observations.size();
                if (target.protocol().players() == 1) {
                    steer(game, aim);
                } else {
                    game.playOut(board -> scripted(aim, board));
                }
            } catch (Stop e) {
                stop = e.getMessage();
            }
            List<Observation> seen = List.copyOf(sitting.observations);
            if (greeting < 0) {
                return new Played(
                        sitting.hasConnected(), false, sitting.wasUnderstood(), seen, List.of(), stop, null, null, "");
            }
            Game game = sitting.firstGame();
            Seat seat = target.protocol().players() == 1 ? game.scene().you() : Seat.FIRST;
            return new Played(
                    true,
                    true,
                    sitting.wasUnderstood(),
                    seen.subList(0, greeting),
                    seen.subList(greeting, seen.size()),
                    stop,
                    seat,
                    game.resultOnBoard(),
                    game.story());
        }
    }

    private void steer(Game game, Result aim) {
        Steering steering = target.steering(aim);
        List<Board> offered = new ArrayList<>();
        List<Board> answered = new ArrayList<>();
        game.playOut(board -> {
            int cell = steering.choose(board);
            answered.add(board);
            offered.add(board.play(cell));
            return cell;
        });
        answered.add(game.scene().board());
        for (int i = 0; i < offered.size(); i++) {
            int reply = answered.get(i + 1).moveSince(offered.get(i));
            if (reply > 0) {
                steering.saw(offered.get(i), reply);
            }
        }
    }

    private static int scripted(Result aim, Board board) {
        return SCRIPTS.get(aim).stream()
                .filter(board::isFree)
                .findFirst()
                .orElseGet(() -> board.freeCells().get(0));
    }
}
