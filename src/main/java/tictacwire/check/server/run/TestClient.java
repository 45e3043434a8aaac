package tictacwire.check.server.run;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import tictacwire.check.Connection;
import tictacwire.check.Observation;
import tictacwire.check.Stop;
import tictacwire.check.Timeouts;
import tictacwire.game.Seat;
import tictacwire.machine.Alarm;
import tictacwire.machine.Client;
import tictacwire.machine.Failure;
import tictacwire.machine.Scenario;
import tictacwire.machine.Setup;
import tictacwire.net.Link;
import tictacwire.referee.ExpectedReply;
import tictacwire.referee.ForeignProtocol;
import tictacwire.referee.Message;
import tictacwire.referee.Problem;
import tictacwire.referee.Rule;
import tictacwire.referee.Scene;
import tictacwire.referee.Severity;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.tap.Faults;

/** Our client on one connection to the server under test. It never resends, redials or gives up unasked. */
public final class TestClient implements Scenario.Tester, Client.Listener {
    private static final String WITHHELD =
            "The answer came only once we had closed our side: it was not flushed, or the server was waiting for more bytes.";

    public final Client<?> client;
    public final Flow flow;

    private final ServerRun run;
    private final List<Message> sinceSending = new ArrayList<>();
    private TestGame game;
    private Message firstDistinctive;
    private Connection connection;
    private long heardBytes;
    private long sentAt;
    private boolean ended;
    private boolean ignored;
    private boolean unanswered;
    /** Whether a short wait has run out and the server has done nothing since. */
    private boolean sawShortSilence;
    /** Whether that wait followed the last bytes of the connection, and those were ours. */
    private boolean silentSinceSending;

    TestClient(TestGame game, Setup setup, boolean manual) {
        this.game = game;
        run = game.run;
        flow = Connection.newFlow(run.protocol, run.server.scheduler);
        client = run.protocol.client(setup);
        client.listen(this);
        client.setManual(manual);
        client.allowRedial(run.server.dialect().closesAfterReply());
        client.stay();
    }

    public TestGame game() {
        return game;
    }

    void moveTo(TestGame other) {
        game = other;
    }

    /** The first message that is clearly of this protocol, or null. */
    public Message firstDistinctive() {
        return firstDistinctive;
    }

    void connect() {
        connection = new ServerConnection(run.server.connect());
        client.connected(connection);
    }

    /** Whether the server has sent any byte. */
    public boolean hasHeard() {
        return flow.byteCount(SERVER) > 0;
    }

    /** Whether the connection is over for good. */
    public boolean hasEnded() {
        return ended;
    }

    public boolean isReadable() {
        return connection.isOpen();
    }

    boolean mayStillBeAnswered() {
        return silentSinceSending && isReadable();
    }

    public Scene scene() {
        return client.scene();
    }

    public boolean isIn(Scene.Phase phase) {
        return scene().phase() == phase;
    }

    public boolean isOver() {
        return scene().isOver();
    }

    boolean isOnTurn() {
        return scene().yourTurn();
    }

    /** Null until the server has told it. */
    Seat seat() {
        return scene().you();
    }

    ExpectedReply expectedReply() {
        return client.referee().expectedReply();
    }

    boolean owesNow() {
        ExpectedReply owed = expectedReply();
        return owed != null && (owed.kind() == ExpectedReply.Kind.CLOSE || owed.isDue(run.protocol.players() == 1));
    }

    public void sendBytewise(boolean on) {
        connection.setFaults(on ? Faults.Settings.SINGLE_BYTES : Faults.Settings.NONE);
    }

    /** The time that our own bytes take to go out is not the server's. */
    void awaitSent() {
        run.server.scheduler.waitUntil(connection::isIdle);
    }

    void pauseReading(boolean paused) {
        connection.pauseReading(paused);
    }

    /** What this connection hears from now on does not count. */
    public void ignore() {
        ignored = true;
    }

