package tictacwire.check.program;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tictacwire.traffic.recording.Flow;

/** The containers that a command starts. They are no children of ours, so they get a label by which they are found. */
final class Containers {
    private static final Pattern RUN = Pattern.compile(
            "(?<![\\w./-])((?:sudo +(?:-\\w+ +)*)?(?:[\\w./-]*/)?(?:docker|podman)(?:\\.exe)?) +(?:container +)?run(?= )");
    /** The command line of the engine's client, which may be a shell script. */
    private static final Pattern CLIENT =
            Pattern.compile("(?:\\S*sh )?(/[\\w./-]*/(?:docker|podman))(?: .*)?", Pattern.DOTALL);

    private static final int ENGINE_MILLIS = 15_000;
    private static final long ASK_AGAIN_NANOS = 500_000_000;

    /** The command, with the label after each {@code docker run}. */
    final String line;

    private final Command command;
    private final int port;

    /** The engine's command, or null while no container is known of. */
    private String engine;

    private String filter = "label=tictacwire=" + Flow.token(12);
    private boolean running = true;
    private long askedAt = System.nanoTime() - ASK_AGAIN_NANOS;

    Containers(Command command, int port) {
        this.command = command;
        this.port = port;
        Matcher run = RUN.matcher(command.line(port));
        engine = run.find() ? run.group(1) : null;
        line = run.replaceAll("$0 --" + filter);
    }

    /** A container that a script starts has no label. It is known by the port, which was free before. */
    synchronized void lookAmong(List<ProcessHandle> processes) {
        if (engine == null && command.role() == Command.Role.SERVER) {
            processes.stream()
                    .flatMap(process -> process.info().commandLine().stream())
                    .map(CLIENT::matcher)
                    .filter(Matcher::matches)
                    .findFirst()
                    .ifPresent(client -> {
                        engine = client.group(1);
                        filter = "publish=" + port;
                    });
        }
    }

    synchronized boolean areUsed() {
        return engine != null;
    }

    /** For a command that has ended, as one with {@code --detach} does at once. */
    synchronized boolean areRunning() {
        if (running && System.nanoTime() - askedAt >= ASK_AGAIN_NANOS) {
            running = !ids().isEmpty();
            askedAt = System.nanoTime();
        }
        return running;
    }

    synchronized void end() {
        List<String> ids = ids();
        if (!ids.isEmpty()) {
            ask("kill " + String.join(" ", ids));
        }
    }

    private List<String> ids() {
        String listed = engine == null ? "" : ask("ps -q --filter \"" + filter + "\"");
        return listed.lines()
                .map(String::strip)
                .filter(id -> id.matches("\\w+"))
                .toList();
    }

    private String ask(String words) {
        return Shell.output(command.builder(port), engine + " " + words, ENGINE_MILLIS);
    }
}
