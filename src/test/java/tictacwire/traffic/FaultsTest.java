package tictacwire.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.support.Instance;
import tictacwire.support.Wait;

class FaultsTest extends Relayed {
    private void release(String body) {
        Wait.until(() ->
                app.post("api/flows/" + flow + "/release", Instance.KEY, body).statusCode() == 200);
    }

    @Test
    void delayHoldsOneDirectionBackAndKeepsItsOrder() {
        app.faults(flow, "{'from':'client','delay':1200,'jitter':300}");
        client.send("CONN\n");
        server.send("CONF\n").expectSilence();
        client.expect("CONF\n").send("PLAY:1\n");
        server.expect("CONN\nPLAY:1\n");
    }

    @Test
    void sliceGivesTheFarSideSeparateReads() {
        app.faults(flow, "{'from':'server','slice':2}");
        String message = "CSID:0123456789ABCDEF0123456789ABCDEF\n";
        CompletableFuture<String> first = Wait.aside(client::readOnce);
        server.send(message);
        assertThat(first.join()).hasSizeLessThan(message.length());
        client.expect(message.substring(first.join().length()));
        assertThat(app.watch(flow, "fault").get(1).get("arrived"))
                .hasSize(19)
                .first()
                .hasToString("\"4353\"");
    }

    @Test
    void joinGivesTheFarSideOneRead() {
        app.faults(flow, "{'join':1000}");
        client.send("CONN\n");
        server.expectSilence();
        client.send("PLAY:1\n");
        assertThat(server.readOnce()).isEqualTo("CONN\nPLAY:1\n");
    }

    @Test
    void dropTakesTheNextWholeMessageAndBlamesNobody() {
        client.send("CO");
        server.expect("CO");
        app.faults(flow, "{'from':'client','next':'drop'}");
        client.send("NN\nPLAY:1\nDCON:2\n");
        server.expect("NN\nDCON:2\n").send("ENDG:1:2:W\n");
        client.line();
        assertThat(app.watch(flow, "fault"))
                .singleElement()
                .satisfies(fault -> assertThat(fault.get("sent").asText() + fault.get("arrived"))
                        .isEqualTo("504c41593a310a[]"));
        assertThat(app.brokenRules(flow))
                .as("only what came before the fault counts")
                .doesNotContain("toenail.server.order", "toenail.server.result");
        assertThat(app.watch(flow, "wire")
                        .get(3)
                        .get("problems")
                        .get(0)
                        .get("fault")
                        .asText())
                .isEqualTo("network");
    }

    @Test
    void duplicateSendsOneMessageTwice() {
        app.faults(flow, "{'from':'server','next':'duplicate'}");
        server.send("CONF\nCSID:1\n");
        client.expect("CONF\nCONF\nCSID:1\n");
    }

    @Test
    void corruptChangesOneByteAndTheSameOneOnEveryRun() {
        List<String> arrived = new ArrayList<>();
        for (int run = 0; run < 2; run++) {
            app.faults(flow, "{'from':'client','next':'corrupt'}");
            client.send("TURN:9AF:6BE:3\n");
            arrived.add(server.read(15));
            disconnect();
            connect();
        }
        assertThat(arrived.get(0)).isEqualTo(arrived.get(1));
        assertThat(IntStream.range(0, 15).filter(i -> arrived.get(0).charAt(i) != "TURN:9AF:6BE:3\n".charAt(i)))
                .hasSize(1);
    }

    @Test
    void stallHoldsBytesAndTheCloseBehindThem() {
        app.faults(flow, "{'stall':true}");
        client.send("CONN\n").halfClose();
        server.expectSilence();
        app.faults(flow, "{'stall':false}");
        assertThat(server.rest()).isEqualTo("CONN\n");
    }

    @Test
    void closeAndResetReachBothSides() {
        app.faults(flow, "{'cut':'close'}");
        assertThat(client.rest() + server.rest()).isEmpty();
        disconnect();
        connect();
        app.faults(flow, "{'cut':'reset'}");
        client.expectReset();
        server.expectReset();
    }

    @Test
    void heldMessagesAreReleasedEditedOrDroppedOneAtATime() {
        app.faults(flow, "{'hold':true}");
        client.send("CONN\nCSID:1\nPLAY:1\nDCON:1\n");
        server.expectSilence();
        release("");
        server.expect("CONN\n").expectSilence();
        release("{'text':'CSID:2\\\\n'}");
        release("{'drop':true}");
        server.expect("CSID:2\n").expectSilence();
        app.faults(flow, "{'hold':false}");
        server.expect("DCON:1\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{'delay':-1}", "{'stall':true,'next':'explode'}", "{'lag':5}", "{'stall':'yes'}", "nonsense"})
    void aBadRequestChangesNothing(String body) {
        assertThat(app.post("api/flows/" + flow + "/faults", Instance.KEY, body).statusCode())
                .isEqualTo(400);
        client.send("CONN\n");
        server.expect("CONN\n");
    }
}
