package tictacwire.game;

/** A bot in a hosted server's own seat. */
final class BotPlayer extends Player {
    private final Bot bot;

    BotPlayer(Bot bot, Board start) {
        super(new Ticket("", "", new Ticket.Wish("bot", null, null, false)), Seat.EITHER, start);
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
    protected void deserted() {}

    private void answer() {
        if (isOnTurn()) {
            play(bot.choose(board()));
        }
    }
}
