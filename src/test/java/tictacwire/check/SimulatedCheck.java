package tictacwire.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.function.IntFunction;
import tictacwire.check.client.ClientCheck;
import tictacwire.check.client.Typing;
import tictacwire.check.server.ServerCheck;
import tictacwire.check.server.run.Target;
import tictacwire.http.json.Json;
import tictacwire.net.address.Address;
import tictacwire.net.address.Route;
import tictacwire.protocol.Catalog;
import tictacwire.simulation.SimulatedProgram;
import tictacwire.simulation.Simulation;
import tictacwire.support.Instance;

/** Checks a test program in memory, on a virtual clock, so that no load and no luck can change the report. */
public final class SimulatedCheck {
    private SimulatedCheck() {}

    public static Report ofServer(String id, long seed, SimulatedProgram.Entry server) {
        Simulation simulation = Simulation.ofStreams(seed);
        Target target = new Target(Route.to(simulation.startServer(server)), new Timeouts(2000, 0));
        return new ServerCheck(Catalog.STANDARD.game(id), target, simulation, Findings.Progress.NONE).run(Map.of());
    }

    /** @param client gives the program for the port that it is to dial */
    static Report ofClient(String id, Typing typing, IntFunction<SimulatedProgram.Entry> client) {
        Simulation simulation = Simulation.ofStreams(Simulation.SEED);
        ClientCheck.Settings settings = new ClientCheck.Settings(
                port -> simulation.start(client.apply(port)), new Address("127.0.0.1", 0), Timeouts.DEFAULT, typing);
        return new ClientCheck(Catalog.STANDARD.game(id), settings, simulation, Findings.Progress.NONE, prompt -> {})
                .run();
    }

    /** As {@code --format json} prints it. */
    public static JsonNode json(Report report) {
        return Instance.json(Json.write(report.describe()));
    }
}
