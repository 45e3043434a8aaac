package tictacwire.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tictacwire.check.StudentTlv;
import tictacwire.cli.InProcess;
import tictacwire.support.Gamer;
import tictacwire.support.Grid;
import tictacwire.support.Hosted;
import tictacwire.support.Instance;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;
import tictacwire.support.Ws;

class GamesUnderFaultsTest extends Hosted {
    @ParameterizedTest
    @MethodSource(IDS)
    void gamesFinishCorrectlyUnderSlicingJoiningAndDelay(String id) {
        Stream.of(
                        "{'slice':1}",
                        "{'join':40}",
                        "{'delay':20,'jitter':30}",
                        "{'slice':3,'join':20,'delay':10,'jitter':10}")
                .map(faults -> Wait.aside(() -> {
                    try (Gamer gamer = app.play("manual=on&protocol=" + id)) {
                        assertThat(app.post(
                                                "api/flows/" + gamer.flow() + "/faults",
                                                gamer.hello().get("owner").asText(),
                                                faults)
                                        .statusCode())
                                .isEqualTo(200);
                        gamer.ws.say("{'type':'manual','on':false}").say("{'type':'pace','millis':0}");
                        JsonNode end = gamer.state(state -> !state.get("result").isNull());
                        assertThat(end.get("result").asText()).isEqualTo(Gamer.resultOf(end));
                        assertThat(app.brokenRules(gamer.flow())).isEmpty();
                        return assertThat(app.watch(gamer.flow(), "fault")).hasSizeGreaterThan(4);
                    }
                }))
                .toList()
                .forEach(CompletableFuture::join);
    }

    @Test
    void ourTimeOutsDoNotRunOutWhileAMessageIsHeld() {
        try (InProcess hasty = new InProcess("--idle-timeout", "2");
                Gamer gamer = hasty.play("protocol=tlv")) {
            gamer.myTurn();
            hasty.faults(gamer.flow(), "{'hold':true}");
            gamer.move(5);
            Wait.pause(3500);
            hasty.faults(gamer.flow(), "{'hold':false}");
            gamer.myTurn();
            assertThat(Instance.texts(hasty.watch(gamer.flow(), "wire"), "kind"))
                    .as("no resend")
                    .containsExactly("move", "move");
        }
    }

    @Test
    void aTlvGameOverOneConnectionForEachMoveIsOneFlow() {
        int before = app.flows().size();
        String board = Grid.EMPTY;
        for (int count = 1; Grid.winner(board) == Grid.OPEN; count += 2) {
            try (Tcp tcp = app.tcp("tlv")) {
                board = StudentTlv.board(tcp.send(
                                StudentTlv.packet(count, 1, Grid.put(board, Grid.firstFree(board), 'O')) + "\n")
                        .line());
            }
        }
        assertThat(app.flows()).hasSize(before + 1);
        assertThat(app.flows().get(0).get("scene").get("board").asText()).isEqualTo(board);
        String flow = app.flows().get(0).get("id").asText();
        assertThat(app.brokenRules(flow)).isEmpty();
        assertThat(Instance.json(app.request(
                                        "POST",
                                        "api/captures",
                                        null,
                                        app.bytes("api/flows/" + flow + "/capture.pcapng"))
                                .body())
                        .get("flows"))
                .singleElement()
                .satisfies(copy -> assertThat(copy.get("scene").get("board").asText())
                        .isEqualTo(app.get("api/flows/" + flow)
                                .get("scene")
                                .get("board")
                                .asText()));
    }

    @Test
    void thePracticePortIsAwkwardButLegalShowsEachEndingAndClosesWithItsSocket() {
        int port;
        try (Ws practice = app.ws("/ws/practice?protocol=toenail")) {
            port = practice.json().get("port").asInt();
            List<String> quirks = new ArrayList<>();
            for (int i = 0; i < 2; i++) {
                try (Tcp tcp = new Tcp(port)) {
                    String session = tcp.send("CONN\n").line().substring(5);
                    tcp.send("CSID:" + session + "\nPLAY:" + session + "\n");
                    assertThat(playFirstFree(tcp)).isEqualTo(i == 0 ? "W" : "L");
                    String flow = practice.json().get("flow").asText();
                    quirks.add(app.watch(flow, "fault")
                            .get(1)
                            .get("summary")
                            .asText()
                            .substring(0, 6));
                    assertThat(app.brokenRules(flow)).isEmpty();
                }
            }
            assertThat(quirks).containsExactly("Sliced", "Joined");
        }
        Wait.until(() -> Wait.aside(() -> new Tcp(port).halfClose())
                .handle((tcp, refused) -> refused != null)
                .join());
    }

    private static String playFirstFree(Tcp tcp) {
        String board = Grid.EMPTY;
        while (true) {
            String[] fields = tcp.line().split(":", -1);
            if (fields[0].equals("ENDG")) {
                return fields[3];
            }
            if (fields[0].equals("TURN")) {
                board = fields[3].equals("0") ? board : Grid.put(board, Integer.parseInt(fields[3]), 'O');
                if (Grid.winner(board) == Grid.OPEN) {
                    tcp.send("TURN:" + fields[1] + ":" + fields[2] + ":" + Grid.firstFree(board) + "\n");
                    board = Grid.put(board, Grid.firstFree(board), 'X');
                }
            }
        }
    }
}
