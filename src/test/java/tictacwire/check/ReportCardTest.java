package tictacwire.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tictacwire.cli.InProcess;
import tictacwire.support.Hosted;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

class ReportCardTest extends Hosted {
    private static final String HEADER =
            "<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' to='localhost' version='1.0'>";
    private static final String ONLINE =
            HEADER + "|<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='ANONYMOUS'/>|" + HEADER
                    + "|<iq type='set' id='1'><bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/></iq>|";

    /** Each script is a client's writes, separated by bars; after each the server gets to answer. */
    static Stream<Arguments> brokenClients() {
        return Stream.of(
                Arguments.of("line", "digit", "\5\n"),
                Arguments.of("line", "free-cell", "5\n|5\n"),
                Arguments.of("line", "whole-messages", "0".repeat(1024)),
                Arguments.of("tlv", "packet", "0,11,1,1,0,0,0,0,1,0,0,0,0"),
                Arguments.of("tlv", "one-move", "0,13,1,1,0,0,0,0,2,0,0,0,0"),
                Arguments.of("tlv", "state", "0,13,1,2,0,0,0,0,1,0,0,0,0"),
                Arguments.of("lab7", "version", "50000"),
                Arguments.of("lab7", "sequence", Tcp.hex("05 01 00 00 00")),
                Arguments.of("lab7", "game-number", Tcp.hex("05 00 00 00 00") + "|" + Tcp.hex("05 02 01 35 00")),
                Arguments.of("toenail", "format", "conn\n"),
                Arguments.of("toenail", "ids", "CONN\n|CSID:0\n"),
                Arguments.of("toenail", "order", "CONN\n|CONN\n"),
                Arguments.of("liang", "row-column", Tcp.ints(1 << 24, 0)),
                Arguments.of("liang", "free-cell", Tcp.ints(1, 1) + "|" + Tcp.ints(1, 1)),
                Arguments.of("liang", "whole-messages", "\1\1"),
                Arguments.of("xmpp", "xml", HEADER + "|<auth mechanism=ANONYMOUS/>"),
                Arguments.of("xmpp", "stream", HEADER + "|<presence/>"),
                Arguments.of("xmpp", "names-game", ONLINE + "<presence to='lobby@games.localhost/ann'/>"));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("brokenClients")
    void eachBrokenClientIsMarkedByTheRightRuleLiveAndFromItsCapture(
            String id, String rule, String script, @TempDir Path folder) throws IOException {
        String flow;
        try (Tcp tcp = app.tcp(id)) {
            flow = Wait.value(() -> app.flows().stream()
                            .filter(one -> one.get("live").asBoolean())
                            .findFirst()
                            .orElse(null))
                    .get("id")
                    .asText();
            app.post("api/waiting/" + flow + "/bot", null, "");
            for (String write : script.split("\\|", -1)) {
                tcp.send(write);
                Wait.until(() -> app.watch(flow, "read").stream()
                        .anyMatch(read -> read.get("from").asText().equals("client")
                                && Tcp.hex(read.get("hex").asText()).equals(write)));
            }
            tcp.halfClose().rest();
        }
        app.awaitEnd(flow);
        assertThat(app.brokenRules(flow)).containsExactly(id + ".client." + rule);
        Path capture = Files.write(folder.resolve("game.pcapng"), app.bytes("api/flows/" + flow + "/capture.pcapng"));
        assertThat(InProcess.run("decode", capture.toString())
                        .out()
                        .lines()
                        .filter(line -> line.startsWith("  broken")))
                .singleElement()
                .asString()
                .contains(id + ".client." + rule);
    }
}
