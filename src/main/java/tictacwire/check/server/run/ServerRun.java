package tictacwire.check.server.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tictacwire.check.Findings;
import tictacwire.check.Observation;
import tictacwire.check.Stop;
import tictacwire.check.Verdict;
import tictacwire.machine.Protocol;
import tictacwire.machine.Setup;
import tictacwire.traffic.recording.Flow;

/** One run of a scenario: its games, and how it ended. Everything runs on the calling thread. */
public final class ServerRun {
    public final ServerUnderTest server;
    public final Protocol protocol;
    public final int round;
    public final Observations observations = new Observations();
    public final Waits waits;
    public final GameSetup setup = new GameSetup(this);

    private final List<TestGame> games = new ArrayList<>();
    private String note = "";
    private Stop stop;
    private Verdict.Output crash;
    private boolean abandoned;
    private boolean mayBeDeclined;

    ServerRun(ServerUnderTest server, int round) {
        this.server = server;
        this.round = round;
        protocol = server.protocol;
        waits = new Waits(this);
    }

    void run(Consumer<ServerRun> script) {
        try {
            script.accept(this);
            observations.stopIfBroken();
        } catch (Stop e) {
            stop = e;
        } finally {
            Cleanup.finish(this);
        }
        if (stop != null && stop.kind == Stop.Kind.BROKEN) {
            crash = server.target.exited(ServerUnderTest.EXIT_MILLIS);
        }
    }

    public TestGame newGame() {
        TestGame game = new TestGame(this, new Setup(server.dialect().options(), Flow.token(4), false));
        games.add(game);
        return game;
    }

    /** Plays a game to its end. An ending that the server gets wrong in any game is not this scenario's fault. */
    public void playOut(TestGame game) {
        try {
            game.playUnlessKnownWrong();
        } catch (Stop e) {
            if (!server.profile.isKnownEnding(observations.fatal())) {
                throw e;
            }
            game.ignoreFaults();
        }
    }

    /**
     * Runs steps that the server may rightly decline, without waiting long. Returns how it declined, or null if they ran.
     * A wrong message is no way of declining.
     */
    public String attempt(Runnable steps) {
        mayBeDeclined = true;
        try {
            waits.withShortTimeout(steps);
            return null;
        } catch (Stop e) {
            Observation fatal = observations.fatal();
            if (fatal != null && fatal.received() != null) {
                throw e;
            }
            observations.forgetFatal();
            return e.getMessage();
        } finally {
            mayBeDeclined = false;
        }
    }

    /** Whether a silence is worth the experiment of closing our side. */
    boolean asksWhy() {
        return observations.isJudging() && !mayBeDeclined;
    }

    /** Ends the scenario, further rounds included, as one that cannot be judged. */
    public void abandon(String reason) {
        abandoned = true;
        setup.skipIf(true, reason);
    }

    public boolean wasAbandoned() {
        return abandoned;
    }

    /** What a pass should say of itself. */
    public String note() {
        return note;
    }

    public void setNote(String text) {
        note = text;
    }

    /** Why the script ended early, or null. */
    public Stop stop() {
        return stop;
    }

    /** The fail for an early end, even if no rule that we can name was broken. */
    public Verdict failure(String scenario, Findings findings) {
        Observation fatal = observations.fatal();
        Verdict verdict =
                fatal == null ? Verdict.fail(scenario, stop.getMessage()) : findings.judge(scenario, fatal, false);
        return verdict.with(Verdict.Status.FAIL, verdict.reason());
    }

    /** The output of a program that ended while the script went wrong, or null. */
    public Verdict.Output crash() {
        return crash;
    }

    public List<TestGame> games() {
        return games;
    }

    public List<TestClient> testers() {
        return games.stream().flatMap(game -> game.testers.stream()).toList();
    }

    /** Whether the server has sent any byte. */
    public boolean hasHeard() {
        return testers().stream().anyMatch(TestClient::hasHeard);
    }
}
