package tictacwire.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tictacwire.support.Gamer;
import tictacwire.support.Hosted;
import tictacwire.support.Instance;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

class AcrossProtocolsTest extends Hosted {
    /** Two tlv clients both open, and two lab7 clients neither; a waiting liang client has been promised the opening. */
    private static final Set<String> UNSEATABLE = Set.of("tlv tlv", "lab7 lab7", "liang tlv");

    static Stream<Arguments> pairs() {
        return Instance.IDS.stream().flatMap(one -> Instance.IDS.stream().map(other -> Arguments.of(one, other)));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void everyPairThatCanBeSeatedFinishesAGameThatBothAgreeOn(String inviter, String friend) {
        String code = inviter + "-" + friend;
        try (Gamer one = app.play("protocol=" + inviter + "&name=Ann&invite=" + code)) {
            Wait.until(() ->
                    app.request("GET", "api/invites/" + code, null, new byte[0]).statusCode() == 200);
            boolean seatable = !UNSEATABLE.contains(inviter + " " + friend);
            assertThat(Instance.list(app.get("api/invites/" + code).get("protocols")).stream()
                            .anyMatch(offered -> offered.asText().equals(friend)))
                    .isEqualTo(seatable);
            try (Gamer two = app.play("protocol=" + friend + "&invite=" + code)) {
                if (seatable) {
                    Gamer.playOut(one, two);
                    assertThat(two.seen
                                    .get(two.seen.size() - 1)
                                    .get("opponent")
                                    .get("name")
                                    .asText())
                            .isEqualTo("Ann");
                    assertThat(app.watch(one.flow(), "flow")
                                    .get(0)
                                    .get("partner")
                                    .asText())
                            .isEqualTo(two.flow());
                } else {
                    assertThat(two.next("error").get("message").asText()).contains("cannot take the seat");
                }
            }
        }
    }

    @Test
    void anyoneMeansTheLongestWaitThatFits() {
        try (Gamer first = app.play("protocol=tlv&opponent=human")) {
            first.waiting();
            try (Gamer second = app.play("protocol=tlv&opponent=human")) {
                second.waiting();
                try (Gamer third = app.play("protocol=lab7&opponent=human")) {
                    assertThat(third.state(state -> !state.get("opponent").isNull())
                                    .get("opponent")
                                    .get("flow")
                                    .asText())
                            .isEqualTo(first.flow());
                }
                second.ws.tcp.reset();
                app.awaitEnd(second.flow());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "toenail,result,win",
        "xmpp,phase,paused",
        "line,code,opponent-left",
        "lab7,code,opponent-left",
        "liang,code,opponent-left",
        "tlv,code,opponent-left"
    })
    void whenOneLeavesTheOtherIsToldInItsOwnProtocolsWay(String id, String field, String value) {
        try (Gamer stays = app.play("protocol=" + id + "&invite=left-" + id)) {
            stays.waiting();
            try (Gamer leaves = app.play("protocol=toenail&invite=left-" + id)) {
                leaves.state(state -> state.get("phase").asText().equals("playing"));
                if (id.equals("lab7")) {
                    leaves.moveAnywhere(leaves.seen.get(leaves.seen.size() - 1));
                }
                stays.state(state -> state.get("phase").asText().equals("playing")
                        && !state.get("waiting").asBoolean());
            }
            JsonNode told = field.equals("code")
                    ? stays.next("error")
                    : stays.state(state -> !state.get("phase").asText().equals("playing"));
            assertThat(told.get(field).asText()).isEqualTo(value);
        }
    }

    @Test
    void rawClientsGetTheNextPersonWhateverTheyHaveSpoken() {
        try (Tcp liang = app.tcp("liang").expect(Tcp.ints(1));
                Tcp toenail = app.tcp("toenail")) {
            String session = toenail.send("CONN\n").line().substring(5);
            toenail.send("CSID:" + session + "\nPLAY:" + session + "\n").readThrough(":O\n");
            liang.expect(Tcp.ints(1)).send(Tcp.ints(1, 2));
            assertThat(toenail.line()).matches("TURN:" + session + ":\\w+:6");
        }
    }

    @Test
    void aWaitingRawClientCanBePlayedOrGivenABot() {
        for (boolean bot : List.of(true, false)) {
            try (Tcp raw = app.tcp("liang").expect(Tcp.ints(1))) {
                String id = app.get("api/waiting").get(0).get("id").asText();
                try (Gamer gamer = bot ? null : app.play("protocol=line&invite=" + id)) {
                    if (bot) {
                        assertThat(app.post("api/waiting/" + id + "/bot", null, "")
                                        .statusCode())
                                .isEqualTo(204);
                    }
                    raw.expect(Tcp.ints(1)).send(Tcp.ints(1, 1));
                    if (gamer != null) {
                        gamer.moveAnywhere(gamer.myTurn());
                    }
                    raw.expect(Tcp.ints(4));
                    assertThat(app.get("api/waiting")).isEmpty();
                }
            }
        }
    }

    @Test
    void theComparisonCountsWhatTheStateMachinesSend() {
        JsonNode columns = app.get("api/compare?moves=1,5,2,3,4,7").get("columns");
        assertThat(Instance.texts(Instance.list(columns), "protocol")).isEqualTo(Instance.IDS);
        JsonNode lab7 = columns.get(2);
        assertThat(lab7.findValuesAsText("hex"))
                .containsExactly(
                        "050000ffff",
                        "0501013101",
                        "0502013501",
                        "0503013201",
                        "0504013301",
                        "0505013401",
                        "0506013701",
                        "050702ff01");
        assertThat(List.of(
                        lab7.get("messages").asInt(),
                        lab7.get("bytes").asInt(),
                        lab7.get("roundTrips").asInt()))
                .containsExactly(8, 40, 4);
        assertThat(columns)
                .allSatisfy(column -> assertThat(
                                Instance.list(column.get("steps")).stream().skip(1))
                        .hasSize(6)
                        .noneMatch(JsonNode::isEmpty));
        assertThat(app.request("GET", "api/compare?moves=1,1", null, new byte[0])
                        .statusCode())
                .isEqualTo(400);
    }
}
