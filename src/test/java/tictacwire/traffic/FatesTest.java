package tictacwire.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.support.Instance;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

/** Each test sees bytes arrive on a real socket, and then what the flow says of them, live and from its export. */
class FatesTest extends Relayed {
    private void release(String body) {
        Wait.until(() ->
                app.post("api/flows/" + flow + "/release", Instance.KEY, body).statusCode() == 200);
    }

    /** Each message's text with its fate, once the last has this status. */
    private List<String> fatesWhen(String status) {
        Wait.until(() -> {
            List<JsonNode> fates = app.fates(flow);
            return !fates.isEmpty()
                    && fates.get(fates.size() - 1).get("status").asText().equals(status);
        });
        assertExportDrawsTheSame();
        return app.fates(flow).stream()
                .map(fate -> fate.get("from").asText() + "@" + fate.get("offset") + " "
                        + fate.get("status").asText() + " " + fate.get("pieces"))
                .toList();
    }

    private void assertExportDrawsTheSame() {
        String copy = app.reopen(app.bytes("api/flows/" + flow + "/capture.pcapng"));
        assertThat(app.fates(copy)).isEqualTo(app.fates(flow));
        for (String file : List.of("/diagram.svg", "/diagram.mmd")) {
            assertThat(app.text("api/flows/" + copy + file)).isEqualTo(app.text("api/flows/" + flow + file));
        }
    }

    private JsonNode fate(int index) {
        return app.fates(flow).get(index);
    }

    @Test
    void withoutFaultsNoMessageHasAFate() {
        app.faults(flow, "{'from':'server','delay':50}");
        client.send("CONN\n");
        server.expect("CONN\n");
        assertThat(app.watch(flow, "wire")).hasSize(1);
        assertThat(app.fates(flow)).isEmpty();
    }

    @Test
    void onlyTheDroppedMessageOfARead() {
        client.send("CO");
        server.expect("CO");
        app.faults(flow, "{'from':'client','next':'drop'}");
        client.send("NN\nPLAY:1\nDCON:2\n");
        server.expect("NN\nDCON:2\n");
        assertThat(fatesWhen("delivered"))
                .containsExactly("client@0 delivered [2,3]", "client@5 dropped []", "client@12 delivered [7]");
        assertThat(fate(2).get("summary").asText()).isEmpty();
        assertThat(app.text("api/flows/" + flow + "/diagram.mmd"))
                .containsOnlyOnce("--x")
                .contains("P0--xP1: PLAY#58;1 (dropped)");
        assertThat(app.text("api/flows/" + flow + "/transcript.txt"))
                .containsSubsequence("PLAY:1", "fate: dropped", "DCON:2");
    }

    @Test
    void slicesAreSharedOutAmongTheMessages() {
        app.faults(flow, "{'from':'server','slice':3}");
        server.send("CONF\nCSID:1\n");
        client.expect("CONF\nCSID:1\n");
        assertThat(fatesWhen("delivered")).containsExactly("server@0 delivered [3,2]", "server@5 delivered [1,3,3]");
        assertThat(fate(1).get("summary").asText()).startsWith("in 3 pieces");
        assertThat(fate(1).get("joined").asInt()).isZero();
    }

    @Test
    void aLongMessageInSingleBytesHasAPieceForEach() {
        app.faults(flow, "{'slice':1}");
        String message = "x".repeat(299) + "\n";
        client.send(message);
        server.expect(message);
        fatesWhen("delivered");
        assertThat(fate(0).get("pieces")).hasSize(300);
    }

    @Test
    void joinedMessagesNameTheirOneWrite() {
        app.faults(flow, "{'join':10000}");
        client.send("CONN\nPL");
        server.expectSilence();
        client.send("AY:1\n");
        Wait.until(() -> app.get("api/flows/" + flow).get("bytes").asInt() == 12);
        assertThat(fatesWhen("waiting")).allMatch(fate -> fate.endsWith("waiting []"));
        app.faults(flow, "{'join':0}");
        assertThat(server.readOnce()).isEqualTo("CONN\nPLAY:1\n");
        assertThat(fatesWhen("delivered")).first().isEqualTo("client@0 delivered [5]");
        assertThat(app.fates(flow)).allMatch(fate -> fate.get("joined").asInt() == 12);
    }

    @Test
    void aMessageAloneInItsWriteIsLateAndNotJoined() {
        app.faults(flow, "{'join':100,'delay':200}");
        client.send("CONN\n");
        server.expect("CONN\n");
        fatesWhen("delivered");
        assertThat(fate(0).get("delay").asDouble()).isGreaterThanOrEqualTo(299);
        assertThat(fate(0).get("summary").asText()).matches("[\\d.]+ m?s late");
    }

