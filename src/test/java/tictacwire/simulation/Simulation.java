package tictacwire.simulation;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import tictacwire.net.BlockingScheduler;
import tictacwire.net.Link;
import tictacwire.net.Transport;
import tictacwire.net.address.Address;

/** The transport in memory, on a virtual clock. With one seed, everything in it happens the same way each time. */
public final class Simulation extends BlockingScheduler implements Transport {
    /** {@code -Dseed=7} tries another order of events. */
    public static final long SEED = Long.getLong("seed", 1);

    private static final int FIRST_PORT = 5000;

    private final VirtualClock clock;
    private final boolean keepsBoundaries;
    private final List<Predicate<Endpoint>> listeners = new ArrayList<>();
    private final List<SimulatedProgram> programs = new ArrayList<>();
    private boolean served;

    private Simulation(long seed, boolean keepsBoundaries) {
        clock = new VirtualClock(seed);
        this.keepsBoundaries = keepsBoundaries;
    }

    public static Simulation ofStreams(long seed) {
        return new Simulation(seed, false);
    }

    /** Each write arrives as one read. */
    public static Simulation ofMessages(long seed) {
        return new Simulation(seed, true);
    }

    public SimulatedProgram start(SimulatedProgram.Entry main) {
        SimulatedProgram program = new SimulatedProgram(this, clock, main);
        programs.add(program);
        return program;
    }

    /** Starts a program that listens, and returns its address. */
    public Address startServer(SimulatedProgram.Entry main) {
        return listenFor(start(main));
    }

    public Address listenFor(SimulatedProgram program) {
        return new Address("127.0.0.1", addListener(program::offer));
    }

    private int addListener(Predicate<Endpoint> listener) {
        listeners.add(listener);
        return FIRST_PORT + listeners.size() - 1;
    }

    Endpoint dial(int port) throws ConnectException {
        Endpoint near = new Endpoint(clock, keepsBoundaries);
        if (!listeners.get(port - FIRST_PORT).test(near.newPeer())) {
            throw new ConnectException();
        }
        return near;
    }

    private Link link(Endpoint endpoint) {
        return new MemoryLink(endpoint, clock, () -> served = true);
    }

    @Override
    public Link connect(InetSocketAddress address, long millis, Consumer<Address> announce, boolean ownPort)
            throws IOException {
        return link(dial(address.getPort()));
    }

    @Override
    public int listen(InetSocketAddress address, Consumer<Link> accepted) {
        return addListener(endpoint -> {
            clock.wake(() -> {
                served = true;
                accepted.accept(link(endpoint));
            });
            return true;
        });
    }

    @Override
    public BlockingScheduler scheduler() {
        return this;
    }

    @Override
    public long nanoTime() {
        return clock.now();
    }

    @Override
    protected boolean poll(long nanos) {
        long until = clock.now() + Math.max(0, nanos);
        served = false;
        for (boolean more = true; more && !served; ) {
            more = clock.runNext(until);
        }
        return served;
    }

    @Override
    public void close() {
        programs.forEach(SimulatedProgram::close);
    }
}
