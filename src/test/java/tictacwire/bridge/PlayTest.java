package tictacwire.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.support.Gamer;
import tictacwire.support.Hosted;
import tictacwire.support.Instance;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;
import tictacwire.support.Ws;

class PlayTest extends Hosted {
    @ParameterizedTest
    @MethodSource(IDS)
    void aWholeGameCrossesTcpAndIsListedOnce(String id) {
        int before = app.flows().size();
        String flow;
        try (Gamer gamer = app.play("protocol=" + id.toUpperCase(Locale.ROOT))) {
            JsonNode end = gamer.playOut();
            assertThat(end.get("result").asText()).isEqualTo(Gamer.resultOf(end));
            assertThat(gamer.seen)
                    .filteredOn(message -> message.get("type").asText().equals("wire"))
                    .isNotEmpty()
                    .allMatch(wire -> wire.get("hex").asText().matches("([0-9a-f]{2})+")
                            && wire.get("fields").get(0).has("offset")
                            && wire.get("problems").isEmpty());
            flow = gamer.flow();
        }
        app.awaitEnd(flow);
        assertThat(app.flows())
                .hasSize(before + 1)
                .first()
                .satisfies(newest -> assertThat(newest.get("id").asText()).isEqualTo(flow));
        assertThat(app.brokenRules(flow)).isEmpty();
        Wait.until(() -> app.metric("tictacwire_connections") == 0);
    }

    @Test
    void inARushEachPlayerHearsOfEveryByteInOrder() {
        List<Gamer> crowd = IntStream.range(0, 120)
                .mapToObj(i -> app.play("protocol=" + Instance.IDS.get(i % Instance.IDS.size())))
                .toList();
        Map<Gamer, JsonNode> playing = new LinkedHashMap<>();
        crowd.forEach(gamer -> playing.put(gamer, gamer.myTurn()));
        while (!playing.isEmpty()) {
            playing.forEach(Gamer::moveAnywhere);
            playing.replaceAll(
                    (gamer, before) -> gamer.state(state -> !state.get("board").equals(before.get("board"))
                            && (state.get("yourTurn").asBoolean()
                                    || !state.get("result").isNull())));
            playing.values().removeIf(state -> !state.get("result").isNull());
        }
        for (Gamer gamer : crowd) {
            Map<String, Integer> heard = new HashMap<>(Map.of("client", 0, "server", 0));
            for (JsonNode wire :
                    gamer.seen.stream().filter(message -> message.has("hex")).toList()) {
                String from = wire.get("from").asText();
                assertThat(wire.get("offset").asInt()).isEqualTo(heard.get(from));
                heard.merge(from, wire.get("hex").asText().length() / 2, Integer::sum);
            }
            JsonNode end = gamer.seen.get(gamer.seen.size() - 1);
            assertThat(end.get("result").asText()).isEqualTo(Gamer.resultOf(end));
            gamer.close();
        }
    }

