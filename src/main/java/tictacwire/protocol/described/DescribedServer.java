package tictacwire.protocol.described;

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
import tictacwire.machine.Server;
import tictacwire.referee.Message;

final class DescribedServer extends Server<NoiseFilter> {
    private static final int MAX_HELD = 16;

    private final DescribedProtocol protocol;
    private final Description description;
    private final Policies policies;
    private final Map<Ticket, String> names;
    private final ActionReader actions;
    private final SendQueue queue;
    private final Deque<Action> held = new ArrayDeque<>(0);
    private final LobbyPlayer player;
    private GameView view;
    private boolean joined;
    private boolean seated;
    private boolean over;

    /** @param names the name of each client of this server that has given one, by its ticket */
    DescribedServer(DescribedProtocol protocol, Hosting hosting, Ticket ticket, Map<Ticket, String> names) {
        super(protocol, new NoiseFilter(protocol), hosting, ticket);
        this.protocol = protocol;
        this.names = names;
        description = protocol.description;
        policies = description.policies;
        actions = new ActionReader(description);
        queue = new SendQueue(description, this::sendUnjudged);
        view = protocol.initialView;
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
        keepApart(needsPauses() || (policies.separateWrites && ticket.wish().raw()));
        queue.send(State.OPENING, view);
        queue.then(() -> {
            joined = true;
            hosting.lobby().join(player);
        });
    }

    @Override
    protected boolean isInHandshake() {
        return !joined && !description.steps(State.OPENING).isEmpty();
    }

    @Override
    protected boolean waitsForAnother() {
        return joined && !over && !player.isOnTurn() && !player.isAskedForDraw();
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
        ParsedMessage answer =
                queue.awaited() == null ? null : actions.parse(queue.awaited().templates(), text);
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
            if (!protocol.canPassOn(name) || (policies.uniqueNames && names.containsValue(name))) {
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
            if (!over) {
                queue.sendFirst(State.GOODBYE, view);
            }
            close();
        } else if (!over) {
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
            return action.mistake(description.notation, view);
        }
        if (player.seat() == null) {
            return joined ? State.REFUSED_NO_OPPONENT : State.REFUSED_MALFORMED;
        }
        boolean due = switch (action.type()) {
            case RESIGN -> true;
            case ACCEPT_DRAW, DECLINE_DRAW -> player.isAskedForDraw();
            default -> player.isOnTurn() && queue.awaited() == null;
        };
        return due ? action.mistake(description.notation, view) : State.REFUSED_OUT_OF_TURN;
    }

    private void perform(Action action) {
        switch (action.type()) {
            case MOVE -> player.play(action.cell(description.notation, view));
            case RESIGN -> resign();
            case OFFER_DRAW -> player.offerDraw();
            default -> player.answerDraw(action.type() == ActionType.ACCEPT_DRAW);
        }
    }

    private void answerMistake(Action action, State mistake) {
        Policies.Answer answer = policies.answers(mistake).get(0);
        if (answer == Policies.Answer.REFUSED
                || answer == Policies.Answer.REFUSED_AND_CLOSES
                || answer == Policies.Answer.LOSES) {
            int cell = action.type() == ActionType.MOVE ? Math.max(0, action.cell(description.notation, view)) : 0;
            GameView refused = view.about(view.seat()).showing(view.board(), cell);
            if (queue.awaited() == null) {
                queue.send(mistake, refused);
            } else {
                queue.sendFirst(mistake, refused);
            }
        }
        if (answer == Policies.Answer.HELD && !player.isOnTurn() && held.size() < MAX_HELD) {
            held.add(action);
        } else if (answer == Policies.Answer.LOSES && player.seat() != null) {
            resign();
        } else if (answer != Policies.Answer.REFUSED && answer != Policies.Answer.IGNORED) {
            close();
        }
    }

    private static String nameFor(Seat seat) {
        return seat == Seat.FIRST ? "p1" : "p2";
    }

    private void resign() {
        player.resign();
        end(State.RESIGNED_OWN);
    }

    private void end(State state) {
        over = true;
        queue.send(state, view);
        queue.send(State.GOODBYE, view);
        if (policies.closes != Policies.Closes.CLIENT) {
            queue.then(this::close);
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
                insistOn(Seat.FIRST);
                seat(Seat.FIRST);
            }
            queue.send(State.WAITING, view);
        }

        @Override
        protected void started() {
            if (!view.known().containsKey(TemplateField.Kind.OTHER_NAME)) {
                view = view.with(TemplateField.Kind.OTHER_NAME, opponentsName());
            }
            seat(seat());
            queue.send(State.started(seat()), view);
            prompt();
        }

        private void seat(Seat place) {
            if (!seated) {
                seated = true;
                view = view.seatedAs(place, policies.flips(place).get(0));
                if (!view.known().containsKey(TemplateField.Kind.YOUR_NAME)) {
                    view = view.with(TemplateField.Kind.YOUR_NAME, nameFor(place));
                }
                queue.send(State.seated(place), view);
            }
        }

        private String opponentsName() {
            Ticket other = opponent().ticket();
            String name = names.getOrDefault(
                    other, DescribedProtocol.shortName(other.wish().name()));
            String shown = name.isEmpty() ? nameFor(seat().other()) : name;
            return shown.equals(view.known().get(TemplateField.Kind.YOUR_NAME)) ? shown + "2" : shown;
        }

        @Override
        protected void moved(Seat by, int cell) {
            view = view.after(cell);
            boolean withheld = policies.lastMove == Policies.LastMove.AVOIDED
                    && by != seat()
                    && ticket().wish().raw();
            if (!view.board().isOver() || !(withheld || policies.lastMove == Policies.LastMove.REPLACED)) {
                queue.send(State.moved(view), view);
            }
            if (view.board().isOver()) {
                end(State.result(view));
            } else {
                prompt();
            }
        }

        private void prompt() {
            queue.send(State.turn(view), view);
            int marks = view.board().marks();
            // A move that is taken waits in the match until both players have heard of this one.
            for (boolean moved = false; !moved && !held.isEmpty() && isOnTurn() && board().marks() == marks; ) {
                moved = mistake(held.element()) == null;
                take(held.remove());
            }
        }

        @Override
        protected void deserted() {
            over = true;
            queue.send(State.LEFT, view);
            if (policies.closes != Policies.Closes.CLIENT
                    || description.steps(State.LEFT).isEmpty()) {
                queue.then(DescribedServer.this::close);
            }
        }

        @Override
        protected void opponentResigned() {
            if (description.has(ActionType.RESIGN)
                    || Policies.MISTAKES.stream()
                            .anyMatch(mistake -> policies.answers(mistake).get(0) == Policies.Answer.LOSES)) {
                end(State.RESIGNED_OTHER);
            } else {
                deserted();
            }
        }

        @Override
        protected void drawOffered() {
            if (description.has(ActionType.OFFER_DRAW)) {
                queue.send(State.OFFERED, view);
            } else {
                answerDraw(false);
            }
        }

        @Override
        protected void drawAnswered(boolean accepted) {
            if (accepted) {
                end(State.AGREED);
            } else if (isOnTurn()) {
                queue.send(State.DECLINED, view);
            }
        }
    }
}
