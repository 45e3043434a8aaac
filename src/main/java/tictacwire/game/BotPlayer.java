package tictacwire.game;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A bot in a hosted server's own seat. */
final class BotPlayer extends Player {
    private final Bot bot;

    BotPlayer(Bot bot, Board start) {
        super(new Ticket("", "", new Ticket.Request("bot", null, null, false)), Seat.EITHER, start);
        this.bot = bot;
    }

    @Override
    protected void started() {
        answer();
    }

    @Override
    protected void moved(Seat by, int cell) {
        answer();
    }

    @Override
    protected void opponentLeft() {}

    /** It agrees once no line is left that it could complete. */
    @Override
    protected void drawOffered() {
        answerDraw(Stream.of(board().lines())
                .allMatch(line -> IntStream.of(line).anyMatch(cell -> board().at(cell) == seat().other())));
    }

    private void answer() {
        if (isOnTurn()) {
            play(bot.choose(board()));
        }
    }
}
