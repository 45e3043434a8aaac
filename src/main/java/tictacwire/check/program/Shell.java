package tictacwire.check.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** How each system's shell is made to run a command line. */
final class Shell {
    static final boolean WINDOWS = System.getProperty("os.name").startsWith("Windows");

    /**
     * A parent for the command. It reports the exit status on standard error, and then stays until its input ends: Java
     * closes the pipes of a process that has ended, which kills a background program when it next prints.
     */
    private static final String PARENT = """
            trap : HUP INT QUIT TERM
            exec 3>&2 2>&1
            (ulimit -S -m "$2" 2>/dev/null; exec /bin/sh -c "$1" 3>&-)
            status=$?
            trap '' HUP INT QUIT TERM
            exec >/dev/null 2>&1
            echo $status >&3
            while read -r line; do :; done
            """;

    /** Without a group of its own, a script's {@code kill 0} would end us too. macOS has no setsid, but has Perl. */
    private static final List<String> NEW_GROUP = find("setsid")
            .map(List::of)
            .or(() -> find("perl").map(perl -> List.of(perl, "-e", "setpgrp; exec @ARGV", "--")))
            .orElse(List.of());

    /** C programs keep their prompts in a buffer when they print to a pipe. */
    private static final List<String> UNBUFFERED =
            find("stdbuf").map(stdbuf -> List.of(stdbuf, "-o0")).orElse(List.of());

    /** A new process holds a copy of each of our sockets until it has started. No probe of a port may be among them. */
    static final Object STARTING = new Object();

    private Shell() {}

    static Process start(ProcessBuilder builder) throws IOException {
        synchronized (STARTING) {
            return builder.start();
        }
    }

    private static List<String> plain(String line) {
        return WINDOWS ? cmd(line) : List.of("/bin/sh", "-c", line);
    }

    /**
     * With /s, cmd removes the first and the last quote of the line, so the line gets a pair to lose. The space keeps Java
     * from reading a last backslash as an escape.
     */
    static List<String> cmd(String line) {
        return List.of("cmd.exe", "/d", "/s", "/c", "\"" + line + " \"");
    }

    /**
     * For a student's program.
     *
     * @param limit the value for its limit on resident memory, which marks its processes
     */
    static List<String> supervised(String line, long limit, boolean showsPrompts) {
        if (WINDOWS) {
            return cmd(line);
        }
        List<String> words = new ArrayList<>(NEW_GROUP);
        words.addAll(showsPrompts ? UNBUFFERED : List.of());
        words.addAll(List.of("/bin/sh", "-c", PARENT, "sh", line, String.valueOf(limit)));
        return words;
    }

    static boolean makesGroups() {
        return !WINDOWS && !NEW_GROUP.isEmpty();
    }

    /** What a short command of ours prints. It is ended if it takes longer than this. */
    static String output(ProcessBuilder builder, String line, long millis) {
        try {
            Process process = start(builder.command(plain(line)).redirectError(ProcessBuilder.Redirect.DISCARD));
            process.getOutputStream().close();
            if (process.onExit()
                            .completeOnTimeout(null, millis, TimeUnit.MILLISECONDS)
                            .join()
                    == null) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
                return "";
            }
            try (InputStream in = process.getInputStream()) {
                return new String(in.readNBytes(in.available()), UTF_8);
            }
        } catch (IOException e) {
            return "";
        }
    }

    private static Optional<String> find(String program) {
        return Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, program))
                .filter(file -> file.isAbsolute() && file.isFile() && file.canExecute())
                .map(File::getPath)
                .findFirst();
    }
}
