package tictacwire.protocol.described;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static tictacwire.wire.Side.CLIENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tictacwire.machine.Client;
import tictacwire.machine.Setup;
import tictacwire.machine.Template;
import tictacwire.referee.Message;
import tictacwire.wire.Text;

final class DescribedClient extends Client<DescribedReferee> {
    /** A server that refuses so many names is refusing something else. */
    private static final int MAX_REFUSALS = 3;

    private final Description description;
    private boolean proceeding;
    private int refusals;

    DescribedClient(DescribedProtocol protocol, Setup setup) {
        super(protocol, new DescribedReferee(protocol), setup);
        description = protocol.description;
    }

    @Override
    public byte[] encodeMove(int cell) {
        View view = view();
        return encode(description.steps(Deed.MOVE), view.showing(view.board().with(cell, view.seat()), cell));
    }

    private View view() {
        Reading reading = referee.readings.front.stream()
                .filter(one -> one.cue() == Cue.YOURS)
                .findFirst()
                .orElse(referee.readings.best());
        return reading.view().about(reading.view().seat());
    }

    private byte[] encode(List<Step> steps, View view) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < steps.size(); i++) {
            text.append(
                    description.write(steps.get(i), view, referee.counts(CLIENT).plus(i)));
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    private View named(Step step) {
        View view = view();
        Slot slot = step.usual().slots.stream()
                .filter(one -> one.kind().isName())
                .findFirst()
                .orElse(null);
        return slot == null || view.known().containsKey(Slot.Kind.YOUR_NAME)
                ? view
                : view.knowing(Slot.Kind.YOUR_NAME, name());
    }

    /** The player's own, or else one that is unlikely to be taken. */
    private String name() {
        String own = DescribedProtocol.shortName(setup.option(Setup.NAME, ""));
        return refusals == 0 && !own.isEmpty()
                ? own
                : ThreadLocalRandom.current()
                        .ints(6, 'a', 'z' + 1)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining());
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
        Step due = referee.readings.course.due(referee.readings.best());
        for (int left = description.steps(referee.readings.best().cue()).size();
                left > 0 && due != null && due.from() == CLIENT && isOpen();
                left--) {
            send(encode(List.of(due), named(due)));
            due = referee.readings.course.due(referee.readings.best());
        }
        proceeding = false;
        if (scene().isOver()
                && referee.debt() == null
                && !stays()
                && description.policies.closes != Policies.Closes.SERVER) {
            sayGoodbye();
            close();
        }
    }

    @Override
    protected void handle(Message message) {
        if (message.isRefusal() && referee.isAt(Cue.OPENING) && ++refusals == MAX_REFUSALS) {
            fail("refused", "The server refuses our opening: " + message.label());
        }
    }

    @Override
    protected void sayGoodbye() {
        if (description.has(Deed.LEAVE)) {
            send(encode(description.steps(Deed.LEAVE), view()));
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
    public void opponentOpens() {
        referee.opponentOpens();
    }

    @Override
    public boolean keepsSeatAfterMistake() {
        return referee.lastMistake() == null || description.policies.isHarmless(referee.lastMistake());
    }

    @Override
    public List<String> actions() {
        if (!description.has(Deed.RESIGN) && !description.has(Deed.OFFER_DRAW)) {
            return List.of();
        }
        List<Deed> now = referee.isAt(Cue.DECIDING)
                ? List.of(Deed.ACCEPT_DRAW, Deed.DECLINE_DRAW)
                : List.of(Deed.RESIGN, Deed.OFFER_DRAW);
        return now.stream()
                .filter(deed -> description.has(deed) && (scene().yourTurn() || referee.isAt(Cue.DECIDING)))
                .map(Item::word)
                .toList();
    }

    @Override
    public void act(String action, Map<String, String> details) {
        send(encode(
                description.steps(Deed.valueOf(action.toUpperCase(Locale.ROOT).replace('-', '_'))), view()));
    }

    @Override
    public List<byte[]> joinable() {
        boolean harmless = List.of(Policies.Answer.REFUSED, Policies.Answer.IGNORED)
                        .contains(
                                description.policies.answers(Cue.REFUSED_TAKEN).get(0))
                && description.framing(CLIENT).kind != Framing.Kind.NONE;
        return harmless ? List.of(encodeMove(takenCell()), encodeMove(freeCell())) : List.of();
    }

    @Override
    public List<Template> templates() {
        List<Template> templates = new ArrayList<>();
        description.steps(Cue.OPENING).stream()
                .filter(step -> step.from() == CLIENT)
                .forEach(step -> templates.add(Template.of(step.usual().title(), encode(List.of(step), named(step)))));
        templates.add(Template.of("Move", encodeMove(freeCell())));
        Stream.of(Deed.values())
                .filter(deed -> deed != Deed.MOVE && description.has(deed))
                .forEach(deed -> templates.add(Template.of(Item.word(deed), encode(description.steps(deed), view()))));
        templates.add(mistake("a taken cell", Cue.REFUSED_TAKEN, encodeMove(takenCell())));
        templates.add(mistake("the player's own cell", Cue.REFUSED_TAKEN, encodeMove(ownCell())));
        byte[] offBoard = offBoard();
        if (!Arrays.equals(offBoard, encodeMove(freeCell()))) {
            templates.add(mistake("a cell off the board", Cue.REFUSED_OFF_BOARD, offBoard));
        }
        Framing framing = description.framing(CLIENT);
        if (!description.notation.binary && framing.kind != Framing.Kind.SIZE) {
            templates.add(Template.oddity("an unknown message", Text.bytes("hello there" + framing.ending)));
        }
        return templates;
    }

    private Template mistake(String name, Cue mistake, byte[] bytes) {
        return new Template(name, bytes, true, !description.policies.isStated(mistake));
    }

    private byte[] offBoard() {
        View view = view().showing(view().board().with(freeCell(), view().seat()), freeCell());
        List<Step> steps = description.steps(Deed.MOVE);
        Notation notation = description.notation;
        return IntStream.range(0, steps.size())
                .mapToObj(i -> description
                        .framing(CLIENT)
                        .write(
                                steps.get(i).usual(),
                                slot -> slot.kind().isPlace()
                                        ? notation.offBoard(slot.kind())
                                        : Objects.requireNonNullElse(
                                                notation.value(
                                                        slot,
                                                        view,
                                                        referee.counts(CLIENT).plus(i)),
                                                notation.usual(slot))))
                .collect(Collectors.joining())
                .getBytes(ISO_8859_1);
    }
}
