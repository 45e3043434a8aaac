package tictacwire.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tictacwire.check.repair.Slip;
import tictacwire.machine.Protocol;
import tictacwire.referee.Severity;
import tictacwire.traffic.recording.Flow;

/** Collects a check's verdicts and notes, and passes each on as it comes. It charges each fault once. */
public final class Findings {
    public final Rubric rubric;
    private final Protocol protocol;
    private final Progress progress;
    private final List<Verdict> verdicts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Flow> flows = new HashMap<>();
    private final Map<String, Observation> plainSlips = new TreeMap<>();
    private final Map<String, Observation> otherSlips = new TreeMap<>();

    /** The scenario that showed each fault first. */
    private final Map<List<Object>, String> faults = new HashMap<>();

    /** Why no further scenario can run, or null. */
    private String blocked;

    public interface Progress {
        Progress NONE = verdict -> {};

        void verdict(Verdict verdict);

        default void note(String note) {}

        /** The exchange behind a verdict that is about to come. */
        default void evidence(Flow flow) {}
    }

    public Findings(Protocol protocol, Rubric rubric, Progress progress) {
        this.protocol = protocol;
        this.rubric = rubric;
        this.progress = progress;
    }

    /** Adds a scenario's verdict, or says why it was not reached. */
    public void check(ScenarioSpec spec, Supplier<Verdict> check) {
        if (!rubric.skips(spec)) {
            add(spec, attempt(check));
        }
    }

    /** The verdict, unless the check is blocked or our own code fails. */
    public Verdict attempt(Supplier<Verdict> check) {
        try {
            return blocked == null ? check.get() : Verdict.unproven(blocked);
        } catch (RuntimeException e) {
            return Verdict.unproven(Stop.of(e).getMessage());
        }
    }

    public void add(ScenarioSpec spec, Verdict verdict) {
        if (rubric.skips(spec)) {
            return;
        }
        if (!verdict.showsTrouble()) {
            publish(spec, verdict);
            return;
        }
        String fault = Objects.requireNonNullElse(verdict.fault(), verdict.reason());
        boolean isSlip = spec.family().equals(ScenarioSpec.MESSAGES.id());
        // These are one fault in whichever scenario they show.
        boolean general = Stream.of(Verdict.STOPS, Verdict.WRONG_ANSWER, Verdict.LEFT_BEHIND, Verdict.ONLY_TOGETHER)
                .anyMatch(fault::startsWith);
        String rule =
                general || verdict.evidence() == null ? "" : verdict.evidence().rule();
        // One fault shows in many ways. Only among slips and wrong endings do the words tell two faults of one rule
        // apart.
        boolean missing =
                verdict.evidence() != null && verdict.evidence().received().equals(Observation.NOTHING);
        boolean byWords =
                general || isSlip || rule.isEmpty() || (spec.family().equals(ScenarioSpec.ENDINGS) && !missing);
        String earlier = faults.putIfAbsent(
                List.of(general ? "" : spec.family(), verdict.status(), rule, byWords ? fault : ""), spec.name());
        boolean explained = general
                || isSlip
                || (verdict.evidence() != null && !verdict.evidence().cause().isEmpty());
        boolean counts = verdict.counts() && (earlier == null || verdict.status() == Verdict.Status.WARNING);
        publish(
                spec,
                verdict.named(explained ? fault : "\"" + spec.name() + "\": " + fault)
                        .charged(counts, earlier));
    }

    /** Adds a scenario that shows a fault which a later one is charged with. */
    public void addFreeOfCharge(ScenarioSpec spec, Verdict verdict) {
        add(spec, verdict.charged(false, null));
    }

    /** Adds the scenario that is charged with an earlier one's fault. */
    public void addCharge(ScenarioSpec spec, Verdict verdict, ScenarioSpec earlier) {
        if (!rubric.skips(spec)) {
            publish(spec, verdict.charged(true, earlier.name()));
        }
    }

    private void publish(ScenarioSpec spec, Verdict unnamed) {
        Verdict verdict = unnamed.about(new ScenarioSpec(spec.id(), spec.name(), rubric.weight(spec)));
        verdicts.add(verdict);
        if (verdict.evidence() != null) {
            progress.evidence(flows.get(verdict.evidence().flow()));
        }
        progress.verdict(verdict);
    }

