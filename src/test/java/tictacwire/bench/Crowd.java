package tictacwire.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.util.Random;
import tictacwire.game.Board;
import tictacwire.game.Bot;
import tictacwire.game.Level;
import tictacwire.support.Gamer;
import tictacwire.support.Instance;
import tictacwire.support.Wait;
import tictacwire.support.Ws;

/** Browsers that play game after game on {@code /ws/play}, and check every result. */
final class Crowd {
    final Latencies answers = new Latencies();
    int games;
    int failures;

    private final Reactor reactor;
    private final Bot bot = Level.MEDIUM.bot(new Random(1));
    private final int port;
    private final long paceNanos;
    private int open;
    private boolean stopping;

    /** @param pace seconds from one move to the next */
    Crowd(Reactor reactor, int port, double pace) {
        this.reactor = reactor;
        this.port = port;
        paceNanos = (long) (pace * 1e9);
    }

    /** @param stay whether to play again on the same connection where the protocol can, as the page does */
    void seat(String protocol, boolean stay) {
        seat(protocol, stay, System.nanoTime());
    }

    /** Finishes the games that are under way, and starts no more. */
    void playOut() {
        stopping = true;
        Wait.until(() -> {
            reactor.run(0.1);
            return open == 0;
        });
    }

    private void seat(String protocol, boolean stay, long due) {
        open++;
        new Seat(protocol, stay, due).connect(port, "/ws/play?protocol=" + protocol);
    }

    private final class Seat extends Reactor.Client {
        private final String protocol;
        private final boolean stay;
        private long moved = System.nanoTime();
        /** When the next move is offered: a second after the last was, whether in this game or the one before. */
        private long due;

        private boolean awaiting;
        private boolean over;

        Seat(String protocol, boolean stay, long due) {
            reactor.super();
            this.due = due;
            this.protocol = protocol;
            this.stay = stay;
        }

        @Override
        void received(ByteBuffer payload) {
            // {"type":"state"
            if (payload.get(9) != 's' || payload.get(2) != 't') {
                return;
            }
            String state = ISO_8859_1.decode(payload).toString();
            boolean ended = !state.contains("\"result\":null");
            if (!ended && !state.contains("\"yourTurn\":true")) {
                return;
            }
            if (awaiting) {
                answers.add(System.nanoTime() - moved);
            }
            awaiting = false;
            if (ended) {
                finish(state);
            } else {
                whenDue(() -> move(choose(state.substring(25, 34), state.charAt(43))));
            }
        }

        /** Plays like the medium bot, so that games are as long as people's. */
        private int choose(String board, char mine) {
            return bot.choose(Board.parse(
                    board, board.replace(".", "").length() % 2 == 0 ? mine : Board.otherMark(mine)));
        }

        private void move(int cell) {
            over = false;
            moved = System.nanoTime();
            due = Math.max(due + paceNanos, moved + paceNanos * 9 / 10);
            awaiting = true;
            send(("{\"type\":\"move\",\"cell\":" + cell + "}").getBytes(US_ASCII), Ws.TEXT);
        }

        private void finish(String state) {
            if (over) {
                return;
            }
            over = true;
            JsonNode end = Instance.json(state.getBytes(ISO_8859_1));
            games++;
            failures += end.get("result").asText().equals(Gamer.resultOf(end)) ? 0 : 1;
            if (stay && !stopping && end.get("again").asBoolean()) {
                send("{\"type\":\"again\"}".getBytes(US_ASCII), Ws.TEXT);
                return;
            }
            close();
            open--;
            if (!stopping) {
                seat(protocol, stay, due);
            }
        }

        private void whenDue(Runnable task) {
            if (paceNanos == 0) {
                task.run();
            } else {
                reactor.after(due - System.nanoTime(), task);
            }
        }

        @Override
        void ended() {
            failures++;
            open--;
        }
    }
}
