package tictacwire.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All the verdicts on one server. */
public record Report(String name, String protocol, String address, List<Verdict> verdicts) {
    public long count(Verdict.Status status) {
        return verdicts.stream().filter(verdict -> verdict.status() == status).count();
    }

    public boolean passed() {
        return count(Verdict.Status.FAIL) == 0;
    }

    public String tally() {
        return count(Verdict.Status.PASS) + " passed, " + count(Verdict.Status.FAIL) + " failed, "
                + count(Verdict.Status.WARNING) + " with a warning, " + count(Verdict.Status.NOT_REACHED)
                + " not reached";
    }

    /** The report as programs get it. */
    public Map<String, Object> describe() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", name);
        json.put("protocol", protocol);
        json.put("address", address);
        json.put("passed", passed());
        json.put("verdicts", verdicts);
        return json;
    }
}