    @Test
    void heldMessagesAreEditedLongerAndDroppedWithoutTouchingTheirNeighbours() {
        app.faults(flow, "{'hold':true,'slice':8}");
        client.send("CONN\nCSID:1\nPLAY:1\nDCON:1\n");
        assertThat(fatesWhen("held")).hasSize(4);
        release("{'text':'CONN:AND:MUCH:MORE\\\\n'}");
        release("{'drop':true}");
        release("");
        server.expect("CONN:AND:MUCH:MORE\nPLAY:1\n");
        assertThat(fatesWhen("held"))
                .containsExactly(
                        "client@0 delivered [8,8,3]",
                        "client@5 dropped []",
                        "client@12 delivered [7]",
                        "client@19 held []");
        assertThat(fate(0).at("/changed/text").asText()).isEqualTo("CONN:AND:MUCH:MORE\\n");
        assertThat(fate(2).get("changed").isNull()).isTrue();
    }

    @Test
    void aDuplicateArrivesTwiceAndACorruptedMessageAsItWasReceived() {
        app.faults(flow, "{'from':'server','next':'duplicate'}");
        app.faults(flow, "{'from':'server','next':'corrupt'}");
        server.send("CONF\nCSID:1\n");
        String corrupted = client.expect("CONF\nCONF\n").read(7);
        assertThat(fatesWhen("delivered")).containsExactly("server@0 delivered [5,5]", "server@5 delivered [7]");
        assertThat(Instance.texts(app.fates(flow), "summary")).containsExactly("arrived twice", "changed");
        assertThat(Tcp.hex(fate(1).at("/changed/hex").asText()))
                .isEqualTo(corrupted)
                .isNotEqualTo("CSID:1\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'stall':true}", "{'hold':true}", "{'delay':10000}", "{'join':10000}"})
    void whatIsKeptBackWhenTheConnectionEndsNeverArrives(String fault) {
        app.faults(flow, fault);
        client.send("CONN\n");
        Wait.until(() -> !app.fates(flow).isEmpty());
        app.faults(flow, "{'cut':'close'}");
        assertThat(server.rest()).isEmpty();
        assertThat(fatesWhen("lost")).containsExactly("client@0 lost []");
    }

    @Test
    void aFloodOfHeldMessagesIsNeverDrawnAsArrived() {
        app.faults(flow, "{'stall':true}");
        client.send("x\n".repeat(3000));
        Wait.until(() -> app.fates(flow).size() == 3000);
        assertThat(Instance.texts(app.fates(flow), "status")).containsOnly("waiting", "unknown");
    }

    @Test
    void aFateNamesItsMessageByTheTrueOffsetAfterTheHistoryWasTrimmed() {
        String flood = "x".repeat(999) + "\n";
        for (int i = 0; i < 50; i++) {
            client.send(flood.repeat(100));
            server.read(100_000);
        }
        app.faults(flow, "{'hold':true}");
        client.send("CONN\n");
        List<JsonNode> fates = Wait.value(() ->
                Optional.of(app.fates(flow)).filter(found -> !found.isEmpty()).orElse(null));
        assertThat(app.get("api/flows/" + flow).get("trimmed").asBoolean()).isTrue();
        assertThat(fates)
                .last()
                .satisfies(fate -> assertThat(fate.get("offset").asInt()).isEqualTo(5_000_000));
    }

    @Test
    void theFatesAddUpToWhatTheReceiverGotUnderAnyMixOfFaults() {
        Random random = new Random(20);
        StringBuilder sent = new StringBuilder();
        for (int i = 0; i < 40; i++) {
            app.faults(
                    flow,
                    "{'from':'client','slice':%d,'join':%d,'jitter':%d%s}"
                            .formatted(
                                    random.nextInt(3) * 4,
                                    random.nextInt(2) * 15,
                                    random.nextInt(2) * 10,
                                    List.of("", "", ",'next':'drop'", ",'next':'duplicate'", ",'next':'corrupt'")
                                            .get(random.nextInt(5))));
            String messages = "TURN:" + i + ":PPPP\nPLAY:" + i + "\n";
            client.send(messages);
            sent.append(messages);
        }
        client.halfClose();
        String received = server.rest();
        Map<Integer, JsonNode> fates = app.fates(flow).stream()
                .collect(Collectors.toMap(fate -> fate.get("offset").asInt(), fate -> fate));
        StringBuilder told = new StringBuilder();
        for (JsonNode message : app.watch(flow, "wire")) {
            JsonNode fate = fates.get(message.get("offset").asInt());
            JsonNode bytes = fate == null || fate.get("changed").isNull() ? message : fate.get("changed");
            String arrived = Tcp.hex(bytes.get("hex").asText())
                    .repeat(fate == null ? 1 : fate.get("copies").asInt());
            told.append(arrived);
            if (fate != null) {
                assertThat(Instance.list(fate.get("pieces")).stream()
                                .mapToInt(JsonNode::asInt)
                                .sum())
                        .isEqualTo(arrived.length());
            }
        }
        assertThat(told.toString()).isEqualTo(received).isNotEqualTo(sent.toString());
        assertExportDrawsTheSame();
    }
}
