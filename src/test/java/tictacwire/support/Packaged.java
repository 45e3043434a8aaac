package tictacwire.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;

/** For test classes that share one process of the packaged jar. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class Packaged {
    protected final Jar jar;

    protected Packaged(String... flags) {
        jar = new Jar(flags);
    }

    protected final Tab open(String query) {
        return new Tab(jar.url(query));
    }

    @AfterAll
    public final void stop() {
        jar.close();
        assertThat(jar.log()).doesNotContain("ERROR", "WARN", "Exception");
    }
}