    @Test
    void aPrivateRoomIsNamedWithSixtyFourRandomBits() {
        try (Gamer gamer = app.play("protocol=xmpp")) {
            gamer.myTurn();
            assertThat(gamer.seen)
                    .anyMatch(message -> message.path("text").asText().matches("<presence to='table-[0-9a-f]{16}@.*"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tlv", "lab7", "toenail", "xmpp"})
    void aSecondGameRunsOnTheSameConnection(String id) {
        try (Gamer gamer = app.play("protocol=" + id)) {
            JsonNode end = gamer.playOut();
            if (!end.get("again").asBoolean()) {
                gamer.state(state -> state.get("again").asBoolean());
            }
            gamer.ws.say("{'type':'again'}");
            JsonNode fresh = gamer.myTurn();
            assertThat(fresh.get("board").asText().replace(".", "")).hasSizeLessThan(2);
            assertThat(Gamer.resultOf(gamer.moveAnywhere(fresh).playOut())).isNotEqualTo("open");
            assertThat(Instance.texts(app.watch(gamer.flow(), "event"), "event"))
                    .containsExactly("connect");
            assertThat(app.brokenRules(gamer.flow())).isEmpty();
        }
    }

    @Test
    void badInputGetsAnErrorAndTheGameGoesOn() {
        try (Gamer gamer = app.play("protocol=lab7")) {
            JsonNode state = gamer.myTurn();
            int taken = state.get("lastMove").asInt();
            Map.of(
                            "{",
                            "not valid JSON",
                            "[1]",
                            "one JSON object",
                            "",
                            "one JSON object",
                            "{'type':'dance'}",
                            "must be move",
                            "{'type':'move','cell':'5'}",
                            "whole number",
                            "{'type':'move','cell':10}",
                            "no cell 10",
                            "{'type':'move','cell':" + taken + "}",
                            "is taken",
                            "{'type':'send','hex':'0g'}",
                            "not hexadecimal",
                            "{'type':'again'}",
                            "No further game")
                    .forEach((message, complaint) -> {
                        gamer.ws.say(message);
                        assertThat(gamer.next("error").get("message").asText()).contains(complaint);
                    });
            assertThat(gamer.moveAnywhere(state).playOut().get("result").isNull())
                    .isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "protocol=chess,is no protocol",
        "x=y,No protocol is named",
        "protocol=line&opponent=cat,bot or human",
        "protocol=line&level=god,no bot strength",
        "protocol=xmpp&strike=4,longer than the rows",
        "protocol=tlv&form=xml,form must be one of"
    })
    void aBadRequestIsExplained(String query, String complaint) {
        try (Gamer gamer = app.play(query)) {
            assertThat(gamer.next("error").get("message").asText()).contains(complaint);
            assertThat(gamer.ws.closeCode()).isEqualTo(1008);
        }
    }

    @Test
    void inManualModeTheUserSpeaksAndTheBoardFollowsTheWire() {
        try (Gamer gamer = app.play("protocol=lab7&manual=on")) {
            assertThat(gamer.next("state").get("phase").asText()).isEqualTo("connecting");
            gamer.ws.say("{'type':'send','hex':'0x 05 00 00 FF FF'}");
            assertThat(gamer.myTurn().get("board").asText()).matches("\\.*X\\.*");
            gamer.ws.say("{'type':'send','template':'a wrong version'}");
            assertThat(gamer.next("error").get("message").asText())
                    .contains("closed the connection after your message", "The version is 04");
        }
    }

    @Test
    void aLargeBoardIsPlayedToItsEnd() {
        try (Gamer gamer = app.play("protocol=xmpp&rows=10&cols=9&strike=5&first=o&level=perfect")) {
            JsonNode first = gamer.myTurn();
            assertThat(first.get("board").asText()).hasSize(90).matches("\\.*O\\.*");
            assertThat(gamer.moveAnywhere(first).playOut().get("line")).hasSize(5);
        }
    }

    @Test
    void onlyTheSameBrowserGetsItsSeatBack() {
        String seat = "Sec-WebSocket-Protocol: tictacwire, seat.0123456789abcdef";
        Gamer before = app.play("protocol=toenail", seat);
        before.moveAnywhere(before.myTurn());
        JsonNode left = before.myTurn();
        before.ws.tcp.reset();
        try (Gamer foreign = app.play("protocol=toenail", seat.replace('0', '9'));
                Gamer back = app.play("protocol=toenail", seat)) {
            assertThat(foreign.flow()).isNotEqualTo(before.flow());
            assertThat(back.flow()).isEqualTo(before.flow());
            assertThat(back.myTurn()).isEqualTo(left);
            back.moveAnywhere(left).playOut();
            assertThat(Instance.texts(app.watch(back.flow(), "event"), "event"))
                    .as("one TCP connection throughout")
                    .containsExactly("connect");
            foreign.ws.send(Ws.CLOSE, Tcp.hex("03e8"));
            app.awaitEnd(foreign.flow());
        }
    }

    @Test
    void aGameThatEndsWhileItsBrowserIsAwayIsShownOnItsReturn() {
        String seat = "Sec-WebSocket-Protocol: tictacwire, seat.aaaabbbbccccdddd";
        Gamer away = app.play("protocol=liang&invite=away", seat);
        away.waiting();
        try (Gamer other = app.play("protocol=toenail&invite=away")) {
            away.moveAnywhere(away.myTurn());
            other.myTurn();
            double connections = app.metric("tictacwire_connections");
            away.ws.tcp.reset();
            Wait.until(() -> app.metric("tictacwire_connections") < connections);
        }
        app.awaitEnd(away.flow());
        try (Gamer back = app.play("protocol=liang&invite=away", seat)) {
            assertThat(back.next("state").get("board").asText()).isEqualTo("X........");
            assertThat(back.next("error").get("code").asText()).isEqualTo("opponent-left");
        }
    }

    @Test
    void aBotPlaysOurSideAtTheGivenPace() {
        try (Gamer gamer = app.play("protocol=liang&pace=0")) {
            assertThat(Gamer.resultOf(gamer.state(state -> !state.get("result").isNull())))
                    .isNotEqualTo("open");
        }
    }
}
