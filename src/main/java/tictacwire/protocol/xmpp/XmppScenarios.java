package tictacwire.protocol.xmpp;

import java.util.List;
import java.util.stream.Stream;
import tictacwire.game.Board;
import tictacwire.machine.CheckHints;
import tictacwire.machine.Trial;
import tictacwire.protocol.xmpp.client.XmppClient;
import tictacwire.protocol.xmpp.referee.XmppReferee;
import tictacwire.protocol.xmpp.referee.XmppRules;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.referee.Message;
import tictacwire.referee.Rule;
import tictacwire.referee.Scene;
import tictacwire.wire.Field;

final class XmppScenarios implements CheckHints {
    private static final List<Trial> ALL = List.of(
            Trial.demanded("advertises the game", XmppScenarios::discovery),
            Trial.advised("refuses a line longer than the board", XmppScenarios::longLine),
            Trial.demanded("pauses when a role is vacated, and resumes", XmppScenarios::pauseAndResume),
            Trial.demanded("refuses a move out of turn", XmppScenarios::outOfTurn));

    @Override
    public List<Trial> trials() {
        return Stream.concat(ALL.stream(), OptionalScenarios.ALL.stream()).toList();
    }

    @Override
    public boolean replays() {
        return true;
    }

    @Override
    public Rule concurrency() {
        return XmppRules.JOIN;
    }

    @Override
    public Rule forfeit() {
        return XmppRules.PAUSE;
    }

    private static void discovery(Trial.Table table) {
        Trial.Tester tester = table.midGame();
        tester.send(client(tester).discover());
        Message answer = tester.expect(XmppRules.DISCO, "a disco#info result", message -> message.is("iq"));
        List<String> features = answer.fields().stream()
                .filter(field -> field.name().equals("var"))
                .map(Field::value)
                .toList();
        tester.demand(
                features.containsAll(List.of(Ns.MUG, Ns.TTT)),
                XmppRules.DISCO,
                "A feature is missing.",
                Ns.MUG + " and " + Ns.TTT);
    }

    private static void longLine(Trial.Table table) {
        Trial.Tester tester = table.finished();
        tester.client().setManual(true);
        tester.send(client(tester).join("long-" + referee(tester).room().room.local()));
        tester.settle();
        tester.send(client(tester).configure(Board.CLASSIC.rows() + 1));
        Message answer =
                tester.expect(XmppRules.STRIKE, "not-acceptable", message -> message.is("iq") || message.is("error"));
        tester.demand(
                answer.is("error"), XmppRules.STRIKE, "A line of four on a 3x3 board was accepted.", "not-acceptable");
    }

    private static void pauseAndResume(Trial.Table table) {
        Trial.Tester leaver = table.midGame();
        Trial.Tester other = leaver.opponent();
        Board board = leaver.client().scene().board();
        String role = referee(leaver).room().role();
        leaver.client().setManual(true);
        leaver.send(client(leaver).role("none"));
        awaitPause(other);
        leaver.settle();
        leaver.send(client(leaver).role(role));
        leaver.settle();
        leaver.client().setManual(false);
        other.await(
                XmppRules.PAUSE,
                "the status active",
                () -> other.client().scene().phase() == Scene.Phase.PLAYING);
        other.demand(
                other.client().scene().board().equals(board),
                XmppRules.PAUSE,
                "The match resumed on another board.",
                "the board as it was");
    }

    private static void outOfTurn(Trial.Table table) {
        Trial.Tester waiting = table.midGame().opponent();
        waiting.sendMistake(waiting.client()
                .encodeMove(waiting.client().scene().board().freeCells().get(0)));
    }

    static void awaitPause(Trial.Tester tester) {
        tester.await(
                XmppRules.PAUSE,
                "the status paused",
                () -> tester.client().scene().phase() == Scene.Phase.PAUSED);
    }

    static XmppClient client(Trial.Tester tester) {
        return (XmppClient) tester.client();
    }

    static XmppReferee referee(Trial.Tester tester) {
        return (XmppReferee) tester.client().referee();
    }
}
