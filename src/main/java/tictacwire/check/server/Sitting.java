package tictacwire.check.server;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tictacwire.check.Observation;
import tictacwire.check.Stop;
import tictacwire.check.Verdict;
import tictacwire.game.Board;
import tictacwire.game.Result;
import tictacwire.game.Seat;
import tictacwire.machine.Protocol;
import tictacwire.machine.Setup;
import tictacwire.machine.Trial;
import tictacwire.net.BlockingScheduler;
import tictacwire.net.Link;
import tictacwire.net.Unreachable;
import tictacwire.referee.Message;
import tictacwire.referee.Problem;
import tictacwire.referee.Rule;
import tictacwire.referee.Severity;
import tictacwire.traffic.recording.Flow;

/** One run of a scenario: its connections, and what they saw. Everything runs on the calling thread. */
final class Sitting implements Trial.Table {
    private static final int CLOSE_MILLIS = 40;

    final Bench bench;
    final Protocol protocol;
    final Target target;
    final Habits habits;
    final int round;
    final Silence silence;
    final BlockingScheduler scheduler;
    final List<Game> games = new ArrayList<>();
    final List<Observation> observations = new ArrayList<>();

    /** Why our client cannot play here, though no rule is broken; or null. */
    String obstacle;
    /** What a pass should say of itself. */
    String note = "";
    /** Why the script ended early, or null. */
    Stop stop;
    /** The last words of a program that ended while the script went wrong, or null. */
    Verdict.Output crash;
    /** The latest message from the server, or null. */
    Message latest;

    private final Map<Rule, Integer> borne = new HashMap<>();
    private long timeoutMillis;
    private long firstAnswerMillis;
    private long waited;
    private boolean broken;
    private boolean settingUp;
    private boolean timing;
    private boolean trying;
    private boolean late;
    private boolean abandoned;
    private boolean concluded;
    private boolean bySeat;
    private boolean judging = true;

    Sitting(Bench bench, int round) {
        this.bench = bench;
        this.round = round;
        protocol = bench.protocol;
        scheduler = bench.scheduler;
        target = bench.target;
        habits = bench.habits;
        silence = new Silence(habits);
        timeoutMillis = target.patience.answerMillis();
        firstAnswerMillis = timeoutMillis;
        if (habits.leaksSlots) {
            hurry();
        }
    }

    void run(Consumer<Sitting> script) {
        try {
            script.accept(this);
            stopIfBroken();
        } catch (Stop e) {
            stop = e;
        } finally {
            finish();
        }
        if (stop != null && stop.kind == Stop.Kind.BROKEN) {
            crash = target.exited(Bench.EXIT_MILLIS);
        }
    }

    Game newGame() {
        Game game = new Game(this, new Setup(habits.options, Flow.token(4), false));
        games.add(game);
        return game;
    }

    @Override
    public Probe manual() {
        return setUp(() -> newGame().join(true));
    }

    @Override
    public Probe firstTurn() {
        return playUpTo(0);
    }

    /** In the second round it is the other mark's turn. */
    @Override
    public Probe midGame() {
        Probe onTurn = playUpTo(protocol.players() == 2 ? 2 + round % 2 : 2);
        if (habits.seats.size() == 2 && bySeat && onTurn.scene().you() != Seat.EITHER.get(round % 2)) {
            throw new Stop(Stop.Kind.UNLUCKY, "The server did not give the client each mark.");
        }
        return onTurn;
    }

    /** Has the server's lots give each round the other seat. */
    Sitting inEachSeat() {
        bySeat = true;
        return this;
    }

    @Override
    public Probe finished() {
        Result aim = List.of(Result.LOSS, Result.DRAW, Result.WIN).get(round % Trial.EACH_ENDING);
        if (!habits.soundResults.contains(aim)) {
            throw new Stop(Stop.Kind.NOT_APPLICABLE, "No game ends as this needs.");
        }
        Game game = newGame();
        setUp(() -> {
            game.connect();
            game.playOut(bench.toward(aim));
            return game;
        });
        if (game.board().result(game.ourSeat()) != aim) {
            throw new Stop(Stop.Kind.UNLUCKY, "No game ended as this needs.");
        }
        return game.probes.get(0);
    }

