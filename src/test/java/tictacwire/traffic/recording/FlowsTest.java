package tictacwire.traffic.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tictacwire.protocol.Catalog;

class FlowsTest {
    private final Flows flows = new Flows(1 << 20, 1 << 26);

    private List<Flow> finish(int count, Flow.Priority priority) {
        return Stream.generate(() -> new Flow(Catalog.RAW, new Flow.Origin(Flow.Source.TCP, "", null, null, false)))
                .limit(count)
                .map(flow -> {
                    flows.addFinished(flow);
                    flows.setPriority(flow, priority);
                    return flow;
                })
                .toList();
    }

    @Test
    void anOldPlainFlowGoesBeforeAnyProblemEvenWhenItIsTheOnlyOne() {
        finish(1, Flow.Priority.ORDINARY);
        List<Flow> problems = finish(500, Flow.Priority.PROBLEM);
        assertThat(flows.newestFirst()).containsExactlyInAnyOrderElementsOf(problems);
    }

    @Test
    void aPlainFlowIsSparedUntilAHundredMoreHaveEnded() {
        finish(500, Flow.Priority.PROBLEM);
        Flow plain = finish(1, Flow.Priority.ORDINARY).get(0);
        finish(99, Flow.Priority.PROBLEM);
        assertThat(flows.get(plain.id())).isSameAs(plain);
        finish(1, Flow.Priority.PROBLEM);
        assertThat(flows.get(plain.id())).isNull();
    }

    @Test
    void seenProblemsGoBeforeUnseenOnesAndPinsStay() {
        Flow pinned = finish(1, Flow.Priority.ORDINARY).get(0);
        flows.pin(pinned, true);
        List<Flow> unseen = finish(10, Flow.Priority.UNSEEN_PROBLEM);
        List<Flow> seen = finish(10, Flow.Priority.PROBLEM);
        finish(489, Flow.Priority.UNSEEN_PROBLEM);
        assertThat(flows.newestFirst()).containsAll(unseen).doesNotContainAnyElementsOf(seen);
        finish(10, Flow.Priority.UNSEEN_PROBLEM);
        assertThat(flows.newestFirst()).contains(pinned).doesNotContainAnyElementsOf(unseen);
    }
}
