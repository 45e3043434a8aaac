package tictacwire.check.server.run;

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
import tictacwire.check.server.steering.EndingKind;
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
public final class ServerRun implements Trial.Table {
    private static final int CLOSE_MILLIS = 40;

    public final ServerUnderTest server;
    public final Protocol protocol;
    final Target target;
    public final ServerProfile profile;
    public final int round;
    public final Silence silence;
    public final BlockingScheduler scheduler;
    public final List<TestGame> games = new ArrayList<>();
    public final List<Observation> observations = new ArrayList<>();

    /** Why our client cannot play here, though no rule is broken; or null. */
    String obstacle;
    /** What a pass should say of itself. */
    public String note = "";
    /** Why the script ended early, or null. */
    public Stop stop;
    /** The last words of a program that ended while the script went wrong, or null. */
    public Verdict.Output crash;
    /** The latest message from the server, or null. */
    public Message latest;

    private final Map<Rule, Integer> tolerated = new HashMap<>();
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

    ServerRun(ServerUnderTest server, int round) {
        this.server = server;
        this.round = round;
        protocol = server.protocol;
        scheduler = server.scheduler;
        target = server.target;
        profile = server.profile;
        silence = new Silence(profile);
        timeoutMillis = target.timeouts.answerMillis();
        firstAnswerMillis = timeoutMillis;
        if (profile.leaksSlots) {
            shorten();
        }
    }

    void run(Consumer<ServerRun> script) {
        try {
            script.accept(this);
            stopIfBroken();
        } catch (Stop e) {
            stop = e;
        } finally {
            finish();
        }
        if (stop != null && stop.kind == Stop.Kind.BROKEN) {
            crash = target.exited(ServerUnderTest.EXIT_MILLIS);
        }
    }

    public TestGame newGame() {
        TestGame game = new TestGame(this, new Setup(profile.options, Flow.token(4), false));
        games.add(game);
        return game;
    }

    @Override
    public TestClient manual() {
        return setUp(() -> newGame().join(true));
    }

    @Override
    public TestClient firstTurn() {
        return playUpTo(0);
    }

    /** In the second round it is the other mark's turn. */
    @Override
    public TestClient midGame() {
        TestClient onTurn = playUpTo(protocol.players() == 2 ? 2 + round % 2 : 2);
        if (profile.seats.size() == 2 && bySeat && onTurn.scene().you() != Seat.EITHER.get(round % 2)) {
            throw new Stop(Stop.Kind.UNLUCKY, "The server did not give the client each mark.");
        }
        return onTurn;
    }

    /** Has the server's lots give each round the other seat. */
    public ServerRun inEachSeat() {
        bySeat = true;
        return this;
    }

    @Override
    public TestClient finished() {
        Result aim = List.of(Result.LOSS, Result.DRAW, Result.WIN).get(round % Trial.EACH_ENDING);
        if (!profile.rightResults.contains(aim)) {
            throw new Stop(Stop.Kind.NOT_APPLICABLE, "No game ends as this needs.");
        }
        TestGame game = newGame();
        setUp(() -> {
            game.connect();
            game.playOut(server.toward(aim));
            return game;
        });
        if (game.board().result(game.ourSeat()) != aim) {
            throw new Stop(Stop.Kind.UNLUCKY, "No game ended as this needs.");
        }
        return game.testers.get(0);
    }

    @Override
    public void skipIf(boolean condition, String reason) {
        if (condition) {
            throw new Stop(Stop.Kind.NOT_APPLICABLE, reason);
        }
    }

    /** Ends the scenario, further rounds included, as one that cannot be told. */
    public void abandon(String reason) {
        abandoned = true;
        skipIf(true, reason);
    }

    /** Ends the scenario with a finding whose cause is settled. */
    public Stop conclude(Observation seen) {
        concluded = true;
        observations.add(seen);
        return new Stop(seen.problem().text());
    }

    public boolean isConcluded() {
        return concluded;
    }

    public boolean wasAbandoned() {
        return abandoned;
    }

    private TestClient playUpTo(int marks) {
        return setUp(() -> {
            TestGame game = newGame();
            game.connect();
            TestClient onTurn = game.nextTurn();
            for (; onTurn != null && onTurn.scene().board().marks() < marks; onTurn = game.nextTurn()) {
                game.step(server.safely());
            }
            if (onTurn == null) {
                throw new Stop("The game ended at once.");
            }
            return onTurn;
        });
    }

    /** Runs steps that earlier scenarios have judged: what is borne in them is not this scenario's. */
    public <T> T setUp(Supplier<T> steps) {
        int before = observations.size();
        settingUp = true;
        T result = steps.get();
        settingUp = false;
        observations
                .subList(before, observations.size())
                .removeIf(seen -> !seen.rule().equals(protocol.rules().aftermath));
        tolerated.clear();
        return result;
    }

