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

final class DescribedServer extends Server<Clerk> {
    private static final int MAX_HELD = 16;

    private final DescribedProtocol protocol;
    private final Description description;
    private final Policies policies;
    private final Map<Ticket, String> names;
    private final ActReader acts;
    private final Script script;
    private final Deque<Act> held = new ArrayDeque<>(0);
    private final Guest guest;
    private View view;
    private boolean joined;
    private boolean seated;
    private boolean over;

    /** @param names the name of each client of this server that has given one, by its ticket */
    DescribedServer(DescribedProtocol protocol, Hosting hosting, Ticket ticket, Map<Ticket, String> names) {
        super(protocol, new Clerk(protocol), hosting, ticket);
        this.protocol = protocol;
        this.names = names;
        description = protocol.description;
        policies = description.policies;
        acts = new ActReader(description);
        script = new Script(description, this::sendUnjudged);
        view = protocol.blankView;
        boolean second = policies.opens == Policies.Opens.LOTS
                && hosting.lobby().random().nextBoolean();
        guest = new Guest(second ? List.of(Seat.SECOND, Seat.FIRST) : policies.clientSeats());
    }

    @Override
    public boolean needsPauses() {
        return description.framing(SERVER).kind == Framing.Kind.NONE && !description.notation.binary;
    }

    @Override
    protected void accepted() {
        keepApart(needsPauses() || (policies.separateWrites && ticket.wish().raw()));
        script.tell(Cue.OPENING, view);
        script.then(() -> {
            joined = true;
            hosting.lobby().join(guest);
        });
    }

    @Override
    protected boolean isInHandshake() {
        return !joined && !description.steps(Cue.OPENING).isEmpty();
    }

    @Override
    protected boolean waitsForAnother() {
        return joined && !over && !guest.isOnTurn() && !guest.isAskedForDraw();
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
        View.Counts counts = script.hear();
        Parsed answer =
                script.awaited() == null ? null : acts.parse(script.awaited().shapes(), text);
        if (answer != null) {
            takeAnswer(answer);
            return;
        }
        Act act = acts.read(text, counts);
        if (act != null) {
            take(act);
        }
    }

    private void takeAnswer(Parsed answer) {
        String name = answer.teach(view).known().get(Slot.Kind.YOUR_NAME);
        if (name != null && !view.known().containsKey(Slot.Kind.YOUR_NAME)) {
            if (!protocol.canPassOn(name) || (policies.uniqueNames && names.containsValue(name))) {
                script.interject(Cue.REFUSED_NAME, view);
                if (description.steps(Cue.REFUSED_NAME).isEmpty()) {
                    close();
                }
                return;
            }
            names.put(ticket, name);
        }
        view = answer.teach(view);
        script.answered(answer::teach);
    }

    private void take(Act act) {
        if (act.deed() == Deed.LEAVE) {
            if (!over) {
                script.interject(Cue.GOODBYE, view);
            }
            close();
        } else if (!over) {
            Cue mistake = mistake(act);
            if (mistake == null) {
                obey(act);
            } else {
                punish(act, mistake);
            }
        }
    }

    private Cue mistake(Act act) {
        if (act.deed() == null) {
            return act.mistake(description.notation, view);
        }
        if (guest.seat() == null) {
            return joined ? Cue.REFUSED_NO_OPPONENT : Cue.REFUSED_MALFORMED;
        }
        boolean due = switch (act.deed()) {
            case RESIGN -> true;
            case ACCEPT_DRAW, DECLINE_DRAW -> guest.isAskedForDraw();
            default -> guest.isOnTurn() && script.awaited() == null;
        };
        return due ? act.mistake(description.notation, view) : Cue.REFUSED_OUT_OF_TURN;
    }

    private void obey(Act act) {
        switch (act.deed()) {
            case MOVE -> guest.play(act.cell(description.notation, view));
            case RESIGN -> resign();
            case OFFER_DRAW -> guest.offerDraw();
            default -> guest.answerDraw(act.deed() == Deed.ACCEPT_DRAW);
        }
    }

