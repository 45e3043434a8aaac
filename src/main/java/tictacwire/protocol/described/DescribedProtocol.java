package tictacwire.protocol.described;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.machine.CheckHints;
import tictacwire.machine.Client;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.machine.Setup;
import tictacwire.machine.Trial;
import tictacwire.referee.Chart;
import tictacwire.referee.Debt;
import tictacwire.referee.Message;
import tictacwire.referee.Referee;
import tictacwire.referee.Rule;
import tictacwire.referee.Rulebook;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;

/** A protocol that is read from a description. */
public final class DescribedProtocol implements Protocol, CheckHints {
    private static final int MAX_NAME = 64;

    final Description description;
    final Transitions transitions;
    final DescribedRules rules;
    final Debt opponentsMove;
    /** With the ids that our server gives out. */
    final GameView initialView;

    private final Facts facts;

    /** The server's messages that say something of the game, and so are never skipped. */
    private final List<MessageTemplate> significant;

    private DescribedProtocol(Description description) {
        this.description = description;
        rules = new DescribedRules(description);
        transitions = new Transitions(description);
        Policies policies = description.policies;
        facts = new Facts(
                description.id,
                description.title,
                description.blurb,
                description.port,
                policies.players,
                policies.clientSeats(),
                description.notation.binary,
                description.framing(CLIENT).ending);
        State news = description.requires(State.MOVED_OTHER) ? State.MOVED_OTHER : State.YOUR_TURN;
        opponentsMove = Debt.news(rules.of(news), DescribedRules.spell(description.steps(news)));
        GameView view = GameView.start(Seat.FIRST, false);
        for (TemplateField.Kind id : List.of(TemplateField.Kind.GAME, TemplateField.Kind.PLAYER)) {
            Optional<TemplateField> given = description
                    .allSteps(SERVER)
                    .flatMap(step -> step.usual().fields.stream())
                    .filter(field -> field.kind() == id)
                    .max(Comparator.comparing(field -> field.usual() != null));
            boolean clientChooses = description.steps(State.OPENING).stream()
                    .filter(step -> step.usual().has(id))
                    .findFirst()
                    .filter(step -> step.from() == CLIENT)
                    .isPresent();
            view = given.isEmpty() || clientChooses ? view : view.with(id, description.notation.usual(given.get()));
        }
        initialView = view;
        significant = description
                .allSteps(SERVER)
                .filter(step -> !step.optional())
                .flatMap(step -> step.templates().stream())
                .filter(template -> !template.source.isEmpty()
                        && template.fields.stream()
                                .noneMatch(field -> field.kind().isFreeText()))
                .toList();
    }

    /** For a description that the tests have tried, which spares each start the checks. */
    public static DescribedProtocol trusted(String file, byte[] yaml) {
        return new DescribedProtocol(new Description(YamlNode.parse(file, yaml), List.of()));
    }

    /** @throws IllegalArgumentException that names the file, the line, the cause and a remedy */
    public static DescribedProtocol read(String file, byte[] yaml, List<String> takenIds) {
        YamlNode root = YamlNode.parse(file, yaml);
        Description description = new Description(root, takenIds);
        DescriptionValidator.require(root, description);
        DescribedProtocol protocol = new DescribedProtocol(description);
        try {
            protocol.sampleGames();
        } catch (IllegalArgumentException e) {
            throw root.get("server", "").error(e.getMessage(), "");
        }
        return protocol;
    }

    /** A name from the page could hold a protocol's separators, and some clients count on a short one. */
    static String shortName(String name) {
        return name.replaceAll("\\W", "").replaceFirst("(.{6}).*", "$1");
    }

    /** Whether a client's name can stand in the server's messages without breaking them. */
    boolean canPassOn(String name) {
        return name.length() <= MAX_NAME
                && name.chars().noneMatch(c -> c < ' ')
                && description
                        .allSteps(SERVER)
                        .map(Step::usual)
                        .noneMatch(template -> IntStream.range(0, template.fields.size())
                                .anyMatch(i -> template.fields.get(i).kind().isName()
                                        && !template.fixed.get(i + 1).isEmpty()
                                        && name.contains(template.fixed.get(i + 1))));
    }

    Hypotheses.Weight weigh(String text) {
        if (ParsedMessage.of(description.ignored(SERVER), text) == null) {
            return Hypotheses.Weight.PLAIN;
        }
        return ParsedMessage.of(significant, text.stripTrailing()) == null
                ? Hypotheses.Weight.IGNORABLE
                : Hypotheses.Weight.SIGNIFICANT;
    }

    @Override
    public Facts facts() {
        return facts;
    }

    @Override
    public Kind kind() {
        return Kind.DESCRIBED;
    }

    @Override
    public Chart chart() {
        return transitions.chart;
    }

    @Override
    public Rulebook rules() {
        return rules.book;
    }

    @Override
    public Framer framer(Side from) {
        return description.framing(from).framer();
    }

    @Override
    public Referee referee() {
        return new DescribedReferee(this);
    }

    @Override
    public Client<?> client(Setup setup) {
        return new DescribedClient(this, setup);
    }

    @Override
    public Function<Ticket, Server<?>> host(Hosting hosting) {
        Map<Ticket, String> names = new HashMap<>();
        return ticket -> new DescribedServer(this, hosting, ticket, names);
    }

    @Override
    public CheckHints checkHints() {
        return this;
    }

    @Override
    public List<Trial> trials() {
        return new DescribedScenarios(this).all();
    }

    /** Short words are everywhere, so only a message that fits its place in a game counts for much. */
    @Override
    public int evidence(Message message) {
        boolean sound = message.problems().isEmpty() && !message.is(Message.FILLER) && !message.is(Message.UNKNOWN);
        if (message.isTelltale()) {
            return sound ? 2 : 1;
        }
        return sound
                        && message.text().chars().anyMatch(c -> c != 0)
                        && message.fields().stream()
                                .noneMatch(field -> field.name().matches("text|.*name"))
                ? 1
                : 0;
    }

    @Override
    public Rule lots() {
        return rules.lots;
    }

    @Override
    public Rule concurrency() {
        return rules.concurrency;
    }

    @Override
    public Rule forfeit() {
        return players() == 2 && description.requires(State.LEFT) ? rules.of(State.LEFT) : null;
    }

    @Override
    public boolean announcesEndings() {
        return description.requires(State.WON)
                || description.requires(State.LOST)
                || description.requires(State.GOODBYE);
    }

    @Override
    public boolean servesOnce() {
        return description.policies.games == Policies.Games.ONE;
    }

    @Override
    public int pauseMillis() {
        return description.policies.pauseMillis;
    }

    @Override
    public String reference() {
        return new ManualPage(this).markdown();
    }

    /** A game from each seat, as our client and our server play it. */
    public String sampleGames() {
        return SampleGame.all(this);
    }
}
