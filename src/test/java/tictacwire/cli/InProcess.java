package tictacwire.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import tictacwire.support.Instance;
import tictacwire.support.Wait;
import tictacwire.traffic.recording.Flow;

/** The whole program inside the test's JVM, on real sockets. */
public final class InProcess extends Instance {
    final Application application;

    public record Outcome(int status, String out, String err) {
        public JsonNode json() {
            return Instance.json(out.getBytes(UTF_8));
        }
    }

    public InProcess(String... flags) {
        this(Map.of(), withDefaults(flags));
    }

    InProcess(Map<String, String> environment, List<String> flags) {
        CommandLine commandLine = Main.commandLine(environment);
        commandLine.parseArgs(flags.toArray(String[]::new));
        application = Wait.unchecked(() -> new Application(commandLine.getCommand(), Throwable::printStackTrace));
        application.start();
    }

    /** Runs a command that ends by itself. */
    public static Outcome run(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine(Map.of())
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(args);
        return new Outcome(status, out.toString(), err.toString());
    }

    /** The flows, without a request that would have them decoded. */
    public List<Flow> recorded() {
        return application.services.flows().newestFirst();
    }

    @Override
    public int port() {
        return application.webPort.number();
    }

    @Override
    public void close() {
        application.close();
    }
}
