package tictacwire.protocol.described;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import tictacwire.game.Result;
import tictacwire.machine.Trial;

/** The checker's scenarios for what a description has beyond moves. */
final class DescribedTrials {
    private final DescribedProtocol protocol;
    private final Description description;

    DescribedTrials(DescribedProtocol protocol) {
        this.protocol = protocol;
        description = protocol.description;
    }

    List<Trial> all() {
        List<Trial> trials = new ArrayList<>();
        if (protocol.book.close != null) {
            trials.add(Trial.demanded("closes after the result", this::closes).times(Trial.EACH_ENDING));
        }
        if (protocol.players() == 2) {
            trials.add(new Trial(
                    "deals with a move out of turn",
                    !description.policies.isStated(Cue.REFUSED_OUT_OF_TURN),
                    1,
                    this::outOfTurn));
        }
        if (description.has(Deed.RESIGN)) {
            trials.add(Trial.demanded("ends a game that a player resigns", this::resigns));
        }
        if (description.has(Deed.OFFER_DRAW) && protocol.players() == 2) {
            trials.add(Trial.demanded("goes on after a draw is declined", table -> draw(table, Deed.DECLINE_DRAW)));
            trials.add(Trial.demanded("ends a game in an agreed draw", table -> draw(table, Deed.ACCEPT_DRAW)));
        }
        return trials;
    }

    private void closes(Trial.Table table) {
        Trial.Tester tester = table.finished();
        tester.await(
                protocol.book.close,
                "the connection closed",
                () -> !tester.client().isOpen());
    }

    private void outOfTurn(Trial.Table table) {
        Trial.Tester onTurn = table.midGame();
        Trial.Tester early = onTurn.opponent();
        List<Integer> free = onTurn.client().scene().board().freeCells();
        early.send(early.client().encodeMove(free.get(free.size() - 1)));
        early.settle();
        // The other player's referee has no place for a move now.
        onTurn.linger();
    }

    private void resigns(Trial.Table table) {
        Trial.Tester loser = table.midGame();
        loser.client().act(Item.word(Deed.RESIGN), Map.of());
        awaitResult(loser, Cue.RESIGNED_OWN, Result.LOSS);
        if (protocol.players() == 2 && description.demands(Cue.RESIGNED_OTHER)) {
            awaitResult(loser.opponent(), Cue.RESIGNED_OTHER, Result.WIN);
        }
    }

    private void draw(Trial.Table table, Deed answer) {
        Trial.Tester asking = table.midGame();
        Trial.Tester asked = asking.opponent();
        asking.client().act(Item.word(Deed.OFFER_DRAW), Map.of());
        await(asked, Cue.OFFERED, () -> asked.client().actions().contains(Item.word(answer)));
        asked.client().act(Item.word(answer), Map.of());
        if (answer == Deed.ACCEPT_DRAW) {
            awaitResult(asking, Cue.AGREED, Result.DRAW);
            awaitResult(asked, Cue.AGREED, Result.DRAW);
        } else {
            await(asking, Cue.DECLINED, () -> asking.client().scene().yourTurn());
            asking.playOut();
        }
    }

    private void awaitResult(Trial.Tester tester, Cue cue, Result result) {
        await(tester, cue, () -> tester.client().scene().result() == result);
    }

    private void await(Trial.Tester tester, Cue cue, BooleanSupplier condition) {
        tester.await(protocol.book.of(cue), DescribedRules.spell(description.steps(cue)), condition);
    }
}
