package tictacwire.traffic.export;

import static tictacwire.wire.Side.CLIENT;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import tictacwire.referee.Severity;
import tictacwire.traffic.decode.Batch;
import tictacwire.traffic.decode.Decoder;
import tictacwire.traffic.decode.Entry;
import tictacwire.traffic.decode.Fate;
import tictacwire.traffic.decode.Finding;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** A sequence diagram as a file: the client, the server and, in a two-player game, the other client. */
public final class Diagram {
    private final List<String> parties;
    private final List<Row> rows;

    /**
     * @param lane the client's lane; the server's is 1
     * @param fate null unless a fault acted on this message
     */
    record Row(double at, int lane, Side from, String label, boolean arrow, boolean wrong, Fate fate) {}

    /** @param partner null for a game with one client */
    public Diagram(Flow flow, Flow partner) {
        parties = partner == null ? List.of("Client", "Server") : List.of("Client", "Server", "Other client");
        rows = Stream.concat(rows(flow, 0), partner == null ? Stream.empty() : rows(partner, 2))
                .sorted(Comparator.comparingDouble(Row::at))
                .toList();
    }

    private static Stream<Row> rows(Flow flow, int lane) {
        boolean binary = flow.protocol().facts().binary();
        Batch all = Decoder.decode(flow).all();
        return all.entries().stream().flatMap(entry -> {
            if (entry instanceof Entry.WireMessage wire) {
                boolean wrong = breaksRule(wire.problems());
                Fate fate = all.fateOf(wire);
                String became = Text.after(" → ", Transcript.changedTo(fate, binary));
                return Stream.of(
                        new Row(wire.at(), lane, wire.from(), wire.label() + Text.clip(became, 60), true, wrong, fate));
            }
            if (entry instanceof Entry.FlowEvent event) {
                String label = event.event().equals("late") ? event.summary() : event.from() + ": " + event.event();
                return Stream.of(
                        new Row(event.at(), lane, event.from(), label, false, breaksRule(event.problems()), null));
            }
            return entry instanceof Entry.InjectedFault fault && !fault.inFate()
                    ? Stream.of(
                            new Row(fault.at(), lane, fault.from(), "Injected: " + fault.summary(), false, false, null))
                    : Stream.empty();
        });
    }

    private static boolean breaksRule(List<Finding> problems) {
        return problems.stream().anyMatch(problem -> problem.severity() != Severity.NOTE);
    }

    public String svg() {
        return new DiagramSvg(parties, rows).draw();
    }

    public String mermaid() {
        StringBuilder text = new StringBuilder("sequenceDiagram\n");
        for (int i = 0; i < parties.size(); i++) {
            text.append("    participant P" + i + " as " + parties.get(i) + "\n");
        }
        for (Row row : rows) {
            String client = "P" + row.lane();
            String flight = row.from() == CLIENT ? client + arrow(row) + "P1" : "P1" + arrow(row) + client;
            text.append("    " + (row.arrow() ? flight : "Note over " + client + ",P1") + ": ");
            String label =
                    row.label() + (row.fate() == null ? "" : " (" + row.fate().summary() + ")");
            // Anything that Mermaid or HTML could read as syntax becomes a character code.
            Text.printable(label + (row.wrong() ? " (breaks a rule)" : ""))
                    .codePoints()
                    .forEach(c -> text.append(
                            Character.isLetterOrDigit(c) || " .,!()".indexOf(c) >= 0
                                    ? Character.toString(c)
                                    : "#" + c + ";"));
            text.append('\n');
        }
        return text.toString();
    }

    /** Mermaid has no slope and no arrow that stops short, so the label says the rest. */
    private static String arrow(Row row) {
        Fate fate = row.fate();
        String head = row.wrong() ? "x" : ">>";
        if (fate == null) {
            return "-" + head;
        }
        return switch (fate.status()) {
            case DELIVERED -> (fate.cameInPieces() && !row.wrong() ? "--" : "-") + head;
            case DROPPED, LOST -> "--x";
            case WAITING, HELD, UNKNOWN -> "-->";
        };
    }
}
