package tictacwire.classroom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tictacwire.check.StudentTlv;
import tictacwire.support.Gamer;
import tictacwire.support.Grid;
import tictacwire.support.Hosted;
import tictacwire.support.Instance;
import tictacwire.support.Tcp;
import tictacwire.wire.Text;

class ClassSettingsTest extends Hosted {
    private HttpResponse<byte[]> choose(String token, String body) {
        return app.request("PUT", "api/class", token, Text.bytes(body.replace('\'', '"')));
    }

    private JsonNode faults(String body) {
        return Instance.json(app.post("api/class/faults", Instance.KEY, body).body());
    }

    @AfterEach
    void liftFaults() {
        app.request("DELETE", "api/class", Instance.KEY, new byte[0]);
    }

    @Test
    void theKeyChoosesTheActivityAndWhatIsLeftOutStays() {
        assertThat(choose(null, "{'protocol':'xmpp'}").statusCode()).isEqualTo(401);
        choose(Instance.KEY, "{'protocol':'Toenail','opponent':'pairs','level':'easy'}");
        choose(Instance.KEY, "{'protocol':'ttts'}");
        assertThat(app.get("api/class").get("activity"))
                .hasToString("{\"protocol\":\"ttts\",\"opponent\":\"pairs\",\"level\":\"easy\"}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {'protocol':'tlv','opponent':'pairs'} | cannot play each other
        {'protocol':'raw'}                    | raw
        {'opponent':'human'}                  | must be one of bot, pairs
        {'level':'hard'}                      | no bot strength
        {'protcol':'line'}                    | is not a setting
        """)
    void anActivityThatCannotBePlayedIsRefusedAndChangesNothing(String body, String reason) {
        JsonNode before = app.get("api/class");
        HttpResponse<byte[]> answer = choose(Instance.KEY, body);
        assertThat(answer.statusCode()).isEqualTo(400);
        assertThat(new String(answer.body(), UTF_8)).contains(reason);
        assertThat(app.get("api/class")).isEqualTo(before);
    }

    @Test
    void aFaultReachesRunningAndLaterGamesButNoLessonAndIsLiftedFromAll() {
        assertThat(app.post("api/class/faults", null, "{'stall':true}").statusCode())
                .isEqualTo(401);
        try (Tcp early = app.tcp("toenail")) {
            early.send("CONN\n").line();
            assertThat(faults("{'from':'server','stall':true}")
                            .at("/faults/server/stall")
                            .asBoolean())
                    .isTrue();
            try (Tcp late = app.tcp("line");
                    Gamer lesson = app.play("protocol=line&lesson=1")) {
                early.send("CONN\n").expectSilence();
                late.expectSilence();
                lesson.myTurn();
                faults("{'stall':false}");
                assertThat(early.line()).isNotEmpty();
                assertThat(late.line()).startsWith("WELCOME");
            }
        }
    }

    @Test
    void aFaultFollowsAGameWithAConnectionForEachMove() {
        String board = Grid.EMPTY;
        for (int count = 1; count <= 5; count += 2) {
            faults(count == 3 ? "{'from':'server','slice':5}" : "{'slice':0}");
            try (Tcp tcp = app.tcp("tlv")) {
                board = StudentTlv.board(tcp.send(
                                StudentTlv.packet(count, 1, Grid.put(board, Grid.firstFree(board), 'O')) + "\n")
                        .line());
            }
        }
        String flow = app.flows().get(0).get("id").asText();
        assertThat(app.fates(flow)).singleElement().satisfies(fate -> {
            assertThat(fate.get("offset"))
                    .isEqualTo(app.watch(flow, "wire").get(3).get("offset"));
            assertThat(fate.get("pieces")).hasToString("[5,5,5,5,5,2]");
        });
    }

    @Test
    void oneMessageOfEachRunningGameIsDropped() {
        try (Tcp one = app.tcp("line");
                Tcp two = app.tcp("line")) {
            List.of(one, two).forEach(tcp -> tcp.readThrough("YOUR TURN\r\n"));
            assertThat(faults("{'from':'client','next':'drop'}").get("flows").asInt())
                    .isGreaterThanOrEqualTo(2);
            List.of(one, two)
                    .forEach(tcp -> assertThat(
                                    tcp.send("x\n").expectSilence().send("x\n").line())
                            .isNotEmpty());
        }
    }
}
