package tictacwire.protocol.lab7;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import tictacwire.game.Board;
import tictacwire.game.Player;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.referee.Message;

final class Lab7Server extends Server<Lab7Referee> {
    static final int MAX_GAME_NUMBER = 255;

    private static final int GAME_BYTES = 600;

    private final IntSupplier numbers;
    private final Map<Integer, Player> games = new HashMap<>();

    Lab7Server(Protocol protocol, Hosting hosting, Ticket ticket, IntSupplier numbers) {
        super(protocol, new Lab7Referee(), hosting, ticket);
        this.numbers = numbers;
    }

    @Override
    protected boolean isInHandshake() {
        return referee.frame() == null;
    }

    @Override
    protected void handle(Message message) {
        if (message.isRejected()) {
            close();
        } else if (!message.is(Lab7Referee.STRAY)) {
            Lab7Frame frame = referee.frame();
            switch (frame.command()) {
                case Lab7Frame.NEW_GAME -> startGame();
                case Lab7Frame.MOVE -> games.get(frame.game()).play(frame.cell());
                default -> games.remove(frame.game());
            }
        }
    }

    /** A full server stays silent, as the specification demands. */
    @Override
    protected void refuse(String reason) {}

    /** So does one that has no room for a further game on this connection. */
    private void startGame() {
        if (games.size() >= Math.min(hosting.gamesPerConnection(), MAX_GAME_NUMBER)) {
            return;
        }
        int number = numbers.getAsInt();
        while (games.containsKey(number)) {
            number = numbers.getAsInt();
        }
        Player player = new Lab7Player(number);
        games.put(number, player);
        hosting.lobby().join(player);
    }

    @Override
    protected int heldForGames() {
        return games.size() * GAME_BYTES;
    }

    @Override
    protected void leaveGames() {
        List.copyOf(games.values()).forEach(Player::leave);
    }

    private final class Lab7Player extends Player {
        private final int number;

        Lab7Player(int number) {
            super(Lab7Server.this.ticket, List.of(Seat.SECOND), Board.CLASSIC);
            this.number = number;
        }

        @Override
        protected void started() {}

        @Override
        protected void moved(Seat by, int cell) {
            int moves = board().marks();
            if (by != seat()) {
                send(Lab7Frame.move(moves, cell, number).bytes());
            } else if (result() != null) {
                games.remove(number);
                send(Lab7Frame.gameOver(moves + 1, number).bytes());
            }
        }

        @Override
        protected void opponentLeft() {
            close();
        }
    }
}
