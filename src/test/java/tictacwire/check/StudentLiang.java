package tictacwire.check;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import tictacwire.support.Grid;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

/** The textbook program: it trusts every move, writes each int in pieces, and never closes. */
final class StudentLiang extends StudentServer {
    private final Semaphore sessions = new Semaphore(1);
    private Tcp waiting;

    StudentLiang(String bug) {
        super(bug);
    }

    @Override
    public void serve(Tcp tcp) {
        if (has("one session at a time")) {
            sessions.acquireUninterruptibly();
            sessions.release();
        }
        Tcp first = seat(tcp);
        if (first == null) {
            Wait.until(tcp.socket::isClosed);
            return;
        }
        try (first) {
            sessions.drainPermits();
            if (!has("no start signal")) {
                write(first, 1);
            }
            play(List.of(first, tcp));
        } finally {
            sessions.release();
        }
    }

    private synchronized Tcp seat(Tcp tcp) {
        Tcp first = waiting;
        waiting = first == null ? tcp : null;
        write(tcp, first == null ? 1 : 2);
        return first;
    }

    private void play(List<Tcp> players) {
        String board = Grid.EMPTY;
        for (int turn = 0; Grid.winner(board) == Grid.OPEN; turn = 1 - turn) {
            String move = players.get(turn).read(8);
            int row = move.charAt(3);
            int col = move.charAt(7);
            board = Grid.put(board, row * 3 + col + 1, "XO".charAt(turn));
            int status =
                    has("no draws") && Grid.winner(board) == Grid.DRAW ? 4 : "XO=.".indexOf(Grid.winner(board)) + 1;
            if (has("winners swapped") && status < 3) {
                status = 3 - status;
            }
            if (status != 4) {
                write(players.get(turn), status);
            }
            int shift = has("counts from 1") ? 2 : 0;
            if (!has("never relays")) {
                write(players.get(1 - turn), status, row + shift + shift / 2, col);
            }
        }
        players.get(0).rest();
    }

    private void write(Tcp tcp, int... values) {
        Tcp.ints(IntStream.of(values)
                        .map(value -> has("little-endian") ? Integer.reverseBytes(value) : value)
                        .toArray())
                .chars()
                .forEach(piece -> tcp.send(String.valueOf((char) piece)));
    }
}
