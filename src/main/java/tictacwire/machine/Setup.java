package tictacwire.machine;

import java.util.HashMap;
import java.util.Map;

/**
 * How a client is to play.
 *
 * @param options the values of the protocol's {@link Protocol#options()}, and settings that only some protocol reads
 * @param table a name that both players of one game know, or null to meet anyone
 * @param patient whether a person decides the server's answers, so that they may take any time
 */
public record Setup(Map<String, String> options, String table, boolean patient) {
    /** The setting that holds the player's name, where one was given. */
    public static final String NAME = "name";

    public Setup without(String name) {
        Map<String, String> rest = new HashMap<>(options);
        rest.remove(name);
        return new Setup(rest, table, patient);
    }

    public String option(String name, String fallback) {
        return options.getOrDefault(name, fallback);
    }
}
