package tictacwire.check;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.support.Grid;
import tictacwire.support.Tcp;

public final class StudentTlv extends StudentServer {
    public StudentTlv(String bug) {
        super(bug);
    }

    public static String packet(int count, int state, String board) {
        return "0,13," + count + "," + state
                + board.replace(".", ",0").replace("O", ",1").replace("X", ",2");
    }

    public static String board(String packet) {
        String digits = packet.replaceAll("\\D", "");
        return digits.substring(digits.length() - 9)
                .replace('0', '.')
                .replace('1', 'O')
                .replace('2', 'X');
    }

    @Override
    public void serve(Tcp tcp) {
        String last = "";
        String reply = "";
        int sent = -1;
        do {
            String request = read(tcp);
            if (!request.equals(last) || has("moves again on a resend")) {
                String[] values = request.split(",", -1);
                int count = Integer.parseInt(values[2]);
                String board = request.equals(last) ? board(reply) : board(request);
                if (sent >= 0 && count != sent + 1 && !request.equals(last) && !has("never checks the count")) {
                    return;
                }
                sent = has("echoes the count") ? count : count + 1;
                reply = values[3].equals("0") ? packet(sent, 0, Grid.EMPTY) : answer(sent, board);
            }
            last = request;
            tcp.send(has("python list") ? "[" + reply.replace(",", ", ") + "]" : reply);
        } while (!has("closes after each reply"));
    }

    private String read(Tcp tcp) {
        if (has("python list")) {
            return tcp.expect("[").readThrough("]").replaceAll("[ \\]]", "");
        }
        return Stream.generate(() -> tcp.readThrough(",")).limit(12).collect(Collectors.joining()) + tcp.read(1);
    }

    private String answer(int count, String board) {
        if (Grid.winner(board) != Grid.OPEN) {
            return packet(count, 1, board);
        }
        String next = Grid.put(board, has("overwrites cells") ? board.indexOf('O') + 1 : lastFree(board), 'X');
        if (has("result states") && Grid.winner(next) == 'X') {
            return packet(count, 5, Grid.EMPTY);
        }
        String packet = packet(count, has("wrong state") ? 1 : 2, next);
        return has("length in bytes")
                ? packet.replace(",13,", ",52,")
                : has("marks as 3")
                        ? packet.substring(0, 9) + packet.substring(9).replace('2', '3')
                        : packet;
    }
}
