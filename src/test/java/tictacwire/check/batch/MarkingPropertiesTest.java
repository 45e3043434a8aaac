package tictacwire.check.batch;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkingPropertiesTest {
    @ParameterizedTest
    @ValueSource(strings = {"archive", "export", "gradescope", "gradebook", "progress", "sockets"})
    void aFileWithAFewBytesChangedIsReadOrRefused(String target) {
        byte[] seed = MarkingTargets.seeds().get(target);
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            byte[] changed = seed.clone();
            for (int changes = random.nextInt(4); changes > 0; changes--) {
                changed[random.nextInt(seed.length)] = seed[random.nextInt(seed.length)];
            }
            MarkingTargets.ALL.get(target).accept(changed);
        }
    }
}
