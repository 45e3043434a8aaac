package tictacwire.check;

import java.util.List;
import java.util.Locale;

/**
 * How one scenario went.
 *
 * @param reason a sentence or two; for a pass, what was not covered, or nothing
 * @param evidence null unless the program did something wrong on the wire
 * @param counts false when the scenario was not reached and the program is not to blame for that
 * @param program null unless a program that we started has ended, or has not begun to work
 */
public record Verdict(
        String scenario, Status status, String reason, Evidence evidence, boolean counts, Output program) {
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
     * @param cause empty when the bytes point to none
     * @param exchange the last messages up to the problem, one a line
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

    /**
     * @param exitStatus null while it runs
     * @param output its last lines, from both streams
     */
    public record Output(Integer exitStatus, List<String> output) {}

    /** @param open whether the specification leaves the matter open, so that it is only a warning */
    public static Verdict trouble(String scenario, String reason, boolean open) {
        return new Verdict(scenario, open ? Status.WARNING : Status.FAIL, reason, null, true, null);
    }

    public static Verdict pass(String scenario, String note) {
        return new Verdict(scenario, Status.PASS, note, null, true, null);
    }

    public static Verdict fail(String scenario, String reason) {
        return trouble(scenario, reason, false);
    }

    /** @param blamed whether a fault of the program's is what stands in the way */
    public static Verdict notReached(String scenario, String reason, boolean blamed) {
        return new Verdict(scenario, Status.NOT_REACHED, reason, null, blamed, null);
    }

    public Verdict with(Status other, String why) {
        return new Verdict(scenario, other, why, evidence, true, program);
    }

    public Verdict with(Evidence proof) {
        return new Verdict(scenario, status, reason, proof, counts, program);
    }

    public Verdict with(Output output) {
        return new Verdict(scenario, status, reason, evidence, counts, output);
    }

    /** Whether this costs the program its pass. */
    public boolean blames() {
        return status == Status.FAIL || (status == Status.NOT_REACHED && counts);
    }
}
