package tictacwire.check;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import tictacwire.support.Grid;
import tictacwire.support.Tcp;

final class StudentLab7 extends StudentServer {
    private final Semaphore clients = new Semaphore(1);

    StudentLab7(String bug) {
        super(bug);
    }

    @Override
    public void serve(Tcp tcp) {
        if (has("blocks on one client")) {
            clients.acquireUninterruptibly();
        }
        try {
            play(tcp);
        } finally {
            clients.release();
        }
    }

    private void play(Tcp tcp) {
        String board = null;
        int sequence = 0;
        Supplier<String> next = () -> has("one read is one frame") ? tcp.readOnce() : tcp.read(5);
        for (String frame = next.get(); frame.length() == 5; frame = next.get()) {
            int cell = frame.charAt(3) - '0';
            if (frame.charAt(0) != 5 || frame.charAt(2) > 2) {
                return;
            }
            if (frame.charAt(2) == 0) {
                if (board != null) {
                    continue;
                }
                board = Grid.EMPTY;
            } else if (frame.charAt(4) != 0 && !has("answers any game")) {
                if (has("closes on unknown games")) {
                    return;
                }
                continue;
            } else if ((frame.charAt(1) != sequence + 1 && !has("never checks the sequence"))
                    || frame.charAt(2) == 2
                    || !Grid.isFree(board, cell)) {
                return;
            } else {
                board = Grid.put(board, cell, 'O');
                sequence++;
            }
            sequence++;
            if (Grid.winner(board) == Grid.OPEN) {
                int own = lastFree(board);
                board = Grid.put(board, own, 'X');
                send(
                        tcp,
                        has("counts only its own") ? (sequence + 1) / 2 : sequence,
                        1,
                        has("binary position") ? own : '0' + own);
            } else if (has("no game over")) {
                return;
            } else {
                send(tcp, sequence, 2, 0x38);
            }
        }
    }

    private void send(Tcp tcp, int sequence, int command, int position) {
        tcp.send(new String(
                new char[] {has("version as text") ? '5' : 5, (char) sequence, (char) command, (char) position, 0}));
    }
}