    @Override
    public void skipIf(boolean condition, String reason) {
        if (condition) {
            throw new Stop(Stop.Kind.NOT_APPLICABLE, reason);
        }
    }

    /** Ends the scenario, further rounds included, as one that cannot be told. */
    void abandon(String reason) {
        abandoned = true;
        skipIf(true, reason);
    }

    /** Ends the scenario with a finding whose cause is settled. */
    Stop conclude(Observation seen) {
        concluded = true;
        observations.add(seen);
        return new Stop(seen.problem().text());
    }

    boolean isConcluded() {
        return concluded;
    }

    boolean wasAbandoned() {
        return abandoned;
    }

    private Probe playUpTo(int marks) {
        return setUp(() -> {
            Game game = newGame();
            game.connect();
            Probe onTurn = game.nextTurn();
            for (; onTurn != null && onTurn.scene().board().marks() < marks; onTurn = game.nextTurn()) {
                game.step(bench.safely());
            }
            if (onTurn == null) {
                throw new Stop("The game ended at once.");
            }
            return onTurn;
        });
    }

    /** Runs steps that earlier scenarios have judged: what is borne in them is not this scenario's. */
    <T> T setUp(Supplier<T> steps) {
        int before = observations.size();
        settingUp = true;
        T result = steps.get();
        settingUp = false;
        observations
                .subList(before, observations.size())
                .removeIf(seen -> !seen.rule().equals(protocol.rules().aftermath));
        borne.clear();
        return result;
    }

    /** Plays a game to its end. An ending that the server gets wrong in any game is not this scenario's. */
    void playOut(Game game) {
        try {
            game.playOut(bench.safely(), this::isKnownToGoWrong);
        } catch (Stop e) {
            if (!habits.isKnownEnding(fatal())) {
                throw e;
            }
            forgive(game);
        }
    }

    /** Waiting for such an ending would only cost a time-out. */
    private boolean isKnownToGoWrong(Game game) {
        boolean wrong = game.board().isOver() && bench.brokenGoals.contains(Goal.of(game.ourSeat(), game.board()));
        if (wrong) {
            game.probes.forEach(probe -> probe.excuse(true));
        }
        return wrong;
    }

    /** Forgets what ended a game, and all that its connections hear from now on. */
    void forgive(Game game) {
        game.probes.forEach(probe -> probe.excuse(true));
        forget();
    }

    private void forget() {
        observations.removeIf(Observation::fatal);
        obstacle = null;
        broken = false;
    }

    /**
     * Runs steps that the server may rightly decline, without waiting long. Returns how it did, or null if they ran. A
     * wrong message is no way of declining.
     */
    Declined attempt(Runnable steps) {
        long usual = timeoutMillis;
        hurry();
        trying = true;
        try {
            steps.run();
            return null;
        } catch (Stop e) {
            Observation fatal = fatal();
            if (fatal != null && fatal.received() != null) {
                throw e;
            }
            forget();
            return new Declined(fatal, e.getMessage());
        } finally {
            timeoutMillis = usual;
            trying = false;
        }
    }

    /** @param seen null for a refusal in the protocol's words, and for a refused connection */
    record Declined(Observation seen, String reason) {}

    /** For a server that has already let a wait run out. */
    void hurry() {
        timeoutMillis = Math.min(timeoutMillis, habits.hasteMillis());
    }

    /** Gives up early if the server has sent nothing at all. */
    void hurryFirstAnswer(long millis) {
        firstAnswerMillis = Math.min(timeoutMillis, millis);
    }

    /** Has the time of each answer noted, which means something only in a plain game. */
    void timeAnswers() {
        timing = true;
    }

    boolean isTiming() {
        return timing && judging;
    }

    boolean isJudging() {
        return judging;
    }

    /** How long a silence must last to count as the server's answer. */
    long lingerMillis() {
        return silence.millis(timeoutMillis);
    }

    /** Whether a silence is worth the experiment of closing our side. */
    boolean asksWhy() {
        return judging && !trying;
    }

    /** The server has answered after the fatal observation, which gives that its cause. */
    void answeredLate(String cause) {
        late = true;
        observations.replaceAll(seen -> seen.fatal() ? seen.because(cause) : seen);
    }

    boolean wasAnsweredLate() {
        return late;
    }

