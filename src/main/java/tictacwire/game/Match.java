package tictacwire.game;

import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;

/** A game between two players. Both are told of each event before the next one happens, even if one answers at once. */
final class Match {
    private final Map<Seat, Player> players = new EnumMap<>(Seat.class);
    private final Queue<Runnable> events = new ArrayDeque<>(2);
    private Board board;
    private boolean announcing;
    private boolean drawOffered;

    private Match(Board board) {
        this.board = board;
    }

    static void begin(Player one, Seat seat, Player other) {
        Match match = new Match(one.board());
        match.players.put(seat, one);
        match.players.put(seat.other(), other);
        match.players.forEach((place, player) -> player.sit(match, place));
        match.inOrder(() -> match.players.values().forEach(Player::started));
    }

    Board board() {
        return board;
    }

    Player player(Seat seat) {
        return players.get(seat);
    }

    boolean isOnTurn(Seat seat) {
        return players.size() == 2 && board.turn() == seat && !board.isOver() && !drawOffered;
    }

    private boolean isAskedForDraw(Seat seat) {
        return players.size() == 2 && drawOffered && board.turn() != seat;
    }

    void offerDraw(Seat seat) {
        inOrder(() -> {
            if (isOnTurn(seat)) {
                drawOffered = true;
                players.get(seat.other()).drawOffered();
            }
        });
    }

    void answerDraw(Seat seat, boolean accepted) {
        inOrder(() -> {
            if (isAskedForDraw(seat)) {
                drawOffered = false;
                List<Player> both = List.copyOf(players.values());
                if (accepted) {
                    players.clear();
                }
                both.forEach(player -> player.drawAnswered(accepted));
            }
        });
    }

    void play(Seat seat, int cell) {
        inOrder(() -> {
            if (isOnTurn(seat) && board.isFree(cell)) {
                board = board.play(cell);
                players.values().forEach(player -> player.moved(seat, cell));
            }
        });
    }

    void leave(Seat seat, boolean resigns) {
        inOrder(() -> {
            players.remove(seat);
            Player other = players.remove(seat.other());
            if (other != null && !board.isOver()) {
                other.ticket().opponentLeft(resigns);
                Consumer<Player> event = resigns ? Player::opponentResigned : Player::opponentLeft;
                event.accept(other);
            }
        });
    }

    private void inOrder(Runnable event) {
        events.add(event);
        if (announcing) {
            return;
        }
        announcing = true;
        try {
            while (!events.isEmpty()) {
                events.remove().run();
            }
        } finally {
            announcing = false;
        }
    }
}
