package tictacwire.check.program;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A command from the command line, and where it runs. Nothing but our own values is ever put into its text.
 *
 * @param folder its working folder, whose name thus never meets the shell; the empty path for our own
 */
public record Command(String text, Path folder, Role role) {
    public enum Role {
        BUILD,
        SERVER,
        CLIENT
    }

    /** @param port 0 for a command that has no use for one */
    String line(int port) {
        return port == 0 ? text : text.replace("{port}", String.valueOf(port)).replace("{host}", FreePorts.HOST);
    }

    /** A builder that lacks only its command. */
    ProcessBuilder builder(int port) {
        ProcessBuilder builder = new ProcessBuilder();
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.toUpperCase(Locale.ROOT).startsWith("TICTACWIRE_"));
        // Otherwise what Python printed before it was ended is lost in its buffer.
        environment.putIfAbsent("PYTHONUNBUFFERED", "1");
        // With no locale, Java can read neither a file's name nor a source file that is not ASCII.
        boolean hasLocale = Stream.of("LC_ALL", "LC_CTYPE", "LANG")
                .anyMatch(name -> !environment.getOrDefault(name, "").isEmpty());
        if (!hasLocale && Proc.EXISTS) {
            environment.put("LANG", "C.UTF-8");
        }
        if (role == Role.CLIENT) {
            // AddressSanitizer would refuse to start behind the library with which stdbuf shows the prompts.
            environment.merge("ASAN_OPTIONS", "verify_asan_link_order=0", (given, ours) -> given + ":" + ours);
        }
        if (port != 0) {
            environment.put("PORT", String.valueOf(port));
            environment.put("HOST", FreePorts.HOST);
        }
        return builder.directory(folder.toString().isEmpty() ? null : folder.toFile());
    }
}
