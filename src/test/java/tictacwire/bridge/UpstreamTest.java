package tictacwire.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.InetAddress;
import java.net.URLEncoder;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.check.StudentTlv;
import tictacwire.cli.InProcess;
import tictacwire.support.Gamer;
import tictacwire.support.Hosted;
import tictacwire.support.Instance;
import tictacwire.support.Stub;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

class UpstreamTest extends Hosted {
    private static final String WITH_KEY = "Authorization: Bearer " + Instance.KEY;
    private static final String OPENING = "WELCOME TO TICTACTOE! PLAYER IS X\nBOARD IS .........\nYOUR TURN\n";

    private Gamer against(String id, String server) {
        return app.play("protocol=" + id + "&server=" + URLEncoder.encode(server, UTF_8), WITH_KEY);
    }

    private static void assertFails(Gamer gamer, String code, String words) {
        try (gamer) {
            JsonNode error = gamer.next("error");
            assertThat(error.get("code").asText()).as(error.toString()).isEqualTo(code);
            assertThat(error.get("message").asText()).contains(words);
            assertThat(gamer.ws.closeCode()).isEqualTo(1000);
        }
    }

    @Test
    void everyProtocolIsPlayedThroughAnUpstreamAndTwoPlayerBotsGetAConnectionOfTheirOwn() {
        try (InProcess upstream = new InProcess();
                InProcess bridge = new InProcess(upstream.asUpstream())) {
            for (String id : Instance.IDS) {
                try (Gamer gamer = bridge.play("protocol=" + id)) {
                    JsonNode end = gamer.playOut();
                    assertThat(end.get("result").asText()).isEqualTo(Gamer.resultOf(end));
                    assertThat(bridge.watch(gamer.flow(), "flow")
                                    .get(0)
                                    .get("partner")
                                    .isNull())
                            .as("%s has no second lane", id)
                            .isEqualTo(Instance.IDS.indexOf(id) < 3);
                }
            }
            assertThat(Instance.texts(upstream.flows(), "protocol"))
                    .containsExactly("xmpp", "xmpp", "liang", "liang", "toenail", "toenail", "lab7", "tlv", "line");
            Wait.until(() ->
                    upstream.metric("tictacwire_connections") == 0 && bridge.metric("tictacwire_flows_live") == 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"toenail", "liang", "xmpp"})
    void twoPeopleMeetOnATwoPlayerUpstream(String id) {
        try (InProcess bridge = new InProcess(app.asUpstream());
                Gamer one = bridge.play("opponent=human&protocol=" + id)) {
            one.waiting();
            try (Gamer two = bridge.play("opponent=human&protocol=" + id)) {
                Gamer.playOut(one, two);
            }
        }
    }

    @Test
    void playersWhoEachWantTheBotDoNotGetEachOther() {
        try (InProcess upstream = new InProcess();
                InProcess bridge = new InProcess(upstream.asUpstream())) {
            List<Gamer> gamers = Stream.generate(() -> bridge.play("protocol=liang"))
                    .limit(4)
                    .toList();
            assertThat(gamers)
                    .allMatch(gamer -> gamer.myTurn().get("you").asText().equals("X"));
            assertThat(upstream.flows()).hasSize(8);
        }
    }

    @Test
    void theBoardIsWhatTheServerSaidAndItsLastBytesArrive() {
        try (Stub server = new Stub(tcp -> {
                    tcp.send(OPENING)
                            .expect("1\r\n")
                            .send("BOARD IS X.......O\nYOUR TURN\n")
                            .expect("2\r\n")
                            .send("BOARD IS XX.....OO\nYOUR TURN\n")
                            .expect("3\r\n")
                            .send("BOARD IS XXX....OO\nPLAYER WINS");
                });
                Gamer gamer = against("line", server.address())) {
            assertThat(gamer.playOut().get("board").asText()).isEqualTo("XXX....OO");
            assertThat(gamer.ws.closeCode()).isEqualTo(1000);
        }
    }

    @Test
    void everyAddressOfANameIsTriedAndIpv6Works() {
        for (String host : List.of("127.0.0.1", "::1")) {
            try (Stub server = new Stub(host, tcp -> tcp.send(OPENING).rest())) {
                boolean named = Stream.of(Wait.unchecked(() -> InetAddress.getAllByName("localhost")))
                        .anyMatch(address -> address.equals(Wait.unchecked(() -> InetAddress.getByName(host))));
                try (Gamer gamer =
                        against("line", " tcp://" + (named ? "localhost" : "[" + host + "]") + ":" + server.port())) {
                    assertThat(gamer.myTurn().get("you").asText()).isEqualTo("X");
                }
            }
        }
    }

    @Test
    void eachFailureHasItsOwnMessage() {
        try (Stub silent = new Stub(Tcp::rest);
                Stub web = new Stub(
                        tcp -> tcp.send("HTTP/1.1 400 Bad Request\r\n\r\n").rest());
                Stub quitter = new Stub(tcp -> tcp.send(OPENING).line());
                Stub cheat = new Stub(tcp -> tcp.send(OPENING)
                        .expect("1\r\n")
                        .send("BOARD IS XOO......\n")
                        .rest())) {
            Gamer waiting = against("line", silent.address());
            assertFails(against("line", "127.0.0.1:" + Tcp.freePort()), "refused", "refused the connection");
            // A label this long is refused before any name server is asked.
            assertFails(against("line", "a".repeat(70) + ".invalid"), "unresolvable", "could not be resolved");
            assertFails(against("line", "localhost:" + app.tcpPort("line")), "own-port", "own port");
            assertFails(against("line", "localhost:" + app.port()), "own-port", "own port");
            for (String id : Instance.IDS) {
                assertFails(against(id, web.address()), "wrong-protocol", "does not speak " + id);
            }
            Gamer deserted = against("line", quitter.address());
            assertFails(deserted.moveAnywhere(deserted.myTurn()), "closed", "in the middle of the game");
            Gamer cheated = against("line", cheat.address());
            assertFails(cheated.moveAnywhere(cheated.myTurn()), "illegal", "Cell 3 does not follow");
            assertFails(waiting, "silent", "nothing came for 8 seconds");
        }
    }

    @Test
    void whenTheBrowserLeavesTheServerIsToldAndClosed() {
        try (Stub server = Stub.manual();
                Gamer gamer = against("toenail", server.address());
                Tcp tcp = server.accepted()) {
            tcp.expect("CONN\n").send("CSID:9AF\n").expect("CSID:9AF\n");
            gamer.ws.tcp.reset();
            assertThat(tcp.rest()).endsWith("DCON:9AF\n");
        }
    }

    @Test
    void aTlvServerThatClosesAfterEveryReplyGivesOneGame() {
        try (Stub server = new Stub(new StudentTlv("closes after each reply, last free")::serve);
                Gamer gamer = against("tlv", server.address())) {
            assertThat(Gamer.resultOf(gamer.playOut())).isEqualTo("win");
            Wait.until(() ->
                    Collections.frequency(Instance.texts(app.watch(gamer.flow(), "event"), "event"), "connect") > 2);
            assertThat(app.brokenRules(gamer.flow())).isEmpty();
        }
    }

    @Test
    void aWinningTlvMoveThatCrossesTheServersCloseIsSentAgain() {
        try (Stub server = Stub.manual();
                Gamer gamer = against("tlv", server.address())) {
            gamer.myTurn();
            gamer.move(1);
            server.accepted()
                    .expect("0,13,1,1,1,0,0,0,0,0,0,0,0")
                    .send("0,13,2,2,1,0,0,2,0,0,0,0,0")
                    .close();
            gamer.myTurn();
            gamer.move(2);
            Tcp second = server.accepted().expect("0,13,3,1,1,1,0,2,0,0,0,0,0").send("0,13,4,2,1,1,0,2,2,0,0,0,0");
            gamer.myTurn();
            gamer.move(3);
            second.expect("0,13,5,1,1,1,1,2,2,0,0,0,0").close();
            server.accepted().expect("0,13,5,1,1,1,1,2,2,0,0,0,0").close();
            assertThat(gamer.ws.closeCode()).isEqualTo(1000);
            assertThat(Instance.texts(app.watch(gamer.flow(), "wire"), "kind")).endsWith("move", "resend");
            assertThat(app.brokenRules(gamer.flow())).isEmpty();
        }
    }
}
