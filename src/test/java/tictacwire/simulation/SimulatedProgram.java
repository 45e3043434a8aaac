package tictacwire.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import tictacwire.check.Verdict;
import tictacwire.check.program.RunningProgram;

/** A program in a simulation: its threads, its sockets and its keyboard. */
public final class SimulatedProgram implements RunningProgram {
    private final Simulation simulation;
    private final ProgramThread.Group threads;
    private final List<Endpoint> endpoints = new ArrayList<>();
    private final Queue<String> typed = new ArrayDeque<>();
    private final Queue<Socket> backlog = new ArrayDeque<>();
    private Integer exitStatus;

    /** A program's main method. */
    public interface Entry {
        void run(SimulatedProgram program) throws IOException;
    }

    SimulatedProgram(Simulation simulation, VirtualClock clock, Entry main) {
        this.simulation = simulation;
        threads = new ProgramThread.Group(clock);
        threads.spawn(() -> {
            int status = 1;
            try {
                main.run(this);
                status = 0;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                exit(status);
            }
        });
    }

    /** Says whether the program takes the connection. */
    boolean offer(Endpoint endpoint) {
        if (isRunning()) {
            backlog.add(open(endpoint));
            threads.recheck();
        }
        return isRunning();
    }

    private Socket open(Endpoint endpoint) {
        endpoints.add(endpoint);
        endpoint.onArrival = threads::recheck;
        return new MemorySocket(endpoint);
    }

    public Socket accept() {
        ProgramThread.await(() -> !backlog.isEmpty());
        return backlog.remove();
    }

    public Socket connect(int port) throws ConnectException {
        return open(simulation.dial(port));
    }

    public String readLine() {
        ProgramThread.await(() -> !typed.isEmpty());
        return typed.remove();
    }

    public void exit(int status) {
        if (isRunning()) {
            exitStatus = status;
            endpoints.forEach(endpoint -> endpoint.close(false));
        }
    }

    @Override
    public boolean isRunning() {
        return exitStatus == null;
    }

    @Override
    public boolean awaitExit(long millis) {
        return simulation.waitUntil(() -> !isRunning(), millis);
    }

    @Override
    public void type(String line) {
        typed.add(line);
        threads.recheck();
    }

    @Override
    public Verdict.Output output() {
        return new Verdict.Output(exitStatus, List.of());
    }

    @Override
    public void close() {
        exit(0);
        threads.kill();
    }
}
