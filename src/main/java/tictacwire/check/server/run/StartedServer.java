package tictacwire.check.server.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import tictacwire.check.Timeouts;
import tictacwire.check.Verdict;
import tictacwire.check.program.Command;
import tictacwire.check.program.FixedPort;
import tictacwire.check.program.FreePorts;
import tictacwire.check.program.Program;
import tictacwire.check.program.RunningProgram;
import tictacwire.net.Link;
import tictacwire.net.Transport;
import tictacwire.net.address.Address;
import tictacwire.net.address.Route;
import tictacwire.net.address.Unreachable;
import tictacwire.net.socket.TcpTransport;

/** A server that we start ourselves, and again whenever it has ended. */
public final class StartedServer extends Target {

    private final Supplier<Started> starter;
    private final Address fixed;
    private final Startup startup;
    private final List<CompletableFuture<Void>> ending = new ArrayList<>();
    private RunningProgram program;
    private boolean listening;
    private long startMillis;

    /** A program, and where it is to listen. */
    public record Started(RunningProgram program, Address address) {}

    /** @param fixed the address on which the program insists, or null if it takes the port that it is given */
    public StartedServer(Supplier<Started> starter, Address fixed, Timeouts timeouts) {
        this(starter, fixed, timeouts, new Startup());
    }

    private StartedServer(Supplier<Started> starter, Address fixed, Timeouts timeouts, Startup startup) {
        super(Route.to(fixed != null ? fixed : new Address("localhost", 0)), timeouts);
        this.starter = starter;
        this.fixed = fixed;
        this.startup = startup;
    }

    /** @param alone whether no other program runs meanwhile, so that this one may listen on a port of its own choice */
    public static StartedServer of(Command command, Address fixed, Timeouts timeouts, boolean alone) {
        Supplier<Started> starter = () -> {
            Address address = fixed != null ? fixed : new Address("localhost", FreePorts.take());
            return new Started(Program.start(command, address.port()), address);
        };
        StartedServer server = new StartedServer(starter, fixed, timeouts);
        server.startup.mayUseOwnPort = alone;
        return server;
    }

    /** Whether something other than our program would answer. */
    public static boolean isTaken(Address address) throws IOException {
        try (Transport transport = new TcpTransport()) {
            new Target(Route.to(address), Timeouts.DEFAULT).connect(transport, 0);
            return true;
        } catch (Unreachable e) {
            return false;
        }
    }

    /** Where the program listens although it was given another port, or null. */
    public Address ownAddress() {
        return startup.ownAddress;
    }

    /** Whether the program has ended before it listened, as one does whose port is taken. */
    public boolean hasEndedEarly() {
        return startup.endedEarly;
    }

    /** The address that each start of the program binds, or null if each gets a new port. */
    private Address kept() {
        return startup.mayUseOwnPort && startup.ownAddress != null ? startup.ownAddress : fixed;
    }

    @Override
    Link connect(Transport transport, long deadline) throws Unreachable, IOException {
        if (listening) {
            return dial(transport);
        }
        if (program == null) {
            if (kept() != null) {
                FixedPort.awaitClean(kept().port(), note -> {});
            }
            Started started = starter.get();
            program = started.program();
            moveTo(Route.to(Objects.requireNonNullElse(kept(), started.address())));
        }
        long start = transport.scheduler().millis();
        Link link = startup.connect(this, program, transport, deadline);
        listening = true;
        startMillis = transport.scheduler().millis() - start - startup.watchedMillis;
        program.noteChildren();
        return link;
    }

    @Override
    public boolean canRestart() {
        return true;
    }

    /** Ending a process takes time, for which only a fixed port has to wait. */
    @Override
    void restart() {
        if (program != null) {
            ending.add(program.closeSoon());
        }
        if (needsItsPortBack()) {
            ending.forEach(CompletableFuture::join);
        }
        program = null;
        listening = false;
    }

    @Override
    Target copy() {
        return needsItsPortBack() ? null : new StartedServer(starter, null, timeouts, startup);
    }

    @Override
    long startMillis() {
        return startMillis;
    }

    @Override
    boolean isStarting() {
        return !listening;
    }

    @Override
    Verdict.Output exited() {
        return program != null && !program.isRunning() ? program.output() : null;
    }

    @Override
    public Verdict.Output output() {
        return program == null ? null : program.output();
    }

    @Override
    boolean needsItsPortBack() {
        return kept() != null;
    }

    @Override
    public void close() {
        restart();
        ending.forEach(CompletableFuture::join);
        if (kept() != null) {
            FixedPort.clean(kept().port());
        }
    }
}
