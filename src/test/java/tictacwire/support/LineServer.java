package tictacwire.support;

import java.nio.file.Path;

/** A correct server of the line protocol as a child process, and a rubric that checks it in a few games. */
public final class LineServer {
    public static final String COMMAND = "node '" + resource("programs/server.mjs") + "'";
    public static final String SHORT_RUBRIC = resource("rubrics/line-short.yaml");

    private LineServer() {}

    public static String resource(String name) {
        return Path.of("src/test/resources", name).toAbsolutePath().toString();
    }
}
