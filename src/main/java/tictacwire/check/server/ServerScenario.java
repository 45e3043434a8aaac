package tictacwire.check.server;

import static tictacwire.check.server.ServerScenario.Leniency.EVERYTHING;

import java.util.function.Consumer;
import tictacwire.check.Observation;
import tictacwire.check.server.run.ServerRun;
import tictacwire.machine.Scenario;

/**
 * A named check that runs on connections of its own. Its script ends normally only when it has seen the thing in its
 * name.
 *
 * @param rounds how often it runs; the script sees the number of its round
 * @param cause what a failure shows, given that plain games go well; or empty
 */
record ServerScenario(String name, Leniency leniency, int rounds, String cause, Consumer<ServerRun> script) {
    /** What the specification leaves open here, and so cannot be a fail. */
    enum Leniency {
        NOTHING,
        /** The server need not go along; but what it sends must be right. */
        DECLINING,
        EVERYTHING;

        boolean covers(Observation seen) {
            return this == EVERYTHING || (this == DECLINING && seen.received() == null);
        }
    }

    static ServerScenario of(String name, Leniency leniency, Consumer<ServerRun> script) {
        return new ServerScenario(name, leniency, 1, "", script);
    }

    static ServerScenario of(Scenario scenario) {
        Leniency leniency = scenario.open() ? Leniency.EVERYTHING : Leniency.NOTHING;
        return of(scenario.name(), leniency, run -> scenario.script().accept(run.setup))
                .times(scenario.rounds());
    }

    ServerScenario times(int count) {
        return new ServerScenario(name, leniency, count, cause, script);
    }

    ServerScenario because(String why) {
        return new ServerScenario(name, leniency, rounds, why, script);
    }
}
