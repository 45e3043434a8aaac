import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.Stream;

/** A server for the line protocol, to try the checker on: check line --run 'java examples/Server.java {port}' */
public class Server {
    private final Random random = new Random();
    private final char[] board = ".........".toCharArray();
    private final char player = random.nextBoolean() ? 'X' : 'O';
    private final char own = player == 'X' ? 'O' : 'X';

    public static void main(String[] args) throws IOException {
        try (ServerSocket listener = new ServerSocket(Integer.parseInt(args[0]))) {
            while (true) {
                Socket socket = listener.accept();
                new Thread(() -> new Server().serve(socket)).start();
            }
        }
    }

    private void serve(Socket socket) {
        try (socket) {
            BufferedReader in =
                    new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII));
            PrintWriter out = new PrintWriter(socket.getOutputStream(), true, StandardCharsets.US_ASCII);
            out.println("WELCOME TO TICTACTOE! PLAYER IS " + player);
            if (own == 'X') {
                move();
            }
            out.println("BOARD IS " + new String(board));
            while (result() == null) {
                out.println("YOUR TURN");
                String line = in.readLine();
                if (line == null) {
                    return;
                }
                out.println(answer(line));
            }
            out.println(result());
        } catch (IOException e) {
            System.err.println("A client has gone: " + e.getMessage());
        }
    }

    private String answer(String line) {
        if (!line.matches("[1-9].*")) {
            return "ILLEGAL INPUT";
        }
        int cell = line.charAt(0) - '1';
        if (board[cell] != '.') {
            return "ILLEGAL MOVE";
        }
        board[cell] = player;
        if (result() == null) {
            move();
        }
        return "BOARD IS " + new String(board);
    }

    private void move() {
        board[random.ints(0, 9).filter(cell -> board[cell] == '.').findFirst().orElseThrow()] = own;
    }

    private String result() {
        if (hasLine(player) || hasLine(own)) {
            return hasLine(player) ? "PLAYER WINS" : "SERVER WINS";
        }
        return new String(board).contains(".") ? null : "NOBODY WINS";
    }

    private boolean hasLine(char mark) {
        return Stream.of("012", "345", "678", "036", "147", "258", "048", "246")
                .anyMatch(line -> line.chars().allMatch(cell -> board[cell - '0'] == mark));
    }
}