    /** @param plain whether they were seen in a plain game */
    public void keepSlips(Stream<Observation> observations, boolean plain) {
        observations
                .filter(seen -> seen.slip() != null || (plain && seen.isSlip()))
                .forEach(seen -> (plain ? plainSlips : otherSlips).putIfAbsent(seen.summary(), seen));
    }

    /**
     * Adds a row for each slip, once all of them are known.
     *
     * @param unproven why the program's messages have not all been seen, or null
     */
    public void addSlips(String unproven) {
        otherSlips.keySet().removeAll(plainSlips.keySet());
        otherSlips
                .values()
                .removeIf(other -> other.slip().kind() == Slip.Kind.EXTRA_BYTES
                        && plainSlips.values().stream()
                                .anyMatch(plain -> Arrays.equals(plain.received(), other.received())));
        if (plainSlips.values().stream().allMatch(rubric::forgives)) {
            add(ScenarioSpec.MESSAGES, unproven == null ? Verdict.pass("") : Verdict.unproven(unproven));
        }
        addSlips(ScenarioSpec.MESSAGES, plainSlips);
        addSlips(ScenarioSpec.OTHER_MESSAGES, otherSlips);
    }

    private void addSlips(ScenarioSpec spec, Map<String, Observation> slips) {
        for (Observation seen : slips.values()) {
            long rows = verdicts.stream()
                    .filter(verdict -> verdict.id().equals(spec.id()))
                    .count();
            String name = spec.name() + (rows == 0 ? "" : " (" + (rows + 1) + ")");
            Verdict verdict = judge(seen, false);
            verdict = verdict.with(
                    verdict.status(), verdict.reason() + " The check made allowance for this, and went on.");
            add(new ScenarioSpec(spec.id(), name, spec.weight()), verdict.charged(verdict.blames(), null));
        }
    }

    /** Lets no further scenario run. The first reason stands. */
    public void block(String reason) {
        blocked = blocked == null ? reason : blocked;
    }

    /** Why no further scenario can run, or null. */
    public String blocked() {
        return blocked;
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

    public boolean hasFault(String fault) {
        return verdicts.stream().anyMatch(verdict -> fault.equals(verdict.fault()));
    }

    /** False for a warning that an earlier verdict has given, as one for every message would be. */
    public boolean isNews(Observation seen) {
        return seen.fatal()
                || verdicts.stream()
                        .noneMatch(verdict -> verdict.evidence() != null
                                && verdict.evidence().rule().equals(seen.rule().id()));
    }

    /** The gravest one that is more than a note and is not forgiven, or else any such; of equals the first. Null if none. */
    public Observation worst(Stream<Observation> observations) {
        Comparator<Observation> gravity = Comparator.comparing((Observation seen) -> !rubric.forgives(seen))
                .thenComparing(Observation::severity)
                .thenComparing(Observation::fatal);
        return observations
                .filter(seen -> seen.severity() != Severity.NOTE)
                .reduce(BinaryOperator.maxBy(gravity))
                .orElse(null);
    }

    /**
     * The verdict for an observation.
     *
     * @param open whether the specification leaves the matter open, so that it is a warning at most
     */
    public Verdict judge(Observation seen, boolean open) {
        Flow flow = seen.asFlow(protocol, seen.summary());
        flows.put(flow.id(), flow);
        boolean forgiven = rubric.forgives(seen);
        boolean mild = seen.slip() == null && seen.severity() != Severity.ERROR;
        return Verdict.trouble(seen.reason() + (forgiven ? " The rubric forgives this." : ""), open || forgiven || mild)
                .with(seen.evidence(flow))
                .named(seen.summary());
    }

    /** Call it once, when the check is over. */
    public Report report(String address) {
        if (!rubric.skipped().isEmpty()) {
            note("Skipped by the rubric: " + String.join(", ", new TreeSet<>(rubric.skipped())) + ".");
        }
        Stream<Flow> shown = verdicts.stream()
                .filter(verdict -> verdict.evidence() != null && verdict.sameAs() == null)
                .map(verdict -> flows.get(verdict.evidence().flow()));
        return new Report("", protocol.id(), address, verdicts, notes, List.of(), Map.of(), Diagrams.of(shown));
    }
}
