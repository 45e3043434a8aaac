package tictacwire.check;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All the verdicts on one program.
 *
 * @param notes what was found out on the way, such as the address that answered and the dialect
 * @param remarks what a marker should look at, such as a second row for the same person
 * @param identity the further columns that tell who this is, by their headers
 */
public record Report(
        String name,
        String protocol,
        String address,
        List<Verdict> verdicts,
        List<String> notes,
        List<String> remarks,
        Map<String, String> identity,
        Diagrams diagrams) {
    private static final ScenarioSpec CHECKABLE = new ScenarioSpec("checkable", "can be checked", 1);

    /** For a program that could not be checked at all. */
    public static Report of(String name, String protocol, String address, ScenarioSpec scenario, Verdict only) {
        return new Report(
                name,
                protocol,
                address,
                List.of(only.named(only.reason()).about(scenario)),
                List.of(),
                List.of(),
                Map.of(),
                Diagrams.NONE);
    }

    /** For a program of which nothing is known, through no fault that its bytes show. */
    public static Report notChecked(String protocol, String reason) {
        return of("", protocol, "", CHECKABLE, Verdict.unproven(reason));
    }

    public Report about(Student student) {
        List<String> all =
                Stream.concat(student.remarks().stream(), remarks.stream()).toList();
        return new Report(student.name(), protocol, address, verdicts, notes, all, student.identity(), diagrams);
    }

    public Report with(List<String> moreNotes, List<String> moreRemarks) {
        List<String> allNotes =
                Stream.concat(moreNotes.stream(), notes.stream()).toList();
        List<String> allRemarks =
                Stream.concat(remarks.stream(), moreRemarks.stream()).toList();
        return new Report(name, protocol, address, verdicts, allNotes, allRemarks, identity, diagrams);
    }

    /** Whether anything was judged, beyond that a connection came about. Otherwise there is no score, which is not the same as 0. */
    public boolean checked() {
        return verdicts.stream()
                .anyMatch(verdict -> verdict.showsTrouble()
                        || (verdict.status() == Verdict.Status.PASS
                                && !verdict.id().equals(ScenarioSpec.CONNECTS)));
    }

    /** Why a report is not checked. */
    public String obstacle() {
        return verdicts.stream()
                .filter(Verdict::leavesUnproven)
                .findFirst()
                .map(Verdict::reason)
                .orElse("No scenario was run.");
    }

    /** Null unless it was checked. */
    public BigDecimal score(double points) {
        return checked() ? Score.of(this, points) : null;
    }

    public long count(Verdict.Status status) {
        return verdicts.stream().filter(verdict -> verdict.status() == status).count();
    }

    public boolean passed() {
        return verdicts.stream().noneMatch(Verdict::blames);
    }

    /** Whether each scenario that counts was judged. */
    public boolean complete() {
        return verdicts.stream().noneMatch(Verdict::leavesUnproven);
    }

    public String tally() {
        if (!checked()) {
            return "not checked";
        }
        return count(Verdict.Status.PASS) + " passed, " + count(Verdict.Status.FAIL) + " failed, "
                + count(Verdict.Status.WARNING) + " with a warning, " + count(Verdict.Status.NOT_REACHED)
                + " not reached" + (complete() ? "" : "; the result is incomplete");
    }

    /** The report as programs get it. */
    public Map<String, Object> describe(double points) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", name);
        json.put("protocol", protocol);
        json.put("address", address);
        json.put("passed", passed());
        json.put("complete", complete());
        json.put("checked", checked());
        json.put("score", score(points));
        json.put("notes", notes);
        json.put("remarks", remarks);
        json.put("identity", identity);
        json.put("verdicts", verdicts);
        return json;
    }
}
