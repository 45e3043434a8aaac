package tictacwire.protocol.described.play;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static tictacwire.wire.Side.CLIENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import tictacwire.machine.Client;
import tictacwire.machine.Protocol;
import tictacwire.machine.Setup;
import tictacwire.machine.Template;
import tictacwire.protocol.described.file.ActionType;
import tictacwire.protocol.described.file.Description;
import tictacwire.protocol.described.file.Policies;
import tictacwire.protocol.described.file.State;
import tictacwire.protocol.described.file.Step;
import tictacwire.protocol.described.file.Transitions;
import tictacwire.protocol.described.template.Framing;
import tictacwire.protocol.described.template.GameView;
import tictacwire.protocol.described.template.Notation;
import tictacwire.protocol.described.template.TemplateField;
import tictacwire.protocol.described.template.TemplateField.Kind;
import tictacwire.protocol.described.yaml.YamlNode;
import tictacwire.referee.Message;
import tictacwire.wire.Text;

public final class DescribedClient extends Client<DescribedReferee> {
    /** A server that refuses so many names is refusing something else. */
    private static final int MAX_REFUSALS = 3;

    private final Description description;
    private final Transitions transitions;
    private boolean proceeding;
    private int refusals;

    public DescribedClient(Protocol protocol, CompiledDescription compiled, Setup setup) {
        super(protocol, new DescribedReferee(compiled), setup);
        description = compiled.description;
        transitions = compiled.transitions;
    }

    @Override
    public byte[] encodeMove(int cell) {
        return encode(description.steps(ActionType.MOVE), viewWith(cell));
    }

    private GameView viewWith(int cell) {
        GameView view = view();
        return view.showing(view.board().with(cell, view.seat()), cell);
    }

    private GameView view() {
        GameView view = referee.hypotheses.clientToMove().view();
        return view.about(view.seat());
    }

    private byte[] encode(ActionType type) {
        return encode(description.steps(type), view());
    }

    private byte[] encode(List<Step> steps, GameView view) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < steps.size(); i++) {
            GameView.Counts counts = referee.counts(CLIENT).plus(i);
            text.append(description.write(steps.get(i), view, counts));
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    private GameView named(Step step) {
        GameView view = view();
        boolean hasName = step.fields().anyMatch(field -> field.kind().isName());
        return !hasName || view.known().containsKey(Kind.YOUR_NAME) ? view : view.with(Kind.YOUR_NAME, name());
    }

    /** The player's own, or else one that is unlikely to be taken. */
    private String name() {
        String own = CompiledDescription.shortName(setup.option(Setup.NAME, ""));
        if (refusals == 0 && !own.isEmpty()) {
            return own;
        }
        int[] letters = ThreadLocalRandom.current().ints(6, 'a', 'z' + 1).toArray();
        return new String(letters, 0, letters.length);
    }

    @Override
    protected void opened() {
        keepApart(description.framing(CLIENT).kind == Framing.Kind.NONE && !description.notation.binary);
        super.opened();
    }

    @Override
    protected void proceed() {
        if (proceeding) {
            return;
        }
        proceeding = true;
        Step due = referee.hypotheses.due();
        for (int left = description.steps(referee.hypotheses.best().state()).size();
                left > 0 && due != null && due.from() == CLIENT && isOpen();
                left--) {
            send(encode(List.of(due), named(due)));
            due = referee.hypotheses.due();
        }
        proceeding = false;
        if (scene().isOver()
                && referee.expectedReply() == null
                && !stays()
                && description.policies.closes != Policies.Closes.SERVER) {
            sayGoodbye();
            close();
        }
    }

    @Override
    protected void handle(Message message) {
        if (message.isRefusal() && referee.isAt(State.OPENING) && ++refusals == MAX_REFUSALS) {
            fail("refused", "The server refuses our opening: " + message.label());
        }
    }

    @Override
    protected void sayGoodbye() {
        if (description.has(ActionType.LEAVE)) {
            send(encode(ActionType.LEAVE));
        }
    }

    @Override
    public void opponentArrived(boolean afterUs) {
        // Whoever came second and is seated as the first to come is waiting for a third.
        if (afterUs || !description.policies.seatsOnArrival()) {
            referee.opponentArrived();
            changed();
        }
    }

    @Override
    public void opponentMovesFirst() {
        referee.opponentMovesFirst();
    }

    @Override
    public boolean keepsSeatAfterMistake() {
        return referee.lastMistake() == null || description.policies.isHarmless(referee.lastMistake());
    }

    @Override
    public List<String> actions() {
        boolean deciding = referee.isAt(State.CLIENT_TO_DECIDE);
        if (!deciding && !scene().yourTurn()) {
            return List.of();
        }
        State state = deciding ? State.CLIENT_TO_DECIDE : State.CLIENT_TO_MOVE;
        return Stream.of(ActionType.values())
                .filter(type -> type != ActionType.MOVE && transitions.invites(state, type))
                .map(YamlNode::word)
                .toList();
    }

    @Override
    public void act(String action, Map<String, String> details) {
        send(encode(ActionType.valueOf(action.toUpperCase(Locale.ROOT).replace('-', '_'))));
    }

    @Override
    public List<byte[]> joinable() {
        boolean harmless = description.policies.answers(State.REFUSED_TAKEN).get(0).next == null
                && description.framing(CLIENT).kind != Framing.Kind.NONE;
        return harmless ? List.of(encodeMove(takenCell()), encodeMove(freeCell())) : List.of();
    }

    @Override
    public List<Template> templates() {
        List<Template> templates = new ArrayList<>();
        description.steps(State.OPENING).stream()
                .filter(step -> step.from() == CLIENT)
                .forEach(step -> templates.add(Template.of(step.usual().title(), encode(List.of(step), named(step)))));
        templates.add(Template.of("Move", encodeMove(freeCell())));
        Stream.of(ActionType.values())
                .filter(type -> type != ActionType.MOVE && description.has(type))
                .forEach(type -> templates.add(Template.of(type.word, encode(type))));
        templates.add(mistake("a taken cell", State.REFUSED_TAKEN, encodeMove(takenCell())));
        templates.add(mistake("the player's own cell", State.REFUSED_TAKEN, encodeMove(ownCell())));
        byte[] offBoard = offBoard();
        if (!Arrays.equals(offBoard, encodeMove(freeCell()))) {
            templates.add(mistake("a cell off the board", State.REFUSED_OFF_BOARD, offBoard));
        }
        Framing framing = description.framing(CLIENT);
        if (!description.notation.binary && framing.kind != Framing.Kind.SIZE) {
            templates.add(Template.unspecified("an unknown message", Text.bytes("hello there" + framing.ending)));
        }
        return templates;
    }

    private Template mistake(String name, State mistake, byte[] bytes) {
        return new Template(name, bytes, true, !description.policies.isStated(mistake));
    }

    private byte[] offBoard() {
        GameView view = viewWith(freeCell());
        List<Step> steps = description.steps(ActionType.MOVE);
        Notation notation = description.notation;
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < steps.size(); i++) {
            GameView.Counts counts = referee.counts(CLIENT).plus(i);
            Function<TemplateField, String> values = field ->
                    field.kind().isPosition() ? notation.offBoard(field.kind()) : notation.write(field, view, counts);
            text.append(description.framing(CLIENT).write(steps.get(i).usual(), values));
        }
        return text.toString().getBytes(ISO_8859_1);
    }
}