    private void punish(Act act, Cue mistake) {
        Policies.Answer answer = policies.answers(mistake).get(0);
        if (answer == Policies.Answer.REFUSED
                || answer == Policies.Answer.REFUSED_AND_CLOSES
                || answer == Policies.Answer.LOSES) {
            int cell = act.deed() == Deed.MOVE ? Math.max(0, act.cell(description.notation, view)) : 0;
            View refused = view.about(view.seat()).showing(view.board(), cell);
            if (script.awaited() == null) {
                script.tell(mistake, refused);
            } else {
                script.interject(mistake, refused);
            }
        }
        if (answer == Policies.Answer.HELD && !guest.isOnTurn() && held.size() < MAX_HELD) {
            held.add(act);
        } else if (answer == Policies.Answer.LOSES && guest.seat() != null) {
            resign();
        } else if (answer != Policies.Answer.REFUSED && answer != Policies.Answer.IGNORED) {
            close();
        }
    }

    private static String nameFor(Seat seat) {
        return seat == Seat.FIRST ? "p1" : "p2";
    }

    private void resign() {
        guest.resign();
        end(Cue.RESIGNED_OWN);
    }

    private void end(Cue cue) {
        over = true;
        script.tell(cue, view);
        script.tell(Cue.GOODBYE, view);
        if (policies.closes != Policies.Closes.CLIENT) {
            script.then(this::close);
        }
    }

    @Override
    protected void leaveGames() {
        names.remove(ticket);
        guest.leave();
    }

    private final class Guest extends Player {
        Guest(List<Seat> seats) {
            super(DescribedServer.this.ticket, seats, Board.CLASSIC);
        }

        @Override
        protected void waiting() {
            if (policies.seatsOnArrival()) {
                insistOn(Seat.FIRST);
                seat(Seat.FIRST);
            }
            script.tell(Cue.WAITING, view);
        }

        @Override
        protected void started() {
            if (!view.known().containsKey(Slot.Kind.OTHER_NAME)) {
                view = view.knowing(Slot.Kind.OTHER_NAME, opponentsName());
            }
            seat(seat());
            script.tell(Cue.started(seat()), view);
            prompt();
        }

        private void seat(Seat place) {
            if (!seated) {
                seated = true;
                view = view.seatedAs(place, policies.flips(place).get(0));
                if (!view.known().containsKey(Slot.Kind.YOUR_NAME)) {
                    view = view.knowing(Slot.Kind.YOUR_NAME, nameFor(place));
                }
                script.tell(Cue.seated(place), view);
            }
        }

        private String opponentsName() {
            Ticket other = opponent().ticket();
            String name = names.getOrDefault(
                    other, DescribedProtocol.shortName(other.wish().name()));
            String shown = name.isEmpty() ? nameFor(seat().other()) : name;
            return shown.equals(view.known().get(Slot.Kind.YOUR_NAME)) ? shown + "2" : shown;
        }

        @Override
        protected void moved(Seat by, int cell) {
            view = view.after(cell);
            boolean withheld = policies.lastMove == Policies.LastMove.AVOIDED
                    && by != seat()
                    && ticket().wish().raw();
            if (!view.board().isOver() || !(withheld || policies.lastMove == Policies.LastMove.REPLACED)) {
                script.tell(Cue.moved(view), view);
            }
            if (view.board().isOver()) {
                end(Cue.result(view));
            } else {
                prompt();
            }
        }

        private void prompt() {
            script.tell(Cue.turn(view), view);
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
            script.tell(Cue.LEFT, view);
            if (policies.closes != Policies.Closes.CLIENT
                    || description.steps(Cue.LEFT).isEmpty()) {
                script.then(DescribedServer.this::close);
            }
        }

        @Override
        protected void opponentResigned() {
            if (description.has(Deed.RESIGN)
                    || Policies.MISTAKES.stream()
                            .anyMatch(mistake -> policies.answers(mistake).get(0) == Policies.Answer.LOSES)) {
                end(Cue.RESIGNED_OTHER);
            } else {
                deserted();
            }
        }

        @Override
        protected void drawOffered() {
            if (description.has(Deed.OFFER_DRAW)) {
                script.tell(Cue.OFFERED, view);
            } else {
                answerDraw(false);
            }
        }

        @Override
        protected void drawAnswered(boolean accepted) {
            if (accepted) {
                end(Cue.AGREED);
            } else if (isOnTurn()) {
                script.tell(Cue.DECLINED, view);
            }
        }
    }
}
