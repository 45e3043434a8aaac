package tictacwire.protocol.xmpp.rooms;

import static tictacwire.protocol.xmpp.stream.StanzaError.refuseIf;

import java.util.List;
import java.util.Locale;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Level;
import tictacwire.game.Lobby;
import tictacwire.game.Player;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.protocol.xmpp.stream.Element;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.StanzaError;
import tictacwire.protocol.xmpp.stream.Stanzas;

/** The rounds played in a room: start, turns, pause and result. */
public final class RoomMatch {
    private enum Status {
        CREATED,
        INACTIVE,
        ACTIVE,
        PAUSED
    }

    private final Room room;
    private final Lobby lobby;
    private Status status = Status.CREATED;
    private GameState state = new GameState(Board.CLASSIC, "x");
    private LobbySeat seat;
    private Occupant guest;

    RoomMatch(Room room, Lobby lobby) {
        this.room = room;
        this.lobby = lobby;
    }

    boolean isLocked() {
        return status == Status.CREATED;
    }

    boolean isUnderWay() {
        return status == Status.ACTIVE || status == Status.PAUSED;
    }

    /** Whether it is this occupant who has to act: move, or start the next round. */
    public boolean waitsFor(Occupant occupant) {
        if (status == Status.ACTIVE) {
            return state.next().equals(occupant.role);
        }
        return occupant.role != null && !occupant.ready && room.holder(Stanzas.otherRole(occupant.role)) != null;
    }

    String status() {
        return status.name().toLowerCase(Locale.ROOT);
    }

    Element presence() {
        return presence(null, state.toXml());
    }

    void reset() {
        status = Status.INACTIVE;
        state = new GameState(room.config.board(), room.config.opener());
    }

    boolean isActive() {
        return status == Status.ACTIVE;
    }

    /** Stops play and sends nothing, for a room that is being saved. */
    void suspend() {
        if (seat != null) {
            seat.leave();
        }
        seat = null;
        guest = null;
        status = isActive() ? Status.PAUSED : status;
    }

    /** @param start the next round's position, or null for an empty board */
    void configured(GameState start) {
        reset();
        state = start == null ? state : start;
        room.broadcast(presence(Element.of("configuration-changed"), state.toXml()));
        rolesChanged();
    }

    /** Cancels the starts sent so far, pauses a running match, and looks for an opponent for a lone player. */
    void rolesChanged() {
        room.occupants().forEach(occupant -> occupant.ready = false);
        if (seat != null) {
            seat.leave();
        }
        seat = null;
        if (guest != null) {
            Occupant leaving = guest;
            guest = null;
            room.remove(leaving, null);
        }
        if (status == Status.ACTIVE) {
            status = Status.PAUSED;
            room.broadcast(presence().add(Element.of("pause", Ns.MUG)));
        }
        Occupant x = room.holder("x");
        Occupant o = room.holder("o");
        if (status == Status.INACTIVE && (x == null) != (o == null)) {
            seat = new LobbySeat(x == null ? o : x);
            lobby.join(seat);
        }
    }

    void start(Occupant player) throws StanzaError {
        if (seat != null && seat.result() != null && player.role != null) {
            findNextOpponent(player);
        }
        Occupant x = room.holder("x");
        Occupant o = room.holder("o");
        boolean premature = isLocked() || status == Status.ACTIVE || player.role == null || x == null || o == null;
        refuseIf(premature, "not-allowed", "A match starts when both roles are taken and none is running.");
        for (Occupant starter : guest == null ? List.of(player) : List.of(player, guest)) {
            starter.ready = true;
            Element echo = Stanzas.message(room.address(starter)).add(Stanzas.start());
            x.deliver(echo);
            o.deliver(echo);
        }
        if (x.ready && o.ready) {
            activate(x, o);
        }
    }

    private void findNextOpponent(Occupant player) {
        if (seat.ticket().opponent() != null) {
            rolesChanged();
        } else {
            Bot bot = seat.ticket().request().bot();
            seat = new LobbySeat(player);
            lobby.seatWithBot(seat, bot != null ? bot : Level.MEDIUM.bot(lobby.random()));
        }
    }

    private void activate(Occupant x, Occupant o) {
        x.ready = false;
        o.ready = false;
        status = Status.ACTIVE;
        room.broadcast(presence());
        if (seat != null) {
            seat.catchUp();
        } else {
            x.users.get(0).ticket.pairedWith(o.users.get(0).ticket);
            o.users.get(0).ticket.pairedWith(x.users.get(0).ticket);
        }
    }

    void turn(Occupant player, User user, Element message) throws StanzaError {
        refuseIf(player.role == null, "forbidden", "Only a player may move.");
        refuseIf(status != Status.ACTIVE, "not-allowed", "No match is running.");
        try {
            int cell = state.cellOf(message.child("turn"), player.role);
            apply(player, cell);
            if (seat != null) {
                seat.play(cell);
            }
        } catch (GameState.InvalidTurn e) {
            user.deliver(new StanzaError("undefined-condition", e.getMessage()).answer(message));
            if (room.isOwner(player)) {
                room.takeRole(player, "none");
            } else {
                room.remove(player, Element.of("invalid-turn", Ns.USER));
            }
        }
    }

    private void apply(Occupant player, int cell) {
        room.broadcast(
                Stanzas.message(room.address(player)).with("type", "chat").add(Stanzas.turn(state.board(), cell)));
        state = state.play(cell);
        Board board = state.board();
        if (!board.isOver()) {
            room.broadcast(presence());
            return;
        }
        status = Status.INACTIVE;
        state = new GameState(board.cleared(), Stanzas.otherRole(state.opener()));
        boolean drawn = board.winningLine().isEmpty();
        Element result = drawn ? Element.of("draw") : Element.of("won").append(player.role);
        room.broadcast(presence(null, state.toXml().add(result)));
    }

    private Element presence(Element notice, Element stateElement) {
        Element game = Stanzas.game().add(notice).addText("status", status());
        return Stanzas.presence(room.jid).add(game.add(isLocked() ? null : stateElement));
    }

    private List<Seat> seatsFor(Occupant player) {
        Seat natural = state.seat(player.role);
        return room.config.first() == null ? List.of(natural, natural.other()) : List.of(natural);
    }

    /** A single player's place in the lobby. Whoever it meets there appears in the room as a guest. */
    private final class LobbySeat extends Player {
        private final String role;

        LobbySeat(Occupant player) {
            super(player.users.get(0).ticket, seatsFor(player), state.board());
            role = player.role;
        }

        /** A raw client in a room of its own is waiting for someone in particular. */
        @Override
        protected boolean isReserved() {
            return ticket().request().raw() && !room.permanent;
        }

        @Override
        protected void started() {
            state = new GameState(board(), seat() == Seat.FIRST ? role : Stanzas.otherRole(role));
            Ticket other = ticket().opponent();
            if (guest == null) {
                guest = room.admitGuest(other == null ? "bot" : other.protocol() + " player", Stanzas.otherRole(role));
            }
        }

        @Override
        protected void moved(Seat by, int cell) {
            if (by != seat()) {
                catchUp();
            }
        }

        @Override
        protected void opponentLeft() {
            rolesChanged();
        }

        /** The guest may have moved first before our player sent its start. */
        void catchUp() {
            int cell = board().moveSince(state.board());
            if (status == Status.ACTIVE && cell > 0) {
                apply(guest, cell);
            }
        }
    }
}
