package tictacwire.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.support.Gamer;
import tictacwire.support.Grid;
import tictacwire.support.Hosted;
import tictacwire.support.Instance;
import tictacwire.support.Stub;
import tictacwire.support.Wait;

class EndingsTest extends Hosted {
    private static String ending(Gamer gamer) {
        return gamer.state(state -> !state.get("result").isNull()).get("ending").asText();
    }

    private boolean rematchWaits(Gamer gamer) {
        return app.watch(gamer.flow(), "flow").get(0).get("rematch").asBoolean();
    }

    @Test
    void aLessonsBotTakesItsCellsAndTheLineIsNamed() {
        try (Gamer gamer = app.play("protocol=line&lesson=459")) {
            assertThat(gamer.playOut().get("ending").asText()).isEqualTo("X has a line: cells 1, 2 and 3.");
            assertThat(gamer.seen.toString()).contains("XXXOO....");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"toenail", "ttts"})
    void theWinnerHearsThatTheOpponentLeft(String id) {
        try (Gamer one = app.play("invite=left&protocol=" + id)) {
            one.waiting();
            try (Gamer two = app.play("invite=left&protocol=" + id)) {
                two.state(state -> !state.get("opponent").isNull());
                assertThat(one.myTurn().get("ending").isNull()).isTrue();
            }
            assertThat(ending(one)).isEqualTo("Your opponent left the game.");
        }
    }

    @Test
    void bothHearWhoResignedAndThatOneWantsAnotherGame() {
        try (Gamer ann = app.play("invite=again&protocol=ttts&name=Ann")) {
            ann.waiting();
            try (Gamer bob = app.play("invite=again&protocol=ttts&name=Bob")) {
                ann.myTurn();
                ann.ws.say("{'type':'act','action':'resign'}");
                assertThat(List.of(ending(ann), ending(bob)))
                        .containsExactly("You resigned.", "Your opponent resigned.");
                try (Gamer elsewhere = app.play("invite=other&protocol=line&name=Ann")) {
                    elsewhere.waiting();
                    assertThat(rematchWaits(bob)).isFalse();
                }
                try (Gamer again = app.play("invite=again&protocol=line&name=Ann")) {
                    again.waiting();
                    assertThat(rematchWaits(bob)).isTrue();
                }
                Wait.until(() -> !rematchWaits(bob));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        line # WELCOME TO TICTACTOE! PLAYER IS O\\nBOARD IS XX.......\\n # XX.......
        ttts # WAIT|0|BEGN|4|O|b|MOVD|16|X|1,1|X...O....|               # X...O....
        """)
    void aRejectedMessageCarriesTheBoardThatWasSent(String id, String sent, String board) {
        try (Stub server = new Stub(tcp -> tcp.send(sent.replace("\\n", "\n")).rest());
                Gamer gamer = app.play(
                        "opponent=" + (id.equals("line") ? "bot" : "human") + "&protocol=" + id + "&server="
                                + server.address(),
                        "Authorization: Bearer " + Instance.KEY)) {
            assertThat(gamer.next("error").get("code").asText()).isEqualTo("illegal");
            assertThat(gamer.seen.stream().filter(message -> message.has("sentBoard")))
                    .singleElement()
                    .satisfies(message -> assertThat(message.get("sentBoard").asText()
                                    + message.at("/scene/board").asText())
                            .isEqualTo(board + Grid.EMPTY));
        }
    }
}
