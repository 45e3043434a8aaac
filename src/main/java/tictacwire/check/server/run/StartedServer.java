package tictacwire.check.server.run;

import java.io.IOException;
import tictacwire.check.Timeouts;
import tictacwire.check.Verdict;
import tictacwire.check.program.Command;
import tictacwire.check.program.FreePorts;
import tictacwire.check.program.Program;
import tictacwire.net.Link;
import tictacwire.net.Transport;
import tictacwire.net.address.Address;
import tictacwire.net.address.Route;
import tictacwire.net.address.Unreachable;
import tictacwire.net.socket.TcpTransport;

/** A server that we start ourselves, and again whenever it has ended. */
public final class StartedServer extends Target {
    private static final int POLL_MILLIS = 15;
    private static final String HOW_IT_GETS_THE_PORT =
            ". It gets the port as {port} in the command, and as PORT in its environment.";

    private final Command command;
    private final boolean fixed;
    private Program program;
    private boolean listening;

    /** @param fixed the address on which the program insists, or null if it takes the port that it is given */
    public StartedServer(Command command, Address fixed, Timeouts timeouts) {
        super(Route.to(fixed != null ? fixed : new Address("localhost", 0)), timeouts);
        this.command = command;
        this.fixed = fixed != null;
    }

    /** Whether something other than our program would answer. */
    public static boolean isTaken(Address address) throws IOException {
        try (Transport transport = new TcpTransport()) {
            new Target(Route.to(address), Timeouts.DEFAULT).connect(transport);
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
        int port = address().port();
        long deadline = transport.scheduler().millis() + timeouts.startMillis();
        while (!listening) {
            boolean running = program.isRunning();
            try {
                Link link = super.connect(transport);
                listening = true;
                program.noteChildren();
                return link;
            } catch (Unreachable e) {
                if (!running) {
                    throw new IOException("The program ended before it listened on port " + port + ".", e);
                }
                if (transport.scheduler().millis() >= deadline) {
                    String limit = Timeouts.text(timeouts.startMillis()) + (fixed ? "." : HOW_IT_GETS_THE_PORT);
                    throw new IOException("The program did not listen on port " + port + " within " + limit, e);
                }
                transport.scheduler().sleep(POLL_MILLIS);
            }
        }
        return super.connect(transport);
    }

    @Override
    public boolean restart() {
        close();
        return true;
    }

    @Override
    public Verdict.Output exited(long millis) {
        return program != null && program.awaitExit(millis) ? program.output() : null;
    }

    @Override
    public Verdict.Output output() {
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
