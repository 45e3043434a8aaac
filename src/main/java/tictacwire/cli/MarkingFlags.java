package tictacwire.cli;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import tictacwire.check.CheckOptions;
import tictacwire.check.Rubric;
import tictacwire.check.ScenarioSpec;
import tictacwire.check.client.ClientCheck;
import tictacwire.check.server.ServerCheck;
import tictacwire.machine.Protocol;
import tictacwire.referee.Rule;
import tictacwire.wire.Side;

/** What {@code check} gives points for, and how long it may take. */
final class MarkingFlags {
    private static final int MAX_RUBRIC_BYTES = 64 * 1024;
    private static final long MAX_LIMIT_SECONDS = 36_000;

    @Option(names = "--rubric", paramLabel = "FILE", description = "Weighs or skips scenarios, and forgives rules.")
    Path rubric;

    @Option(
            names = "--print-rubric",
            description = "Prints a rubric for the protocol to start from, and checks nothing.")
    boolean printRubric;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Ends each program's check after this time, with what is proven so far.")
    String timeLimit;

    long limitMillis() {
        return timeLimit == null ? CheckOptions.NO_LIMIT : Seconds.millis("--time-limit", timeLimit, MAX_LIMIT_SECONDS);
    }

    static String template(Protocol protocol, boolean client) {
        return Rubric.template(scenarios(protocol, client), rules(protocol, client));
    }

    /** @param protocols all that the rubric may be used with */
    Rubric read(List<Protocol> protocols, boolean client) throws IOException {
        if (rubric == null) {
            return Rubric.NONE;
        }
        Stream<ScenarioSpec> scenarios = protocols.stream().flatMap(protocol -> scenarios(protocol, client).stream());
        Stream<Rule> rules = protocols.stream().flatMap(protocol -> rules(protocol, client).stream());
        try (InputStream in = Main.open(rubric)) {
            return Rubric.read(
                    rubric.toString(),
                    in.readNBytes(MAX_RUBRIC_BYTES + 1),
                    scenarios.map(ScenarioSpec::id).distinct().toList(),
                    rules.map(Rule::id).toList());
        }
    }

    private static List<ScenarioSpec> scenarios(Protocol protocol, boolean client) {
        return client ? ClientCheck.specs(protocol) : ServerCheck.specs(protocol);
    }

    private static List<Rule> rules(Protocol protocol, boolean client) {
        Side side = client ? CLIENT : SERVER;
        return Stream.concat(protocol.rules().rules().stream(), protocol.rules().ofChecks().stream())
                .filter(rule -> rule.side() == side)
                .toList();
    }
}