    /** Leaves without a goodbye. */
    public void drop(boolean abruptly) {
        ended = true;
        ignored = true;
        if (!abruptly) {
            connection.closeOurHalf();
        }
        connection.closeNow(abruptly);
        client.disconnected();
    }

    /** Says the protocol's goodbye, and closes our side. */
    void leave() {
        connection.pauseReading(false);
        client.dismiss();
        connection.closeOurHalf();
    }

    void close() {
        connection.closeNow(false);
    }

    @Override
    public void passed(Message message) {
        if (message.from() == CLIENT) {
            unanswered = run.waits.isTiming() && owesNow();
            return;
        }
        heardBytes += message.bytes().length;
        if (firstDistinctive == null && message.isDistinctive()) {
            firstDistinctive = message;
        }
        sinceSending.add(message);
        run.observations.heard(message);
        for (Problem problem : message.problems()) {
            observe(problem, message.bytes(), null, problem.equals(message.rejection()));
        }
        sawShortSilence = false;
    }

    @Override
    public void finished(Failure failure) {
        ended = true;
        if (failure != null && !failure.code().equals("closed") && !ignored) {
            run.observations.setObstacle(failure.message());
        }
    }

    private void observe(Problem problem, byte[] received, String instead, boolean fatal) {
        if (!ignored) {
            doubtSilenceIf(fatal);
            run.observations.add(problem, fatal, () -> observation(problem, received, instead, fatal));
        }
    }

    private void doubtSilenceIf(boolean wrong) {
        if (wrong && sawShortSilence && run.observations.isJudging() && !run.observations.isBroken()) {
            run.waits.silenceEndedInFault();
        }
    }

    public Observation observation(Problem problem, byte[] received, String instead, boolean fatal) {
        List<TestClient> all = game.testers;
        Observation.Moment moment = new Observation.Moment(
                all.stream().map(tester -> tester.flow.events()).toList(), all.indexOf(this), heardBytes);
        return new Observation(problem, received, instead, moment, game.board().isOver(), fatal);
    }

    /** Ends the scenario because something did not come. Bytes that are stuck in the framer explain it best. */
    Stop stopFor(Rule rule, String expected) {
        if (!run.observations.isBroken()) {
            client.flush();
        }
        run.observations.stopIfBroken();
        if (!isReadable()) {
            return stop(Problem.of(rule, "The server closed the connection.", expected), "the end of the connection");
        }
        Problem silence = Timeouts.ranOut(rule, run.waits.latestMillis(), expected);
        Stop stop = stop(hasHeard() ? silence : silence.because(ForeignProtocol.silence(SERVER)), "nothing");
        // A player who waits for another is needed to clear the queue.
        boolean queued = run.protocol.players() == 2 && isIn(Scene.Phase.WAITING);
        if (rule.severity() == Severity.ERROR && run.asksWhy() && !queued && answersOnClose()) {
            run.observations.answeredLate(WITHHELD);
        }
        return stop;
    }

    private boolean answersOnClose() {
        ExpectedReply owed = expectedReply();
        sinceSending.clear();
        connection.closeOurHalf();
        run.server.scheduler.waitUntil(() -> !isReadable() || !sinceSending.isEmpty(), run.waits.shortTimeoutMillis());
        Message late = sinceSending.isEmpty() ? null : sinceSending.get(0);
        boolean answered = late != null && !late.isRejected() && !late.isRefusal();
        boolean endedEarly = isOver() && !scene().board().isOver();
        return answered && !endedEarly && owed != null && !owed.equals(expectedReply());
    }

    private Stop stop(Problem problem, String instead) {
        doubtSilenceIf(!isReadable());
        run.observations.add(problem, true, () -> observation(problem, null, instead, true));
        return new Stop(problem.text());
    }

    @Override
    public Client<?> client() {
        return client;
    }

    @Override
    public TestClient opponent() {
        return game.opponentOf(this);
    }

    @Override
    public void send(byte[] bytes) {
        client.type(bytes);
    }

