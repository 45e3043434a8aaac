package tictacwire.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import tictacwire.support.Hosted;
import tictacwire.support.Instance;

/** A student who names our port by mistake must not take our server's marks for their own. */
class OwnPortTest extends Hosted {
    @Test
    void ourPortIsHeldOnBothLoopbackAddresses() throws IOException {
        int port = app.tcpPort("line");
        InetAddress other = InetAddress.getAllByName("::1")[0];
        if (NetworkInterface.getByInetAddress(other) != null) {
            assertThatThrownBy(() -> new ServerSocket(port, 1, other).close()).isInstanceOf(BindException.class);
        }
    }

    @Test
    void ourOwnPortIsCheckedAndTheNotesSayThatItIsOurs() {
        HttpResponse<byte[]> answer = check("");
        assertThat(answer.statusCode()).isEqualTo(200);
        List<String> lines = new String(answer.body(), UTF_8).lines().toList();
        JsonNode last = Instance.json(lines.get(lines.size() - 1).getBytes(UTF_8));
        assertThat(last.get("passed").asBoolean()).as(lines.toString()).isTrue();
        assertThat(last.at("/notes/0").asText()).contains("own port");
        assertThat(Instance.texts(app.flows(), "source")).containsOnly("check");
    }

    @Test
    void aCallerThatWantsToBeAskedGetsAConflict() {
        HttpResponse<byte[]> answer = check(",'askIfOwn':true");
        assertThat(answer.statusCode()).isEqualTo(409);
        assertThat(new String(answer.body(), UTF_8)).contains("own port");
    }

    private HttpResponse<byte[]> check(String more) {
        return app.post(
                "api/checks",
                Instance.KEY,
                "{'protocol':'line','server':'localhost:" + app.tcpPort("line") + "'" + more + "}");
    }
}
