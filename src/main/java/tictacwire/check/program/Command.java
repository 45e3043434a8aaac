package tictacwire.check.program;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A command from the command line, and where it runs. Nothing but our own host and port is ever put into its text.
 *
 * @param folder its working folder, whose name thus never meets the shell
 */
public record Command(String text, Path folder) {
    private static final boolean WINDOWS = System.getProperty("os.name").startsWith("Windows");

    /** @param port 0 for a command that has no use for one */
    ProcessBuilder builder(int port) {
        String line =
                port == 0 ? text : text.replace("{port}", String.valueOf(port)).replace("{host}", FreePorts.HOST);
        ProcessBuilder builder = new ProcessBuilder(
                WINDOWS ? List.of("cmd.exe", "/d", "/s", "/c", line) : List.of("/bin/sh", "-c", line));
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.toUpperCase(Locale.ROOT).startsWith("TICTACWIRE_"));
        // Otherwise what Python printed before it was ended is lost in its buffer.
        environment.putIfAbsent("PYTHONUNBUFFERED", "1");
        if (port != 0) {
            environment.put("PORT", String.valueOf(port));
            environment.put("HOST", FreePorts.HOST);
        }
        return builder.directory(folder.toFile()).redirectErrorStream(true);
    }
}
