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
    final DescribedRules book;
    final Debt opponentsMove;
    /** With the ids that our server gives out. */
    final View blankView;

    private final Facts facts;
    private final Chart chart;
    /** The server's messages that say something of the game, and so are never skipped. */
    private final List<Shape> telling;

    private DescribedProtocol(Description description) {
        this.description = description;
        book = new DescribedRules(description);
        chart = Charting.of(description);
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
        Cue news = description.demands(Cue.MOVED_OTHER) ? Cue.MOVED_OTHER : Cue.YOUR_TURN;
        opponentsMove = Debt.news(book.of(news), DescribedRules.spell(description.steps(news)));
        View view = View.start(Seat.FIRST, false);
        for (Slot.Kind id : List.of(Slot.Kind.GAME, Slot.Kind.PLAYER)) {
            Optional<Slot> given = description
                    .allSteps(SERVER)
                    .flatMap(step -> step.usual().slots.stream())
                    .filter(slot -> slot.kind() == id)
                    .max(Comparator.comparing(slot -> slot.usual() != null));
            boolean clientChooses = description.steps(Cue.OPENING).stream()
                    .filter(step -> step.usual().has(id))
                    .findFirst()
                    .filter(step -> step.from() == CLIENT)
                    .isPresent();
            view = given.isEmpty() || clientChooses ? view : view.knowing(id, description.notation.usual(given.get()));
        }
        blankView = view;
        telling = description
                .allSteps(SERVER)
                .filter(step -> !step.optional())
                .flatMap(step -> step.shapes().stream())
                .filter(shape -> !shape.source.isEmpty()
                        && shape.slots.stream().noneMatch(slot -> slot.kind().isFree()))
                .toList();
    }

    /** For a description that the tests have tried, which spares each start the checks. */
    public static DescribedProtocol trusted(String file, byte[] yaml) {
        return new DescribedProtocol(new Description(Item.parse(file, yaml), List.of()));
    }

    /** @throws IllegalArgumentException that names the file, the line, the cause and a remedy */
    public static DescribedProtocol read(String file, byte[] yaml, List<String> takenIds) {
        Item root = Item.parse(file, yaml);
        Description description = new Description(root, takenIds);
        Soundness.require(root, description);
        DescribedProtocol protocol = new DescribedProtocol(description);
        try {
            protocol.sampleGames();
        } catch (IllegalArgumentException e) {
            throw root.get("server", "").mistake(e.getMessage(), "");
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
                        .noneMatch(shape -> IntStream.range(0, shape.slots.size())
                                .anyMatch(i -> shape.slots.get(i).kind().isName()
                                        && !shape.fixed.get(i + 1).isEmpty()
                                        && name.contains(shape.fixed.get(i + 1))));
    }

    Readings.Weight weigh(String text) {
        if (Parsed.of(description.ignored(SERVER), text) == null) {
            return Readings.Weight.PLAIN;
        }
        return Parsed.of(telling, text.stripTrailing()) == null ? Readings.Weight.IGNORABLE : Readings.Weight.TELLING;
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
        return chart;
    }

    @Override
    public Rulebook rules() {
        return book.book;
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
        return new DescribedTrials(this).all();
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
        return book.lots;
    }

    @Override
    public Rule concurrency() {
        return book.concurrency;
    }

    @Override
    public Rule forfeit() {
        return players() == 2 && description.demands(Cue.LEFT) ? book.of(Cue.LEFT) : null;
    }

    @Override
    public boolean announcesEndings() {
        return description.demands(Cue.WON) || description.demands(Cue.LOST) || description.demands(Cue.GOODBYE);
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
        return new Reference(this).markdown();
    }

    /** A game from each seat, as our client and our server play it. */
    public String sampleGames() {
        return SampleGame.all(this);
    }
}
