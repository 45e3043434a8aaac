package tictacwire.check;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import tictacwire.game.Bot;
import tictacwire.game.Result;
import tictacwire.machine.Alarm;
import tictacwire.machine.Protocol;
import tictacwire.machine.Setup;
import tictacwire.machine.Trial;
import tictacwire.net.Unreachable;
import tictacwire.traffic.recording.Flow;

/** One scenario's connections, and what they saw. Everything runs on the calling thread. */
final class Sitting implements Trial.Table, AutoCloseable {
    /** For a server that has already let one wait run out. */
    private static final int HASTY_MILLIS = 500;

    private static final int CLOSE_MILLIS = 60;
    private static final int MAX_OBSERVATIONS = 100;

    final Protocol protocol;
    final List<Observation> observations = new ArrayList<>();
    /** Why our client cannot play here, though no rule is broken; or null. */
    String obstacle;

    private final Target target;
    private final Map<String, String> options;
    private final Selector selector;
    private final List<Probe> probes = new ArrayList<>();
    private final List<Game> games = new ArrayList<>();
    private final PriorityQueue<Timer> timers = new PriorityQueue<>(Comparator.comparingLong(Timer::due));
    private long timeoutMillis;
    private boolean broken;
    private boolean timedOut;
    private boolean settingUp;
    private boolean judging = true;

    private record Timer(long due, Runnable task) {}

    Sitting(Target target, Map<String, String> options) {
        this.target = target;
        this.options = options;
        protocol = target.protocol();
        timeoutMillis = target.timeoutMillis();
        try {
            selector = Selector.open();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Connects a game's players. */
    Game newGame() {
        Game game = new Game(this, new Setup(options, Flow.token(4), false));
        games.add(game);
        game.connect();
        return game;
    }

    @Override
    public Probe manual() {
        Probe[] probe = new Probe[1];
        asSetUp(() -> probe[0] = open(new Setup(options, Flow.token(4), false), true));
        return probe[0];
    }

    @Override
    public Probe firstTurn() {
        return playUpTo(0);
    }

    @Override
    public Probe midGame() {
        return playUpTo(2);
    }

    private Probe playUpTo(int marks) {
        Probe[] onTurn = new Probe[1];
        asSetUp(() -> {
            Game game = newGame();
            while ((onTurn[0] = game.nextTurn()) != null
                    && onTurn[0].client.scene().board().marks() < marks) {
                game.step(steering(Result.DRAW));
            }
            if (onTurn[0] == null) {
                throw new Stop("The game ended at once.");
            }
        });
        return onTurn[0];
    }

    /** Runs steps that earlier scenarios have judged: a problem in them is not this scenario's. */
    void asSetUp(Runnable steps) {
        int before = observations.size();
        settingUp = true;
        steps.run();
        settingUp = false;
        observations.subList(before, observations.size()).clear();
    }

    /** Whether the scenario stopped before it came to what it is about. */
    boolean stoppedInSetUp() {
        return settingUp;
    }

    boolean wasUnderstood() {
        return probes.stream().anyMatch(Probe::wasUnderstood);
    }

    boolean hasConnected() {
        return !probes.isEmpty();
    }

    Game firstGame() {
        return games.get(0);
    }

    Bot steering(Result aim) {
        return target.steering(aim);
    }

    Probe open(Setup setup, boolean manual) {
        Probe probe = new Probe(this, setup, manual);
        probe.connect();
        probes.add(probe);
        return probe;
    }

    SocketChannel connect(Probe probe) {
        try {
            SocketChannel channel = target.connect();
            channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, probe);
            return channel;
        } catch (Unreachable | IOException e) {
            throw new Stop(e.getMessage());
        }
    }

    Alarm after(long millis, Runnable task) {
        Timer timer = new Timer(System.nanoTime() + millis * 1_000_000, task);
        timers.add(timer);
        return () -> timers.remove(timer);
    }

    void observe(Supplier<Observation> observation, boolean fatal) {
        if (judging && !broken && (fatal || observations.size() < MAX_OBSERVATIONS)) {
            observations.add(observation.get());
        }
        broken |= fatal && judging;
    }

    boolean isBroken() {
        return broken;
    }

    void stopIfBroken() {
        if (broken) {
            throw new Stop("The server broke a rule.");
        }
    }

    String timeoutText() {
        return timeoutMillis % 1000 == 0 ? timeoutMillis / 1000 + " s" : timeoutMillis + " ms";
    }

    boolean waitUntil(BooleanSupplier condition) {
        boolean met = waitUntil(condition, timeoutMillis);
        timedOut |= !met;
        return met;
    }

    /** Serves every connection until the condition holds or the time is up. */
    boolean waitUntil(BooleanSupplier condition, long millis) {
        long deadline = System.nanoTime() + millis * 1_000_000;
        for (stopIfBroken(); !condition.getAsBoolean(); stopIfBroken()) {
            long now = System.nanoTime();
            if (deadline - now <= 0) {
                return false;
            }
            if (!timers.isEmpty() && timers.element().due() - now <= 0) {
                timers.remove().task().run();
            } else {
                select(Math.min(
                                        deadline - now,
                                        timers.isEmpty()
                                                ? Long.MAX_VALUE
                                                : timers.element().due() - now)
                                / 1_000_000
                        + 1);
            }
        }
        return true;
    }

    private void select(long millis) {
        try {
            selector.select(millis);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<SelectionKey> ready = List.copyOf(selector.selectedKeys());
        selector.selectedKeys().clear();
        for (SelectionKey key : ready) {
            if (key.isValid()) {
                ((Probe) key.attachment()).readAvailable();
            }
        }
    }

    static void sleep(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Stop("The check was interrupted.");
        }
    }

    /** Finishes the games and says goodbye, unjudged: a fragile server survives that better than a client that leaves. */
    @Override
    public void close() {
        judging = false;
        timeoutMillis = timedOut ? Math.min(timeoutMillis, HASTY_MILLIS) : timeoutMillis;
        for (Game game : games) {
            if (game.canGoOn()) {
                quietly(() -> {
                    game.connect();
                    game.playOut(steering(Result.LOSS));
                });
            }
        }
        probes.forEach(probe -> probe.client.dismiss());
        quietly(() -> waitUntil(() -> probes.stream().noneMatch(Probe::isReadable), CLOSE_MILLIS));
        probes.forEach(Probe::closeChannel);
        try {
            selector.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void quietly(Runnable steps) {
        broken = false;
        try {
            steps.run();
        } catch (Stop e) {
            // What is left is closed anyway.
        }
    }
}
