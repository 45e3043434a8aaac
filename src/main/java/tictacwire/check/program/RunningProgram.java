package tictacwire.check.program;

import tictacwire.check.Verdict;

/** What a check sees of a program that it has started, beside its connections. */
public interface RunningProgram extends AutoCloseable {
    boolean isRunning();

    /** Says whether it has ended within the time. */
    boolean awaitExit(long millis);

    void type(String line);

    Verdict.Output output();

    @Override
    void close();
}
