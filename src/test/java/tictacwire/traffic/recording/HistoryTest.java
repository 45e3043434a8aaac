package tictacwire.traffic.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

class HistoryTest {
    private final Random random = new Random(21);

    private Event anyEvent() {
        byte[] bytes = new byte[List.of(0, 1, 5, 99, 100, 101, 128, 300).get(random.nextInt(8))];
        random.nextBytes(bytes);
        Event.Kind kind = random.nextInt(5) == 0 ? Event.Kind.GAP : Event.Kind.DATA;
        return new Event(
                kind,
                random.nextBoolean() ? Side.CLIENT : Side.SERVER,
                random.nextLong(),
                random.nextInt(),
                bytes,
                null);
    }

    private static List<String> texts(List<Event> events) {
        return events.stream()
                .map(e -> List.of(e.kind(), e.from(), e.micros(), e.connection(), Text.hex(e.bytes()))
                        .toString())
                .toList();
    }

    @Test
    void whatIsKeptComesBackUnchangedAfterAnyTrimming() {
        History history = new History();
        List<Event> all = new ArrayList<>();
        for (int round = 0; round < 100; round++) {
            long limit = List.of(0, 500, 5000, 1 << 20).get(random.nextInt(4));
            for (int count = random.nextInt(150); count >= 0; count--) {
                all.add(anyEvent());
                history.append(all.get(all.size() - 1), limit);
            }
            History.Slice slice = history.since(0, Integer.MAX_VALUE);
            List<Event> kept = all.subList((int) slice.first(), all.size());
            assertThat(texts(slice.events())).isEqualTo(texts(kept));
            assertThat(history.weight())
                    .isEqualTo(kept.stream().mapToLong(Event::weight).sum())
                    .isLessThanOrEqualTo(limit);
            assertThat(slice.trimmedFromServer())
                    .isEqualTo(all.stream()
                            .limit(slice.first())
                            .filter(e -> e.kind() == Event.Kind.DATA && e.from() == Side.SERVER)
                            .mapToLong(e -> e.bytes().length)
                            .sum());
        }
    }
}
