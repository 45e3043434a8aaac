package tictacwire.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.support.Hosted;
import tictacwire.support.Tcp;
import tictacwire.support.Ws;
import tictacwire.traffic.decode.Finding;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.TypedBytes;

/** A cause is named only when the bytes show it. */
class CausesTest extends Hosted {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        line    | \\xff\\xfb\\x1f\\xff\\xfb\\x20\\xff\\xfd\\x015\\r\\n | Telnet's option negotiation
        line    | 5\\r\\x00                    | bare carriage return
        line    | 5\\n\\x001\\n\\x00           | closing NUL
        line    | \\xef\\xbb\\xbf5\\r\\n       | byte-order mark
        toenail | \\xef\\xbb\\xbfCONN\\r\\n    | byte-order mark
        toal    | \\xef\\xbb\\xbfQUIT\\r\\n    | byte-order mark
        lab7    | \\x06\\x00\\x00\\x00\\x00    | another version
        liang   | GET / HTTP/1.1\\r\\n         | A browser
        tlv     | \\x16\\x03\\x01\\x02\\x00\\x01\\x00\\x01\\xfc\\x03\\x03 | TLS
        """)
    void theTrueCauseIsNamedAndNoOther(String id, String typed, String cause) {
        Flow flow = Samples.flow(
                Catalog.STANDARD.named(id), List.of("C" + new String(TypedBytes.fromText(typed), ISO_8859_1)));
        assertThat(Samples.messages(flow).stream()
                        .flatMap(said -> said.problems().stream())
                        .map(Finding::cause)
                        .filter(text -> !text.isEmpty()))
                .isNotEmpty()
                .allMatch(text -> text.contains(cause));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"\u00ff\u00fb\u001f\u00ff\u00fd\u0001%d\r\n", "%d\r\0", "%d\n\0", "\u00ef\u00bb\u00bf%d\r\n"})
    void aTerminalOrACProgramCanPlayLine(String form) {
        try (Tcp tcp = app.tcp("line")) {
            String board = "";
            for (String line = tcp.line(); !line.contains("WINS"); line = tcp.line()) {
                assertThat(line).doesNotContain("ILLEGAL");
                board = line.startsWith("BOARD") ? line.substring(9) : board;
                if (line.startsWith("YOUR TURN")) {
                    tcp.send(form.formatted(board.indexOf('.') + 1));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"CONN\0", "\u00ff\u00fb\u001fCONN\r\n", "\u00ef\u00bb\u00bfCONN\r\n", "CONN"})
    void soCanTheyToenail(String hello) {
        try (Tcp tcp = app.tcp("toenail")) {
            assertThat(tcp.send(hello).readOnce()).startsWith("CSID:");
        }
    }

    @Test
    void aPracticePortFindsAClientThatTakesOneReadForOneMessage() {
        try (Ws ws = app.ws("/ws/practice?protocol=line");
                Tcp client = new Tcp(ws.json().get("port").asInt())) {
            String flow = ws.json().get("flow").asText();
            client.readOnce();
            client.halfClose().rest();
            app.awaitEnd(flow);
            assertThat(app.brokenRules(flow)).containsExactly("line.client.reassembles");
        }
    }
}