    @Override
    public void sendMistake(byte[] bytes) {
        game.readingOnly(this, () -> {
            send(bytes);
            boolean owed = owesNow();
            awaitAnswers();
            if (!owed) {
                listenBriefly();
            }
        });
        if (game.isRunning() && client.keepsSeatAfterMistake()) {
            playOut();
        }
    }

    @Override
    public void awaitAnswers() {
        ExpectedReply first = expectedReply();
        run.waits.forAnswer(() -> !owesNow() || ended, first == null ? null : first.rule());
        if (!owesNow()) {
            return;
        }
        if (expectedReply().kind() != ExpectedReply.Kind.CLOSE) {
            throw stopFor(expectedReply().rule(), expectedReply().expected());
        }
        if (!ended) {
            String text = "The connection is still open after " + Timeouts.text(run.waits.latestMillis()) + ".";
            throw stop(Problem.of(expectedReply().rule(), text, expectedReply().expected()), "nothing");
        }
    }

    @Override
    public void await(Rule rule, String expected, BooleanSupplier condition) {
        run.waits.forAnswer(() -> condition.getAsBoolean() || !isReadable(), rule);
        if (!condition.getAsBoolean()) {
            throw stopFor(rule, expected);
        }
    }

    @Override
    public Message expect(Rule rule, String expected, Predicate<Message> fits) {
        await(rule, expected, () -> sinceSending.stream().anyMatch(fits));
        return sinceSending.stream().filter(fits).findFirst().orElseThrow();
    }

    @Override
    public List<Message> listenBriefly() {
        listenUntil(() -> false);
        return heard();
    }

    @Override
    public List<Message> heard() {
        return List.copyOf(sinceSending);
    }

    /** Gives an answer that the server need not send a moment to come. */
    public void awaitAnything() {
        listenUntil(() -> !sinceSending.isEmpty());
    }

    private void listenUntil(BooleanSupplier enough) {
        boolean ranOut = !run.waits.forSilence(() -> !isReadable() || enough.getAsBoolean());
        if (ranOut && flow.byteCount(CLIENT) > 0) {
            sawShortSilence = true;
            silentSinceSending = sinceSending.isEmpty();
        }
    }

    @Override
    public void playOut() {
        run.playOut(game);
    }

    @Override
    public void require(boolean holds, Rule rule, String text, String expected) {
        if (!holds) {
            throw stop(Problem.of(rule, text, expected), "the end of the exchange above");
        }
    }

    private final class ServerConnection extends Connection {
        ServerConnection(Link link) {
            super(run.server.scheduler, link, flow, CLIENT, client);
        }

        @Override
        public void receiving(byte[] bytes) {
            if (unanswered && !run.observations.isBroken()) {
                run.waits.answeredAfter((run.server.scheduler.nanoTime() - sentAt) / 1_000_000);
            }
            if (silentSinceSending && !run.observations.isJudging()) {
                run.waits.silenceEndedLate();
            }
            silentSinceSending = false;
            unanswered = false;
        }

        @Override
        protected void flooded(Rule rule) {
            Problem problem = Problem.of(rule, "The server sends without end.", "an answer, and then silence");
            observe(problem, null, "over " + MAX_BYTES + " bytes", true);
            drop(true);
        }

        @Override
        public void disconnecting() {
            // A close of our own would leave the server's port in TIME_WAIT.
            closeNow(run.server.target.needsItsPortBack());
            if (!ended) {
                client.flush();
                Problem problem = client.referee().closed(SERVER, run.protocol.players() == 1);
                if (problem != null) {
                    observe(problem, null, "the end of the connection", true);
                }
            }
        }

        @Override
        public void send(byte[] bytes) {
            sinceSending.clear();
            silentSinceSending = false;
            super.send(bytes);
            sentAt = run.server.scheduler.nanoTime();
        }

        @Override
        public void close() {
            ended = true;
            super.close();
        }

        @Override
        public void reconnect() {
            connect();
        }

        @Override
        public Alarm after(long millis, Runnable task) {
            return run.waits.optional(millis, task);
        }

        @Override
        public Alarm optionalWait(long millis, Runnable task) {
            return after(millis, task);
        }
    }
}
