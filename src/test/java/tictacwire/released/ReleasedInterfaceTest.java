package tictacwire.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tictacwire.cli.InProcess;
import tictacwire.support.Wait;

/** Each file holds what a {@link Survey} of one release's jar found first in that release. No line may be removed. */
class ReleasedInterfaceTest {
    private static Set<String> today;

    static List<Path> releases() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/released"))) {
            return files.sorted().toList();
        }
    }

    static List<String> facts(Path release) {
        return Wait.unchecked(() -> Files.readAllLines(release));
    }

    @BeforeAll
    static void survey(@TempDir Path folder) throws IOException {
        try (InProcess app = new InProcess(Survey.FLAGS.toArray(String[]::new))) {
            today = Survey.of(app, InProcess::run, folder);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void allThatAReleaseOfferedIsStillThere(Path release) {
        assertThat(facts(release))
                .isNotEmpty()
                .filteredOn(fact -> !today.contains(fact))
                .isEmpty();
    }
}
