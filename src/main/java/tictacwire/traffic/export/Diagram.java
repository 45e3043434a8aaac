package tictacwire.traffic.export;

import static tictacwire.wire.Side.CLIENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
    private final List<Row> rows = new ArrayList<>();

    /**
     * @param lane the client's lane; the server's is 1
     * @param fate null unless a fault acted on this message
     */
    record Row(double at, int lane, Side from, String label, boolean arrow, boolean wrong, Fate fate) {}

    /** @param partner null for a game with one client */
    public Diagram(Flow flow, Flow partner) {
        parties = partner == null ? List.of("Client", "Server") : List.of("Client", "Server", "Other client");
        addRows(flow, 0);
        if (partner != null) {
            addRows(partner, 2);
        }
        rows.sort(Comparator.comparingDouble(Row::at));
    }

    private void addRows(Flow flow, int lane) {
        boolean binary = flow.protocol().facts().binary();
        Batch all = Decoder.decode(flow).all();
        for (Entry entry : all.entries()) {
            if (entry instanceof Entry.WireMessage wire) {
                Fate fate = all.fateOf(wire);
                String label = wire.label() + Text.clip(Text.after(" → ", Transcript.changedTo(fate, binary)), 60);
                rows.add(new Row(wire.at(), lane, wire.from(), label, true, breaksRule(wire.problems()), fate));
            } else if (entry instanceof Entry.FlowEvent event) {
                String label = event.event().equals("late") ? event.summary() : event.from() + ": " + event.event();
                rows.add(new Row(event.at(), lane, event.from(), label, false, breaksRule(event.problems()), null));
            } else if (entry instanceof Entry.InjectedFault fault && !fault.inFate()) {
                rows.add(new Row(fault.at(), lane, fault.from(), "Injected: " + fault.summary(), false, false, null));
            }
        }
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
            String fate = row.fate() == null ? "" : " (" + row.fate().summary() + ")";
            String label = Text.printable(row.label() + fate + (row.wrong() ? " (breaks a rule)" : ""));
            // Anything that Mermaid or HTML could read as syntax becomes a character code.
            for (int c : label.codePoints().toArray()) {
                boolean plain = Character.isLetterOrDigit(c) || " .,!()".indexOf(c) >= 0;
                text.append(plain ? Character.toString(c) : "#" + c + ";");
            }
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
