package tictacwire.protocol.described.play;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import tictacwire.protocol.described.file.Description;
import tictacwire.protocol.described.file.State;
import tictacwire.protocol.described.file.Step;
import tictacwire.protocol.described.template.GameView;

/** What a hosted server must still send to one client, in order. It pauses wherever the client must answer. */
final class SendQueue {
    private final Description description;
    private final Consumer<byte[]> wire;
    private final Deque<Task> lines = new ArrayDeque<>(4);
    private int sent;
    private int received;
    private boolean running;

    /** A step with its view, or else a task. */
    private record Task(Step step, GameView view, Runnable task) {}

    SendQueue(Description description, Consumer<byte[]> wire) {
        this.description = description;
        this.wire = wire;
    }

    /** The counts before the client's next message, which is then counted. */
    GameView.Counts countReceived() {
        return new GameView.Counts(sent + received, received++);
    }

    void send(State state, GameView view) {
        GameView seen = state.withSubject(view);
        for (Step step : description.steps(state)) {
            lines.add(new Task(step, seen, null));
        }
        run();
    }

    /** Answers what the client has just said, ahead of all that waits. */
    void sendFirst(State state, GameView view) {
        description.steps(state).stream()
                .filter(step -> step.from() == SERVER)
                .forEach(step -> wire.accept(write(new Task(step, view, null)).getBytes(ISO_8859_1)));
    }

    void then(Runnable task) {
        lines.add(new Task(null, null, task));
        run();
    }

    /** The step that the client must send before more is said, or null. */
    Step awaited() {
        return lines.isEmpty() || running ? null : lines.element().step();
    }

    /** @param learn adds what the client's message has given to a view */
    void answered(UnaryOperator<GameView> learn) {
        lines.remove();
        for (int left = lines.size(); left > 0; left--) {
            Task line = lines.remove();
            lines.add(line.step() == null ? line : new Task(line.step(), learn.apply(line.view()), null));
        }
        run();
    }

    private void run() {
        if (running) {
            return;
        }
        running = true;
        StringBuilder write = new StringBuilder();
        while (!lines.isEmpty()
                && (lines.element().step() == null || lines.element().step().from() == SERVER)) {
            Task line = lines.remove();
            if (line.step() == null) {
                line.task().run();
                continue;
            }
            write.append(write(line));
            Step next = lines.isEmpty() ? null : lines.element().step();
            if (next == null || !next.joined()) {
                wire.accept(write.toString().getBytes(ISO_8859_1));
                write.setLength(0);
            }
        }
        running = false;
    }

    private String write(Task line) {
        return description.write(line.step(), line.view(), new GameView.Counts(sent + received, sent++));
    }
}
