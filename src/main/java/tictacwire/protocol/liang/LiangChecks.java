package tictacwire.protocol.liang;

import java.util.List;
import tictacwire.game.Board;
import tictacwire.machine.CheckHints;
import tictacwire.machine.Trial;
import tictacwire.referee.Rule;

final class LiangChecks implements CheckHints {
    @Override
    public Rule forfeit() {
        return LiangRules.TELLS_OF_DROP;
    }

    @Override
    public Rule concurrency() {
        return LiangRules.SESSIONS;
    }

    @Override
    public List<Trial> trials() {
        return List.of(Trial.advised("keeps an early move until its turn", table -> {
            Trial.Tester onTurn = table.midGame();
            Trial.Tester early = onTurn.opponent();
            Board board = onTurn.client().scene().board();
            List<Integer> free = board.freeCells();
            early.send(early.client().encodeMove(free.get(free.size() - 1)));
            early.linger();
            onTurn.client().move(free.get(0));
            onTurn.await(
                    LiangRules.EARLY,
                    "4 and the early move",
                    () -> onTurn.client().scene().board().marks() == board.marks() + 2);
        }));
    }
}
