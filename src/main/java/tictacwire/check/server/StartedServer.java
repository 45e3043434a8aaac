package tictacwire.check.server;

import java.io.IOException;
import tictacwire.check.Patience;
import tictacwire.check.Verdict;
import tictacwire.check.program.Command;
import tictacwire.check.program.FreePorts;
import tictacwire.check.program.Program;
import tictacwire.net.Address;
import tictacwire.net.Link;
import tictacwire.net.Route;
import tictacwire.net.TcpTransport;
import tictacwire.net.Transport;
import tictacwire.net.Unreachable;

/** A server that we start ourselves, and again whenever it has ended. */
public final class StartedServer extends Target {
    private static final int POLL_MILLIS = 15;

    private final Command command;
    private final boolean fixed;
    private Program program;
    private boolean listening;

    /** @param fixed the address on which the program insists, or null if it takes the port that it is given */
    public StartedServer(Command command, Address fixed, Patience patience) {
        super(Route.to(fixed != null ? fixed : new Address("localhost", 0)), patience);
        this.command = command;
        this.fixed = fixed != null;
    }

    /** Whether something other than our program would answer. */
    public static boolean isTaken(Address address) throws IOException {
        try (Transport transport = new TcpTransport()) {
            new Target(Route.to(address), Patience.DEFAULT).connect(transport);
            return true;
        } catch (Unreachable e) {
            return false;
        }
    }

    /** The first attempt that succeeds is the connection: many servers accept only one. */
    @Override
    Link connect(Transport transport) throws Unreachable, IOException {
        if (program == null) {
            if (!fixed) {
                moveTo(Route.to(new Address("localhost", FreePorts.take())));
            }
            program = Program.start(command, address().port());
        }
        long deadline = transport.scheduler().millis() + patience.startMillis();
        while (!listening) {
            boolean running = program.isRunning();
            try {
                Link link = super.connect(transport);
                listening = true;
                program.noteChildren();
                return link;
            } catch (Unreachable e) {
                if (!running) {
                    throw new IOException(
                            "The program ended before it listened on port "
                                    + address().port() + ".",
                            e);
                }
                if (transport.scheduler().millis() >= deadline) {
                    throw new IOException(
                            "The program did not listen on port " + address().port() + " within "
                                    + Patience.text(patience.startMillis())
                                    + (fixed
                                            ? "."
                                            : ". It gets the port as {port} in the command, and as PORT in its environment."),
                            e);
                }
                transport.scheduler().sleep(POLL_MILLIS);
            }
        }
        return super.connect(transport);
    }

    @Override
    boolean restart() {
        close();
        return true;
    }

    @Override
    Verdict.Output exited(long millis) {
        return program != null && program.awaitExit(millis) ? program.output() : null;
    }

    @Override
    Verdict.Output output() {
        return program == null ? null : program.output();
    }

    @Override
    boolean needsItsPortBack() {
        return fixed;
    }

    @Override
    public void close() {
        if (program != null) {
            program.close();
        }
        program = null;
        listening = false;
    }
}
