package tictacwire.protocol.described.play;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tictacwire.game.Seat;
import tictacwire.protocol.described.file.Description;
import tictacwire.protocol.described.file.State;
import tictacwire.protocol.described.file.Step;
import tictacwire.protocol.described.file.Transitions;
import tictacwire.protocol.described.play.Hypotheses.Weight;
import tictacwire.protocol.described.template.GameView;
import tictacwire.protocol.described.template.MessageTemplate;
import tictacwire.protocol.described.template.ParsedMessage;
import tictacwire.protocol.described.template.TemplateField;
import tictacwire.referee.ExpectedReply;
import tictacwire.referee.Message;
import tictacwire.wire.Text;

/** A description, with all that is worked out from it once and then shared by every connection. */
public final class CompiledDescription {
    private static final int MAX_NAME = 64;

    final Description description;
    public final Transitions transitions;
    public final DescribedRules rules;
    final ExpectedReply opponentsMove;
    /** With the ids that our server gives out. */
    final GameView initialView;

    /** The server's messages that say something of the game, and so are never skipped. */
    private final List<MessageTemplate> significant;

    public CompiledDescription(Description description) {
        this.description = description;
        transitions = new Transitions(description);
        rules = new DescribedRules(description);
        State news = description.requires(State.MOVED_OTHER) ? State.MOVED_OTHER : State.YOUR_TURN;
        opponentsMove = ExpectedReply.later(rules.of(news), Step.spell(description.steps(news)));
        List<Step> serverSteps = description.allSteps(SERVER).toList();
        GameView view = GameView.start(Seat.FIRST, false);
        for (TemplateField.Kind id : List.of(TemplateField.Kind.GAME, TemplateField.Kind.PLAYER)) {
            Optional<TemplateField> given = serverSteps.stream()
                    .flatMap(Step::fields)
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
        significant = serverSteps.stream()
                .filter(step -> !step.optional())
                .flatMap(step -> step.templates().stream())
                .filter(template -> !template.source.isEmpty()
                        && template.fields.stream()
                                .noneMatch(field -> field.kind().isFreeText()))
                .toList();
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

    Weight weigh(String text) {
        if (ParsedMessage.of(description.ignored(SERVER), text) == null) {
            return Weight.PLAIN;
        }
        return ParsedMessage.of(significant, text.stripTrailing()) == null ? Weight.IGNORABLE : Weight.SIGNIFICANT;
    }

    void name(Message message, ParsedMessage parsed, String kind, String summary) {
        message.describe(kind, label(message.bytes(), parsed.text()), summary);
        message.nameFieldsLater(parsed::nameFields);
        if (parsed.isDistinctive()) {
            message.markDistinctive();
        }
    }

    String label(byte[] bytes, String text) {
        if (text.isEmpty()) {
            return "empty line";
        }
        return description.notation.binary
                ? Text.spacedHex(Arrays.copyOf(bytes, Math.min(bytes.length, 21)))
                : Text.escape(text);
    }
}
