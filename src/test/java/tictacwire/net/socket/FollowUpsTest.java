package tictacwire.net.socket;

import static org.assertj.core.api.Assertions.assertThat;
import static tictacwire.net.socket.Loop.Stage.CARRY;
import static tictacwire.net.socket.Loop.Stage.FLUSH;
import static tictacwire.net.socket.Loop.Stage.REPORT;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FollowUpsTest {
    private final List<Runnable> nextTurn = new ArrayList<>();
    private final List<String> ran = new ArrayList<>();
    private final List<Throwable> fatal = new ArrayList<>();
    private final FollowUps followUps = new FollowUps(nextTurn::add, fatal::add);

    @Test
    void anEarlierStageGoesFirstWheneverItWasAdded() {
        followUps.handle(() -> {
            followUps.add(FLUSH, () -> ran.add("flush"));
            followUps.add(REPORT, () -> ran.add("report"));
            followUps.add(CARRY, () -> {
                ran.add("there");
                followUps.add(CARRY, () -> ran.add("back"));
            });
            ran.add("event");
        });
        assertThat(ran).containsExactly("event", "there", "back", "report", "flush");
        assertThat(nextTurn).isEmpty();
    }

    @Test
    void anEndlessExchangeGivesWayAndLosesNothing() {
        followUps.handle(() -> {
            followUps.add(FLUSH, () -> ran.add("flush"));
            answer();
        });
        assertThat(ran).hasSize(1 + FollowUps.MOST_AT_ONCE).containsOnly("answer");
        ran.clear();
        List.copyOf(nextTurn).forEach(Runnable::run);
        assertThat(ran).containsExactly("answer", "flush");
    }

    @Test
    void aFailedEventStillHasItsWorkDone() {
        followUps.handle(() -> {
            followUps.add(FLUSH, () -> ran.add("flush"));
            throw new IllegalStateException("On purpose.");
        });
        assertThat(ran).containsExactly("flush");
    }

    private void answer() {
        ran.add("answer");
        followUps.add(CARRY, this::answer);
    }

    @Test
    void onlyAnErrorOfTheWholeProcessIsFatal() {
        followUps.handle(() -> {
            throw new StackOverflowError("On purpose.");
        });
        assertThat(fatal).isEmpty();
        followUps.handle(() -> {
            throw new OutOfMemoryError("On purpose.");
        });
        assertThat(fatal).singleElement().isInstanceOf(OutOfMemoryError.class);
    }
}
