package tictacwire.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/** A program that plays on {@code /ws/play}. */
public final class Gamer implements AutoCloseable {
    public final Ws ws;
    /** Every message that has been read. */
    public final List<JsonNode> seen = new ArrayList<>();

    public Gamer(Ws ws) {
        this.ws = ws;
    }

    /** Skips to the next message of a type. An error that was not asked for fails the test. */
    public JsonNode next(String type) {
        while (true) {
            JsonNode message = ws.json();
            seen.add(message);
            if (message.get("type").asText().equals(type)) {
                return message;
            }
            assertThat(message.get("type").asText()).as(message.toString()).isNotEqualTo("error");
        }
    }

    public JsonNode state(Predicate<JsonNode> wanted) {
        JsonNode state = next("state");
        while (!wanted.test(state)) {
            state = next("state");
        }
        return state;
    }

    public JsonNode myTurn() {
        return state(state -> state.get("yourTurn").asBoolean());
    }

    public JsonNode waiting() {
        return state(state -> state.get("waiting").asBoolean());
    }

    public JsonNode hello() {
        return seen.isEmpty() ? next("hello") : seen.get(0);
    }

    public String flow() {
        return hello().get("flow").asText();
    }

    public Gamer move(int cell) {
        ws.say("{'type':'move','cell':" + cell + "}");
        return this;
    }

    public Gamer moveAnywhere(JsonNode state) {
        return move(state.get("board").asText().indexOf('.') + 1);
    }

    /** Takes the first free cell at every turn, and returns the last state. */
    public JsonNode playOut() {
        String answered = "";
        while (true) {
            JsonNode state = next("state");
            if (!state.get("result").isNull()) {
                return state;
            }
            if (state.get("yourTurn").asBoolean()
                    && !state.get("board").asText().equals(answered)) {
                answered = state.get("board").asText();
                moveAnywhere(state);
            }
        }
    }

    /** Plays two people to the end, and checks that they agree on it. */
    public static void playOut(Gamer one, Gamer other) {
        CompletableFuture<JsonNode> aside = Wait.aside(other::playOut);
        JsonNode mine = one.playOut();
        JsonNode theirs = aside.join();
        assertThat(fromChair(mine))
                .isEqualTo(fromChair(theirs).replace('a', '#').replace('b', 'a').replace('#', 'b'));
        assertThat(mine.get("result").asText() + " " + theirs.get("result").asText())
                .isIn("win loss", "loss win", "draw draw");
    }

    private static String fromChair(JsonNode state) {
        return state.get("board")
                .asText()
                .replace(state.get("you").asText(), "a")
                .replaceAll("[XO]", "b");
    }

    /** What a finished 3x3 board means for its player, worked out without the product's rules. */
    public static String resultOf(JsonNode state) {
        char winner = Grid.winner(state.get("board").asText());
        return Map.of(
                        Grid.OPEN,
                        "open",
                        Grid.DRAW,
                        "draw",
                        state.get("you").asText().charAt(0),
                        "win")
                .getOrDefault(winner, "loss");
    }

    @Override
    public void close() {
        ws.close();
    }
}
