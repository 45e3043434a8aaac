package tictacwire.protocol.line;

import static tictacwire.wire.Side.SERVER;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.machine.Client;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.machine.Setup;
import tictacwire.machine.Trial;
import tictacwire.referee.Message;
import tictacwire.referee.Referee;
import tictacwire.referee.Rule;
import tictacwire.wire.Ending;
import tictacwire.wire.Framer;
import tictacwire.wire.LineFramer;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** Text lines: the server draws the board, and the client answers with a digit. */
public final class LineProtocol implements Protocol {
    private static final Facts FACTS = new Facts(
            "line",
            "Text lines",
            "The server sends the board as text; you answer with a digit.",
            1102,
            1,
            Seat.EITHER,
            false,
            "\r\n");

    @Override
    public Facts facts() {
        return FACTS;
    }

    @Override
    public Framer framer(Side from) {
        return new LineFramer(text -> from == SERVER && ServerLine.isUnfinished(text));
    }

    @Override
    public Referee referee() {
        return new LineReferee();
    }

    @Override
    public Client<?> client(Setup setup) {
        return new LineClient(this, setup);
    }

    @Override
    public Function<Ticket, Server<?>> host(Hosting hosting) {
        return ticket -> new LineServer(this, hosting, ticket);
    }

    @Override
    public List<Option> options() {
        return List.of(Protocol.endings(Ending.CRLF, Ending.LF, Ending.NONE));
    }

    @Override
    public List<Map<String, String>> dialects() {
        return options().get(0).choices().stream()
                .map(choice -> Map.of("ending", choice.value()))
                .toList();
    }

    @Override
    public int evidence(Message message) {
        return message.is("move")
                        && message.fields().size() == 2
                        && message.fields().get(1).offset() == 1
                ? 1
                : Protocol.super.evidence(message);
    }

    @Override
    public Rule lots() {
        return LineRules.LOTS;
    }

    @Override
    public List<Trial> trials() {
        return List.of(
                Trial.demanded("closes after the result", LineProtocol::closes).times(Trial.EACH_ENDING),
                Trial.advised("takes a move that is one bare character", LineProtocol::bareMove));
    }

    private static void closes(Trial.Table table) {
        Trial.Tester tester = table.finished();
        tester.await(
                LineRules.CLOSE, "the connection closed", () -> !tester.client().isOpen());
    }

    private static void bareMove(Trial.Table table) {
        Trial.Tester tester = table.firstTurn();
        tester.send(Text.bytes(
                String.valueOf(tester.client().scene().board().freeCells().get(0))));
        try {
            tester.expect(LineRules.BARE, "BOARD IS", message -> message.is("BOARD IS"));
        } finally {
            // A server that reads lines is still waiting for this, and would never finish the game.
            if (tester.client().scene().pending() != 0) {
                tester.send(Text.bytes("\r\n"));
            }
        }
    }
}
