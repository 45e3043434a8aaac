package tictacwire.protocol.described.play;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import tictacwire.game.Board;
import tictacwire.game.Player;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.protocol.described.file.ActionType;
import tictacwire.protocol.described.file.Description;
import tictacwire.protocol.described.file.Policies;
import tictacwire.protocol.described.file.State;
import tictacwire.protocol.described.file.Transitions;
import tictacwire.protocol.described.file.Transitions.Actor;
import tictacwire.protocol.described.template.Framing;
import tictacwire.protocol.described.template.GameView;
import tictacwire.protocol.described.template.ParsedMessage;
import tictacwire.protocol.described.template.TemplateField;
import tictacwire.referee.Message;

/** Our server for one client. It walks the table of {@link Transitions}, and queues the messages of each state. */
public final class DescribedServer extends Server<NoiseFilter> {
    private static final int MAX_HELD = 16;

    private final CompiledDescription compiled;
    private final Description description;
    private final Transitions transitions;
    private final Policies policies;
    private final Map<Ticket, String> names;
    private final ActionReader actions;
    private final SendQueue queue;
    private final Deque<Action> held = new ArrayDeque<>(0);
    private final LobbyPlayer player;
    private GameView view;
    private State state = State.OPENING;

    /** @param names the name of each client of this server that has given one, by its ticket */
    public DescribedServer(
            Protocol protocol,
            CompiledDescription compiled,
            Hosting hosting,
            Ticket ticket,
            Map<Ticket, String> names) {
        super(protocol, new NoiseFilter(compiled), hosting, ticket);
        this.compiled = compiled;
        this.names = names;
        description = compiled.description;
        transitions = compiled.transitions;
        policies = description.policies;
        actions = new ActionReader(description);
        queue = new SendQueue(description, this::sendUnjudged);
        view = compiled.initialView;
        boolean second = policies.opens == Policies.Opens.LOTS
                && hosting.lobby().random().nextBoolean();
        player = new LobbyPlayer(second ? List.of(Seat.SECOND, Seat.FIRST) : policies.clientSeats());
    }

    @Override
    public boolean needsPauses() {
        return description.framing(SERVER).kind == Framing.Kind.NONE && !description.notation.binary;
    }

    @Override
    protected void accepted() {
        keepApart(needsPauses() || (policies.separateWrites && ticket.request().raw()));
        queue.send(state, view);
        queue.then(() -> hosting.lobby().join(player));
    }

    @Override
    protected boolean isInHandshake() {
        return state == State.OPENING && !description.steps(State.OPENING).isEmpty();
    }

    @Override
    protected boolean waitsForAnother() {
        return state == State.WAITING || state == State.OPPONENT_TO_MOVE || state == State.OPPONENT_TO_DECIDE;
    }

    @Override
    protected int heldForGames() {
        return held.size() * Framing.MAX_MESSAGE;
    }

    @Override
    protected void handle(Message message) {
        if (message.is(Message.FILLER)) {
            return;
        }
        String text = description.framing(CLIENT).body(message.text());
        GameView.Counts counts = queue.countReceived();
        ParsedMessage answer = queue.awaited() == null ? null : actions.parse(queue.awaited(), text);
        if (answer != null) {
            takeAnswer(answer);
            return;
        }
        Action action = actions.read(text, counts);
        if (action != null) {
            take(action);
        }
    }

    private void takeAnswer(ParsedMessage answer) {
        String name = answer.addNamesTo(view).known().get(TemplateField.Kind.YOUR_NAME);
        if (name != null && !view.known().containsKey(TemplateField.Kind.YOUR_NAME)) {
            if (!compiled.canPassOn(name) || (policies.uniqueNames && names.containsValue(name))) {
                queue.sendFirst(State.REFUSED_NAME, view);
                if (description.steps(State.REFUSED_NAME).isEmpty()) {
                    close();
                }
                return;
            }
            names.put(ticket, name);
        }
        view = answer.addNamesTo(view);
        queue.answered(answer::addNamesTo);
    }

    private void take(Action action) {
        if (action.type() == ActionType.LEAVE) {
            if (state != State.OVER) {
                queue.sendFirst(State.GOODBYE, view);
            }
            close();
        } else if (state != State.OVER) {
            State mistake = mistake(action);
            if (mistake == null) {
                perform(action);
            } else {
                answerMistake(action, mistake);
            }
        }
    }

    private State mistake(Action action) {
        if (action.type() == null) {
            return action.mistake(view);
        }
        if (state.isBeforeGame()) {
            return state == State.OPENING ? State.REFUSED_MALFORMED : State.REFUSED_NO_OPPONENT;
        }
        // The turn begins only when the client has answered the messages that announce it.
        boolean tooEarly =
                state == State.CLIENT_TO_MOVE && queue.awaited() != null && action.type() != ActionType.RESIGN;
        return transitions.accepts(state, action.type()) && !tooEarly
                ? action.mistake(view)
                : State.REFUSED_OUT_OF_TURN;
    }

