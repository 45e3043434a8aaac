package tictacwire.check;

/**
 * A scenario as reports and rubrics know it.
 *
 * @param id never changes. Ids that share the part before a dot test one thing, so a fault in several costs once
 * @param weight its share of the score, unless a rubric gives another
 */
public record ScenarioSpec(String id, String name, double weight) {
    /** The id of the first scenario of every check. */
    public static final String CONNECTS = "connects";

    /** One row for each slip that plain games show, or one that passes. */
    public static final ScenarioSpec MESSAGES = new ScenarioSpec("messages", "writes its messages as specified", 8);

    /** One row for each further slip. */
    public static final ScenarioSpec OTHER_MESSAGES =
            new ScenarioSpec("messages.other", "writes its rarer messages as specified", 2);

    /** The family of the scenarios about how games end. */
    static final String ENDINGS = "ending";

    String family() {
        return id.split("\\.", 2)[0];
    }
}
