package tictacwire.protocol.described;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import tictacwire.game.Result;
import tictacwire.machine.CheckHints;
import tictacwire.machine.Client;
import tictacwire.machine.Scenario;
import tictacwire.protocol.described.file.ActionType;
import tictacwire.protocol.described.file.Description;
import tictacwire.protocol.described.file.Policies;
import tictacwire.protocol.described.file.State;
import tictacwire.protocol.described.file.Step;
import tictacwire.referee.Rule;

/** The checker's scenarios for what a description has beyond moves. */
final class DescribedScenarios implements CheckHints {
    private final DescribedProtocol protocol;
    private final Description description;

    DescribedScenarios(DescribedProtocol protocol) {
        this.protocol = protocol;
        description = protocol.description;
    }

    @Override
    public Rule randomSeats() {
        return protocol.rules.randomSeats;
    }

    @Override
    public Rule concurrency() {
        return protocol.rules.concurrency;
    }

    @Override
    public Rule forfeit() {
        return protocol.players() == 2 && description.requires(State.LEFT) ? protocol.rules.of(State.LEFT) : null;
    }

    @Override
    public boolean announcesEndings() {
        return description.announcesEndings();
    }

    @Override
    public boolean servesOnce() {
        return description.policies.games == Policies.Games.ONE;
    }

    @Override
    public int pauseMillis() {
        return description.policies.pauseMillis;
    }

    @Override
    public List<Scenario> scenarios() {
        List<Scenario> scenarios = new ArrayList<>();
        if (protocol.rules.close != null) {
            scenarios.add(
                    Scenario.required("closes after the result", this::closes).times(Scenario.EACH_ENDING));
        }
        if (protocol.players() == 2) {
            boolean open = !description.policies.isStated(State.REFUSED_OUT_OF_TURN);
            scenarios.add(new Scenario("deals with a move out of turn", open, 1, this::outOfTurn));
        }
        if (description.has(ActionType.RESIGN)) {
            scenarios.add(Scenario.required("ends a game that a player resigns", this::resigns));
        }
        if (description.has(ActionType.OFFER_DRAW) && protocol.players() == 2) {
            scenarios.add(Scenario.required(
                    "goes on after a draw is declined", games -> draw(games, ActionType.DECLINE_DRAW)));
            scenarios.add(
                    Scenario.required("ends a game in an agreed draw", games -> draw(games, ActionType.ACCEPT_DRAW)));
        }
        return scenarios;
    }

    private void closes(Scenario.Games games) {
        Scenario.Tester tester = games.finished();
        Client<?> client = tester.client();
        tester.await(protocol.rules.close, "the connection closed", () -> !client.isOpen());
    }

    private void outOfTurn(Scenario.Games games) {
        Scenario.Tester onTurn = games.midGame();
        Scenario.Tester early = onTurn.opponent();
        List<Integer> free = onTurn.client().scene().board().freeCells();
        early.send(early.client().encodeMove(free.get(free.size() - 1)));
        early.awaitAnswers();
        // The other player's referee has no place for a move now.
        onTurn.listenBriefly();
    }

    private void resigns(Scenario.Games games) {
        Scenario.Tester loser = games.midGame();
        loser.client().act(ActionType.RESIGN.word, Map.of());
        awaitResult(loser, State.RESIGNED_OWN, Result.LOSS);
        if (protocol.players() == 2 && description.requires(State.RESIGNED_OTHER)) {
            awaitResult(loser.opponent(), State.RESIGNED_OTHER, Result.WIN);
        }
    }

    private void draw(Scenario.Games games, ActionType answer) {
        Scenario.Tester asking = games.midGame();
        Scenario.Tester asked = asking.opponent();
        asking.client().act(ActionType.OFFER_DRAW.word, Map.of());
        await(asked, State.OFFERED, () -> asked.client().actions().contains(answer.word));
        asked.client().act(answer.word, Map.of());
        if (answer == ActionType.ACCEPT_DRAW) {
            awaitResult(asking, State.AGREED, Result.DRAW);
            awaitResult(asked, State.AGREED, Result.DRAW);
        } else {
            await(asking, State.DECLINED, () -> asking.client().scene().yourTurn());
            asking.playOut();
        }
    }

    private void awaitResult(Scenario.Tester tester, State state, Result result) {
        await(tester, state, () -> tester.client().scene().result() == result);
    }

    private void await(Scenario.Tester tester, State state, BooleanSupplier condition) {
        tester.await(protocol.rules.of(state), Step.spell(description.steps(state)), condition);
    }
}
