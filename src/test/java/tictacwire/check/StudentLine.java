package tictacwire.check;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import tictacwire.support.Grid;
import tictacwire.support.Tcp;

final class StudentLine extends StudentServer {
    private final Semaphore clients = new Semaphore(1);
    private final AtomicInteger games = new AtomicInteger();
    Runnable exit = () -> {};

    StudentLine(String bug) {
        super(bug);
    }

    @Override
    public void serve(Tcp tcp) {
        if (has("never frees a slot") && games.incrementAndGet() > 32) {
            tcp.rest();
        }
        if (has("one client at a time")) {
            clients.acquireUninterruptibly();
        }
        try {
            play(tcp);
        } finally {
            if (has("exits after one game")) {
                exit.run();
            }
            clients.release();
        }
    }

    private void play(Tcp tcp) {
        String board = Grid.EMPTY;
        say(
                tcp,
                has("misspelt greeting") ? "WELCOME TO TIC TAC TOE! PLAYER IS X" : "WELCOME TO TICTACTOE! PLAYER IS X");
        if (!has("no opening board")) {
            say(tcp, "BOARD IS " + board);
        }
        while (Grid.winner(board) == Grid.OPEN) {
            say(tcp, "YOUR TURN");
            String line = has("one read is one line") ? tcp.readOnce() : tcp.readThrough("\n");
            int cell = line.charAt(0) - '0';
            if (cell < 1 || cell > 9) {
                if (has("crashes on letters") && cell > 9) {
                    exit.run();
                }
                say(tcp, "ILLEGAL INPUT");
            } else if (!Grid.isFree(board, cell) && !has("overwrites cells")) {
                say(tcp, "ILLEGAL MOVE");
            } else {
                board = Grid.put(board, has("counts from 0") ? cell % 9 + 1 : cell, 'X');
                if (Grid.winner(board) == Grid.OPEN) {
                    board = Grid.put(board, lastFree(board), 'O');
                }
                if (has("no flush")) {
                    tcp.rest();
                }
                say(tcp, "BOARD IS " + (has("zero for O") ? board.replace('O', '0') : board));
            }
        }
        char winner = Grid.winner(board);
        say(
                tcp,
                winner == Grid.DRAW
                        ? (has("no draws") ? "SERVER WINS" : "NOBODY WINS")
                        : winner == 'X' ? "PLAYER WINS" : "SERVER WINS");
        if (has("never closes")) {
            tcp.rest();
        }
    }

    private void say(Tcp tcp, String line) {
        tcp.send(line + (has("trailing space") ? " \n" : "\n"));
    }
}
