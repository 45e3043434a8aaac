package tictacwire.referee;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import tictacwire.wire.Side;

/** A protocol's rules, in the order of the report card. Each book begins with those that every stream has. */
public final class Rulebook {
    public final Rule stays;
    public final Rule afterGame;
    public final Rule stream;

    // What the checker asks of every protocol.
    public final Rule serves;
    public final Rule oneGame;
    public final Rule severalGames;
    public final Rule freesSlots;
    public final Rule replay;
    public final Rule playsOn;

    private final String protocol;
    private final List<Rule> ofChecks = new ArrayList<>();
    private final List<Rule> rules = new ArrayList<>();
    private final Function<Side, Rule> framing;

    public Rulebook(String protocol) {
        this.protocol = protocol;
        framing = bothMust("whole-messages", "Every message is sent whole.");
        stays = must(SERVER, "stays", "The server keeps the connection for as long as its game runs.");
        afterGame = should(SERVER, "aftermath", "Once a game is over, nothing follows but what the protocol names.");
        stream = should(CLIENT, "reassembles", "The client takes messages that arrive split or joined.");
        serves = acrossGames(Severity.ERROR, "serves", "Whatever one client does, the server goes on serving others.");
        String pairText = "Where it seats two players, they get different marks and are told of the same game.";
        oneGame = acrossGames(Severity.ERROR, "one-game", pairText);
        severalGames = acrossGames(Severity.WARNING, "several-games", "The server may run several games at once.");
        freesSlots = acrossGames(Severity.ERROR, "frees-slots", "A game that is over no longer takes up room.");
        replay = acrossGames(
                Severity.WARNING, "replay", "Where the protocol has a way to, a connection may ask for another game.");
        String stayText = "The client stays for the whole game, and sends what is due from it.";
        playsOn = new Rule(id(CLIENT, "plays-on"), CLIENT, Severity.ERROR, stayText);
        ofChecks.add(playsOn);
    }

    /** For a protocol in which nothing is judged. */
    public static Rulebook empty(String protocol) {
        Rulebook book = new Rulebook(protocol);
        book.rules.clear();
        return book;
    }

    public Rule must(Side side, String name, String text) {
        return add(side, name, Severity.ERROR, text);
    }

    public Rule should(Side side, String name, String text) {
        return add(side, name, Severity.WARNING, text);
    }

    public Rule may(Side side, String name, String text) {
        return add(side, name, Severity.NOTE, text);
    }

    /** The same demand on both sides. */
    public Function<Side, Rule> bothMust(String name, String text) {
        Rule client = must(CLIENT, name, text);
        Rule server = must(SERVER, name, text);
        return side -> side == CLIENT ? client : server;
    }

    /** For a text protocol, whose referee tolerates {@link Noise} and notes it. */
    public Function<Side, Rule> plainText() {
        return bothMust("plain-text", "Nothing is sent but the text of the messages and their endings.");
    }

    /** A rule that only a check of many games can put to the test, so that no report card lists it. */
    public Rule acrossGames(Severity severity, String name, String text) {
        Rule rule = new Rule(id(SERVER, name), SERVER, severity, text);
        ofChecks.add(rule);
        return rule;
    }

    public void listOnReportCard(Rule ofCheck) {
        ofChecks.remove(ofCheck);
        rules.add(ofCheck);
    }

    /** The rules that only a check puts to the test. */
    public List<Rule> ofChecks() {
        return Collections.unmodifiableList(ofChecks);
    }

    public String protocol() {
        return protocol;
    }

    public Rule framing(Side side) {
        return framing.apply(side);
    }

    public List<Rule> rules() {
        return Collections.unmodifiableList(rules);
    }

    private Rule add(Side side, String name, Severity severity, String text) {
        Rule rule = new Rule(id(side, name), side, severity, text);
        rules.add(rule);
        return rule;
    }

    private String id(Side side, String name) {
        return protocol + "." + side + "." + name;
    }
}
