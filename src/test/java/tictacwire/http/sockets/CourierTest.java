package tictacwire.http.sockets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static tictacwire.http.sockets.Courier.BATCH;
import static tictacwire.http.sockets.Courier.QUIET;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tictacwire.support.Wait;

class CourierTest {
    private final Queue<Runnable> nextTurn = new ArrayDeque<>();
    private final Queue<Runnable> helper = new ArrayDeque<>();
    private final Courier courier = new Courier(nextTurn::add, helper::add);
    private final List<Integer> done = new ArrayList<>();
    private int given;

    private void deliver(int count) {
        for (int i = 0; i < count; i++) {
            int number = given++;
            courier.deliver(() -> done.add(number));
        }
    }

    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    @Test
    void quietTurnsWakeNobody() {
        for (int turn = 1; turn <= 3; turn++) {
            deliver(QUIET);
            assertThat(done).isEqualTo(upTo(turn * QUIET));
            nextTurn.remove().run();
        }
        assertThat(helper).isEmpty();
    }

    @Test
    void whatIsLeftOfABusyTurnGoesToTheHelperWhenTheTurnEnds() {
        deliver(QUIET + 1);
        assertThat(helper).isEmpty();
        nextTurn.remove().run();
        assertThat(done).hasSize(QUIET);
        helper.remove().run();
        assertThat(done).isEqualTo(upTo(QUIET + 1));
    }

    @Test
    void aHelperThatIsBehindHoldsOneBatchAndIsUsedAgainAfterwards() {
        deliver(QUIET + 50 * BATCH);
        assertThat(done).hasSize(QUIET + 49 * BATCH);
        helper.remove().run();
        assertThat(done).containsExactlyInAnyOrderElementsOf(upTo(given));
        assertThat(helper).isEmpty();
        deliver(BATCH);
        assertThat(helper).hasSize(1);
    }

    @Test
    void anOutboxKeepsItsOrderAndEndsEachWriteWhileTwoThreadsFlushIt() {
        AtomicBoolean unfinished = new AtomicBoolean();
        Outbox outbox = new Outbox(
                (json, moreFollows, held) -> {
                    done.add(Integer.parseInt(UTF_8.decode(json).toString()));
                    unfinished.set(moreFollows);
                },
                () -> true);
        AtomicBoolean adding = new AtomicBoolean(true);
        CompletableFuture<Outbox> other = Wait.aside(() -> {
            while (adding.get()) {
                outbox.flush();
            }
            return outbox;
        });
        try {
            for (int i = 1; i <= 20_000; i++) {
                outbox.add(i - 1);
                if (i % 5 == 0) {
                    outbox.flush();
                    assertThat(done).hasSize(i);
                    assertThat(unfinished).isFalse();
                }
            }
        } finally {
            adding.set(false);
        }
        other.join();
        assertThat(done).isEqualTo(upTo(20_000));
    }

    @Test
    void bytesThatASlowPeerHasNotTakenAreNeverWrittenOver() {
        List<ByteBuffer> unwritten = new ArrayList<>();
        Outbox slow = new Outbox((json, moreFollows, held) -> unwritten.add(json), unwritten::isEmpty);
        Outbox quick = new Outbox((json, moreFollows, held) -> {}, () -> true);
        for (String word : List.of("one", "two")) {
            slow.add(word);
            slow.flush();
            quick.add("another peer's message");
            quick.flush();
        }
        assertThat(unwritten).extracting(json -> UTF_8.decode(json).toString()).containsExactly("\"one\"", "\"two\"");
    }
}
