package tictacwire.protocol.toenail;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import tictacwire.game.Result;
import tictacwire.machine.CheckHints;
import tictacwire.machine.Trial;
import tictacwire.referee.Message;
import tictacwire.referee.Rule;
import tictacwire.wire.Ending;

final class ToenailChecks implements CheckHints {
    @Override
    public List<Map<String, String>> dialects() {
        return Stream.of(Ending.LF, Ending.NONE, Ending.CRLF, Ending.NUL)
                .map(ending -> Map.of("ending", ending.id()))
                .toList();
    }

    @Override
    public Map<String, String> dialectOf(Message message) {
        Ending ending = Ending.of(message.text());
        return message.isTelltale() && ending != Ending.CR_NUL ? Map.of("ending", ending.id()) : Map.of();
    }

    @Override
    public boolean replays() {
        return true;
    }

    @Override
    public Rule forfeit() {
        return ToenailRules.FORFEIT;
    }

    @Override
    public List<Trial> trials() {
        return List.of(
                Trial.demanded("refuses a move out of turn", table -> {
                    Trial.Tester waiting = table.midGame().opponent();
                    waiting.sendMistake(waiting.client().encodeMove(freeCell(waiting)));
                }),
                Trial.advised("refuses a move in the opponent's name", ToenailChecks::impersonate),
                Trial.demanded(
                        "gives the game to the other player after DCON",
                        table -> forfeit(table, ToenailClient::leaveGame)),
                Trial.demanded("ends a session on DCON", table -> forfeit(table, ToenailClient::leaveServer)));
    }

    private static void impersonate(Trial.Table table) {
        Trial.Tester onTurn = table.midGame();
        Trial.Tester waiting = onTurn.opponent();
        ToenailClient onTurnClient = (ToenailClient) onTurn.client();
        ToenailClient client = (ToenailClient) waiting.client();
        waiting.demand(
                !client.session().equals(onTurnClient.session()),
                ToenailRules.OWN_SESSION,
                "Both players have the session id " + client.session() + ".",
                "two ids");
        waiting.sendMistake(client.moveAs(onTurnClient, freeCell(waiting)));
    }

    private static int freeCell(Trial.Tester tester) {
        return tester.client().scene().board().freeCells().get(0);
    }

    private static void forfeit(Trial.Table table, Function<ToenailClient, byte[]> goodbye) {
        Trial.Tester leaver = table.midGame();
        leaver.send(goodbye.apply((ToenailClient) leaver.client()));
        leaver.settle();
        Trial.Tester winner = leaver.opponent();
        winner.await(
                ToenailRules.FORFEIT,
                "ENDG:session:game:W",
                () -> winner.client().scene().result() == Result.WIN);
        winner.settle();
    }
}
