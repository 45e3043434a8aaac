package tictacwire.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tictacwire.machine.Protocol;
import tictacwire.referee.Severity;
import tictacwire.traffic.recording.Flow;

/** Collects a check's verdicts and notes, and passes each on as it comes. */
public final class Findings {
    private final Protocol protocol;
    private final Progress progress;
    private final List<Verdict> verdicts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Flow> flows = new HashMap<>();

    /** Why no further scenario can run, or null. */
    private String blocked;
    /** Whether that is the program's fault. */
    private boolean blamed;

    public interface Progress {
        Progress NONE = verdict -> {};

        void verdict(Verdict verdict);

        default void note(String note) {}

        /** The exchange behind a verdict that is about to come. */
        default void evidence(Flow flow) {}
    }

    public Findings(Protocol protocol, Progress progress) {
        this.protocol = protocol;
        this.progress = progress;
    }

    public void add(Verdict verdict) {
        verdicts.add(verdict);
        if (verdict.evidence() != null) {
            progress.evidence(flows.get(verdict.evidence().flow()));
        }
        progress.verdict(verdict);
    }

    /** Adds a scenario's verdict, or says why it was not reached. */
    public void add(String scenario, Function<String, Verdict> check) {
        add(blocked == null ? check.apply(scenario) : Verdict.notReached(scenario, blocked, blamed));
    }

    /**
     * Lets no further scenario run. The first reason stands.
     *
     * @param programsFault whether those scenarios count against the program
     */
    public void block(String reason, boolean programsFault) {
        if (blocked == null) {
            blocked = reason;
            blamed = programsFault;
        }
    }

    public boolean isBlocked() {
        return blocked != null;
    }

    public void note(String note) {
        if (!notes.contains(note)) {
            notes.add(note);
            progress.note(note);
        }
    }

    /**
     * The verdict for an observation.
     *
     * @param open whether the specification leaves the matter open, so that it is a warning at most
     */
    public Verdict judge(String scenario, Observation seen, boolean open) {
        Flow flow = seen.asFlow(protocol, scenario);
        flows.put(flow.id(), flow);
        return Verdict.trouble(scenario, seen.reason(), open || seen.severity() != Severity.ERROR)
                .with(seen.evidence(flow));
    }

    /** Call it once, when the check is over. */
    public Report report(String address) {
        return new Report("", protocol.id(), address, verdicts, notes, List.of(), Map.of(), flows);
    }
}