    /** Plays a game to its end. An ending that the server gets wrong in any game is not this scenario's. */
    public void playOut(TestGame game) {
        try {
            game.playOut(server.safely(), this::isKnownToGoWrong);
        } catch (Stop e) {
            if (!profile.isKnownEnding(fatal())) {
                throw e;
            }
            ignoreFaultsOf(game);
        }
    }

    /** Waiting for such an ending would only cost a time-out. */
    private boolean isKnownToGoWrong(TestGame game) {
        boolean wrong =
                game.board().isOver() && server.wrongEndings.contains(EndingKind.of(game.ourSeat(), game.board()));
        if (wrong) {
            game.testers.forEach(tester -> tester.ignore(true));
        }
        return wrong;
    }

    /** Forgets what ended a game, and all that its connections hear from now on. */
    public void ignoreFaultsOf(TestGame game) {
        game.testers.forEach(tester -> tester.ignore(true));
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
    public Declined attempt(Runnable steps) {
        long usual = timeoutMillis;
        shorten();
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
    public record Declined(Observation seen, String reason) {}

    /** For a server that has already let a wait run out. */
    public void shorten() {
        timeoutMillis = Math.min(timeoutMillis, profile.shortTimeoutMillis());
    }

    /** Gives up early if the server has sent nothing at all. */
    public void shortenFirstAnswer(long millis) {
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
    long silenceMillis() {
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

    public boolean wasAnsweredLate() {
        return late;
    }

    /** Whether the scenario stopped before it came to what it is about. */
    public boolean stoppedInSetUp() {
        return settingUp;
    }

    public List<TestClient> testers() {
        return games.stream().flatMap(game -> game.testers.stream()).toList();
    }

    public boolean hasHeard() {
        return games.stream().flatMap(game -> game.testers.stream()).anyMatch(TestClient::hasHeard);
    }

    /** What ended the script, or null. */
    public Observation fatal() {
        return observations.stream().filter(Observation::fatal).findFirst().orElse(null);
    }

    Link connect() {
        try {
            return target.connect(server.transport);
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
        if (judging
                && !broken
                && (fatal || tolerated.merge(problem.rule(), 1, Integer::sum) <= Board.CLASSIC.size() * 3)) {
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
    public boolean waitUntil(BooleanSupplier condition, Rule rule) {
        waited = rule != null && rule.severity() != Severity.ERROR
                ? Math.min(timeoutMillis, profile.shortTimeoutMillis())
                : timeoutMillis;
        if (firstAnswerMillis < waited && !pause(() -> condition.getAsBoolean() || hasHeard(), firstAnswerMillis)) {
            waited = firstAnswerMillis;
            return false;
        }
        return pause(condition, waited);
    }

    /** Serves every connection until the condition holds or the time is up. */
    public boolean pause(BooleanSupplier condition, long millis) {
        boolean met = millis > 0 && scheduler.waitUntil(() -> broken || condition.getAsBoolean(), millis);
        stopIfBroken();
        return met;
    }

    /** Says goodbye on a game's connections, and gives the server a moment to close them. */
    public void leave(List<TestClient> testers) {
        testers.forEach(tester -> tester.ignore(true));
        testers.forEach(TestClient::leave);
        // A server reads our last message before our close, so its own close proves that no answer is on the way.
        if (!judging && stop == null && !profile.outstaysUs) {
            profile.outstaysUs = !scheduler.waitUntil(
                    () -> testers.stream().noneMatch(TestClient::mayStillBeAnswered), target.timeouts.answerMillis());
        }
        scheduler.waitUntil(() -> testers.stream().noneMatch(TestClient::isReadable), CLOSE_MILLIS);
        testers.forEach(TestClient::close);
    }

    /**
     * Finishes the games, unjudged: a fragile server survives that better than a client that leaves, and a lone player
     * who was left behind would be paired with the next scenario's first.
     */
    private void finish() {
        judging = false;
        shorten();
        try {
            for (int i = 0; i < games.size(); i++) {
                TestGame game = games.get(i);
                TestClient leftWaiting = game.leftWaiting();
                if (leftWaiting != null) {
                    game.opponentOf(leftWaiting).drop(false);
                    newGame().adopt(leftWaiting);
                }
                broken = false;
                if (game.canGoOn()
                        && game.testers.get(0).hasHeard()
                        && !Thread.currentThread().isInterrupted()) {
                    finishQuietly(game);
                }
                leave(game.testers.stream()
                        .filter(tester -> tester.game.equals(game))
                        .toList());
            }
        } finally {
            testers().forEach(TestClient::close);
            scheduler.cancelTimers();
        }
    }

    private void finishQuietly(TestGame game) {
        try {
            game.connect();
            game.playOut(server.safely(), this::isKnownToGoWrong);
        } catch (Stop e) {
            // What is left is closed anyway.
        }
    }
}
