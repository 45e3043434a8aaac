package tictacwire.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;

/** Named players on {@code /ws/play}, each of whom plays game after game on a new connection. */
public final class ScriptedClass implements AutoCloseable {
    private static final List<String> NAMES = List.of(
            "Ada",
            "Bartholomew",
            "Chen Wei",
            "Esperanza Gonzalez",
            "Guðrún",
            "Lakshminarayanan",
            "Anne-Sophie",
            "Li",
            "Mohammed Al-Rashid",
            "Zoë");

    private final Instance app;
    private final List<Gamer> gamers = new ArrayList<>();

    public ScriptedClass(Instance app, int size) {
        this.app = app;
        grow(size);
    }

    public static String name(int player) {
        return NAMES.get(player % NAMES.size()) + " " + player;
    }

    public void grow(int size) {
        while (gamers.size() < size) {
            gamers.add(connect(gamers.size()));
        }
    }

    public Gamer gamer(int player) {
        return gamers.get(player);
    }

    /** Everyone finishes a game and begins the next, the last player first. */
    public void playRound() {
        for (int player = gamers.size() - 1; player >= 0; player--) {
            gamers.get(player).ws.say("{'type':'pace','millis':0}");
            gamers.get(player).state(state -> !state.get("result").isNull());
            gamers.get(player).close();
            gamers.set(player, connect(player));
        }
    }

    private Gamer connect(int player) {
        Gamer gamer = app.play("wire=off&protocol=" + Instance.IDS.get(player % Instance.IDS.size()) + "&name="
                + URLEncoder.encode(name(player), UTF_8));
        gamer.myTurn();
        return gamer;
    }

    @Override
    public void close() {
        gamers.forEach(Gamer::close);
    }
}