    /** The match calls back with a move and with the answer to an offer, and the state changes then. */
    private void perform(Action action) {
        switch (action.type()) {
            case MOVE -> player.play(action.cell(view));
            case RESIGN -> {
                player.resign();
                follow(Actor.CLIENT, action.type());
            }
            case OFFER_DRAW -> {
                follow(Actor.CLIENT, action.type());
                player.offerDraw();
            }
            default -> player.answerDraw(action.type() == ActionType.ACCEPT_DRAW);
        }
    }

    private void answerMistake(Action action, State mistake) {
        Policies.Answer answer = policies.answers(mistake).get(0);
        if (answer.refuses) {
            int cell = action.type() == ActionType.MOVE ? Math.max(0, action.cell(view)) : 0;
            GameView refused = view.about(view.seat()).showing(view.board(), cell);
            if (queue.awaited() == null) {
                queue.send(mistake, refused);
            } else {
                queue.sendFirst(mistake, refused);
            }
        }
        if (answer == Policies.Answer.HELD && state != State.CLIENT_TO_MOVE && held.size() < MAX_HELD) {
            held.add(action);
        } else if (answer == Policies.Answer.LOSES && !state.isBeforeGame()) {
            player.resign();
            enter(answer.next);
        } else if (answer != Policies.Answer.REFUSED && answer != Policies.Answer.IGNORED) {
            close();
        }
    }

    private static String nameFor(Seat seat) {
        return seat == Seat.FIRST ? "p1" : "p2";
    }

    /** Takes the table's row for an action, and says whether there is one. */
    private boolean follow(Actor actor, ActionType action) {
        List<State> next = transitions.oursAfter(state, actor, action, view);
        if (!next.isEmpty()) {
            // Where a last move may be left out, the later row goes straight to the result.
            boolean leftOut = policies.lastMove == Policies.LastMove.AVOIDED
                    && actor == Actor.OPPONENT
                    && ticket.request().raw();
            enter(next.get(leftOut ? next.size() - 1 : 0));
        }
        return !next.isEmpty();
    }

    /** Queues the messages of a state and of those that follow, until a player must act or an opponent must come. */
    private void enter(State first) {
        boolean alone = player.seat() == null;
        for (State next = first; next != null; next = transitions.next(state, view)) {
            state = next;
            if (state != State.WAITING) {
                queue.send(state, view);
            } else if (alone) {
                queue.send(state, view);
                return;
            }
        }
        // Without a message for it, only the close tells a client that its opponent has left.
        boolean untold = first == State.LEFT && description.steps(first).isEmpty();
        if (state == State.OVER && (policies.closes != Policies.Closes.CLIENT || untold)) {
            queue.then(this::close);
        }
    }

    /** Stops at the first action that is accepted, because the match applies it only after this call. */
    private void takeHeld() {
        boolean accepted = false;
        while (!accepted && !held.isEmpty() && state == State.CLIENT_TO_MOVE) {
            accepted = mistake(held.element()) == null;
            take(held.remove());
        }
    }

    @Override
    protected void leaveGames() {
        names.remove(ticket);
        player.leave();
    }

    private final class LobbyPlayer extends Player {
        LobbyPlayer(List<Seat> seats) {
            super(DescribedServer.this.ticket, seats, Board.CLASSIC);
        }

        @Override
        protected void waiting() {
            if (policies.seatsOnArrival()) {
                fixSeat(Seat.FIRST);
                takeSeat(Seat.FIRST);
            }
            enter(transitions.next(state, view));
        }

        @Override
        protected void started() {
            if (!view.known().containsKey(TemplateField.Kind.OTHER_NAME)) {
                view = view.with(TemplateField.Kind.OTHER_NAME, opponentsName());
            }
            takeSeat(seat());
            enter(transitions.next(state, view));
            takeHeld();
        }

        private void takeSeat(Seat place) {
            view = view.seatedAs(place, policies.flips(place).get(0));
            if (!view.known().containsKey(TemplateField.Kind.YOUR_NAME)) {
                view = view.with(TemplateField.Kind.YOUR_NAME, nameFor(place));
            }
        }

        private String opponentsName() {
            Ticket other = opponent().ticket();
            String name = names.getOrDefault(
                    other, CompiledDescription.shortName(other.request().name()));
            String shown = name.isEmpty() ? nameFor(seat().other()) : name;
            return shown.equals(view.known().get(TemplateField.Kind.YOUR_NAME)) ? shown + "2" : shown;
        }

        @Override
        protected void moved(Seat by, int cell) {
            view = view.after(cell);
            follow(by == seat() ? Actor.CLIENT : Actor.OPPONENT, ActionType.MOVE);
            takeHeld();
        }

        @Override
        protected void opponentLeft() {
            follow(Actor.OPPONENT, ActionType.LEAVE);
        }

        @Override
        protected void opponentResigned() {
            if (!follow(Actor.OPPONENT, ActionType.RESIGN)) {
                opponentLeft();
            }
        }

        @Override
        protected void drawOffered() {
            if (!follow(Actor.OPPONENT, ActionType.OFFER_DRAW)) {
                answerDraw(false);
            }
        }

        @Override
        protected void drawAnswered(boolean accepted) {
            Actor actor = state == State.OPPONENT_TO_DECIDE ? Actor.OPPONENT : Actor.CLIENT;
            follow(actor, accepted ? ActionType.ACCEPT_DRAW : ActionType.DECLINE_DRAW);
        }
    }
}
