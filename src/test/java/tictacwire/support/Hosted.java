package tictacwire.support;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;
import tictacwire.cli.InProcess;

/** For test classes that share one running instance. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class Hosted {
    protected static final String IDS = "tictacwire.support.Hosted#ids";

    protected final InProcess app = new InProcess();

    public static List<String> ids() {
        return Instance.IDS;
    }

    @AfterAll
    public final void stop() {
        app.close();
    }
}
