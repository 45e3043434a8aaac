package tictacwire.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real nginx with one site's configuration. */
public final class Nginx implements AutoCloseable {
    private final Process process;

    /** @param folder gets its files; the access log is called access */
    public Nginx(Path folder, int port, String site) throws IOException {
        String temporary = Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
                .map(kind -> kind + "_temp_path " + folder + "/" + kind + ";")
                .collect(Collectors.joining());
        Path configuration = Files.writeString(
                folder.resolve("nginx.conf"),
                "daemon off; master_process off; pid " + folder + "/pid; events {} http { access_log " + folder
                        + "/access; " + temporary + site + "}");
        process = Programs.serve(
                port, folder.resolve("log"), Programs.require("nginx"), "-e", "stderr", "-c", configuration.toString());
    }

    @Override
    public void close() {
        Programs.stop(process);
    }
}