    /** Whether the scenario stopped before it came to what it is about. */
    boolean stoppedInSetUp() {
        return settingUp;
    }

    List<Probe> probes() {
        return games.stream().flatMap(game -> game.probes.stream()).toList();
    }

    boolean hasHeard() {
        return games.stream().flatMap(game -> game.probes.stream()).anyMatch(Probe::hasHeard);
    }

    /** What ended the script, or null. */
    Observation fatal() {
        return observations.stream().filter(Observation::fatal).findFirst().orElse(null);
    }

    Link connect() {
        try {
            return target.connect(bench.transport);
        } catch (Unreachable e) {
            throw new Stop(e.getMessage()
                    + (e.failure().code().equals("refused") && target.reached() == null
                            ? " Several versions of these assignments use UDP; this check speaks TCP."
                            : ""));
        } catch (IOException e) {
            throw new Stop(e.getMessage());
        }
    }

    void heard(Message message) {
        if (judging && !broken) {
            latest = message;
        }
    }

    void observe(Problem problem, boolean fatal, Supplier<Observation> observation) {
        // A habit of every message is worth a few observations, not hundreds.
        if (judging && !broken && (fatal || borne.merge(problem.rule(), 1, Integer::sum) <= Board.CLASSIC.size() * 3)) {
            observations.add(observation.get());
        }
        broken |= fatal;
    }

    boolean isBroken() {
        return broken;
    }

    void stopIfBroken() {
        if (broken) {
            throw new Stop("The server broke a rule.");
        }
    }

    /** How long the latest wait was allowed to take. */
    long waited() {
        return waited;
    }

    /** @param rule what the condition's not coming to hold would break, or null */
    boolean waitUntil(BooleanSupplier condition, Rule rule) {
        waited = rule != null && rule.severity() != Severity.ERROR
                ? Math.min(timeoutMillis, habits.hasteMillis())
                : timeoutMillis;
        if (firstAnswerMillis < waited && !pause(() -> condition.getAsBoolean() || hasHeard(), firstAnswerMillis)) {
            waited = firstAnswerMillis;
            return false;
        }
        return pause(condition, waited);
    }

    /** Serves every connection until the condition holds or the time is up. */
    boolean pause(BooleanSupplier condition, long millis) {
        boolean met = millis > 0 && scheduler.waitUntil(() -> broken || condition.getAsBoolean(), millis);
        stopIfBroken();
        return met;
    }

    /** Says goodbye on a game's connections, and gives the server a moment to close them. */
    void leave(List<Probe> probes) {
        probes.forEach(probe -> probe.excuse(true));
        probes.forEach(Probe::leave);
        // A server reads our last message before our close, so its own close proves that no answer is on the way.
        if (!judging && stop == null && !habits.outstaysUs) {
            habits.outstaysUs = !scheduler.waitUntil(
                    () -> probes.stream().noneMatch(Probe::mayStillBeAnswered), target.patience.answerMillis());
        }
        scheduler.waitUntil(() -> probes.stream().noneMatch(Probe::isReadable), CLOSE_MILLIS);
        probes.forEach(Probe::close);
    }

    /**
     * Finishes the games, unjudged: a fragile server survives that better than a client that leaves, and a lone player
     * who was left behind would be paired with the next scenario's first.
     */
    private void finish() {
        judging = false;
        hurry();
        try {
            for (int i = 0; i < games.size(); i++) {
                Game game = games.get(i);
                Probe stranded = game.stranded();
                if (stranded != null) {
                    game.opponentOf(stranded).drop(false);
                    newGame().adopt(stranded);
                }
                broken = false;
                if (game.canGoOn()
                        && game.probes.get(0).hasHeard()
                        && !Thread.currentThread().isInterrupted()) {
                    finishQuietly(game);
                }
                leave(game.probes.stream()
                        .filter(probe -> probe.game.equals(game))
                        .toList());
            }
        } finally {
            probes().forEach(Probe::close);
            scheduler.cancelTimers();
        }
    }

    private void finishQuietly(Game game) {
        try {
            game.connect();
            game.playOut(bench.safely(), this::isKnownToGoWrong);
        } catch (Stop e) {
            // What is left is closed anyway.
        }
    }
}
