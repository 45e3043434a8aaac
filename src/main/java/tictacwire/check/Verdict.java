package tictacwire.check;

import java.util.List;
import java.util.Locale;

/**
 * How one scenario went.
 *
 * @param reason one sentence; empty for a pass
 * @param evidence null unless the server did something wrong
 */
public record Verdict(String scenario, Status status, String reason, Evidence evidence) {
    public enum Status {
        PASS,
        FAIL,
        WARNING,
        NOT_REACHED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /**
     * @param exchange the last messages before the problem, one a line
     * @param pointer the wrong message, and a caret under its first wrong byte; empty when nothing came
     * @param flow the id of the exchange as a flow
     */
    public record Evidence(
            String rule,
            String ruleText,
            String cause,
            String expected,
            String received,
            List<String> exchange,
            List<String> pointer,
            String flow) {}

    static Verdict pass(String scenario) {
        return new Verdict(scenario, Status.PASS, "", null);
    }

    static Verdict notReached(String scenario, String reason) {
        return new Verdict(scenario, Status.NOT_REACHED, reason, null);
    }
}
