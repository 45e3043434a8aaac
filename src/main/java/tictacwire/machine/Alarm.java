package tictacwire.machine;

/** A task that has been put off. */
@FunctionalInterface
public interface Alarm {
    Alarm NONE = () -> {};

    void cancel();
}
