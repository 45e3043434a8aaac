package tictacwire.traffic.export;

import static tictacwire.wire.Side.CLIENT;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tictacwire.referee.Severity;
import tictacwire.traffic.decode.Decoder;
import tictacwire.traffic.decode.Entry;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** A sequence diagram as a file: the client, the server and, in a two-player game, the other client. */
public final class Diagram {
    private static final int LANE = 320;
    private static final int MARGIN = 130;
    private static final int ROW = 30;

    private final List<String> parties;
    private final List<Row> rows;

    /** @param lane the client's lane; the server's is 1 */
    private record Row(double at, int lane, Side from, String label, boolean arrow, boolean wrong) {}

    /** @param partner null for a game with one client */
    public Diagram(Flow flow, Flow partner) {
        parties = partner == null ? List.of("Client", "Server") : List.of("Client", "Server", "Other client");
        rows = Stream.concat(rows(flow, 0), partner == null ? Stream.empty() : rows(partner, 2))
                .sorted(Comparator.comparingDouble(Row::at))
                .toList();
    }

    private static Stream<Row> rows(Flow flow, int lane) {
        return Decoder.decode(flow).entries().stream().flatMap(entry -> {
            if (entry instanceof Entry.Said said) {
                return Stream.of(new Row(
                        said.at(),
                        lane,
                        said.from(),
                        said.label(),
                        true,
                        said.problems().stream().anyMatch(problem -> problem.severity() != Severity.NOTE)));
            }
            if (entry instanceof Entry.Happening event) {
                return Stream.of(new Row(
                        event.at(),
                        lane,
                        event.from(),
                        event.from() + ": " + event.event(),
                        false,
                        !event.problems().isEmpty()));
            }
            return entry instanceof Entry.Meddling fault
                    ? Stream.of(new Row(fault.at(), lane, fault.from(), "Injected: " + fault.summary(), false, false))
                    : Stream.empty();
        });
    }

    public String mermaid() {
        StringBuilder text = new StringBuilder("sequenceDiagram\n");
        for (int i = 0; i < parties.size(); i++) {
            text.append("    participant P")
                    .append(i)
                    .append(" as ")
                    .append(parties.get(i))
                    .append('\n');
        }
        for (Row row : rows) {
            String client = "P" + row.lane();
            String arrow = row.wrong() ? "-x" : "->>";
            String flight = row.from() == CLIENT ? client + arrow + "P1" : "P1" + arrow + client;
            text.append("    ")
                    .append(row.arrow() ? flight : "Note over " + client + ",P1")
                    .append(": ");
            // Anything that Mermaid or HTML could read as syntax becomes a character code.
            Text.printable(row.label())
                    .codePoints()
                    .forEach(c -> text.append(
                            Character.isLetterOrDigit(c) || " .,!()".indexOf(c) >= 0
                                    ? Character.toString(c)
                                    : "#" + c + ";"));
            text.append('\n');
        }
        return text.toString();
    }

    public String svg() {
        int width = 2 * MARGIN + LANE * (parties.size() - 1);
        int height = ROW * (rows.size() + 3);
        StringBuilder svg = new StringBuilder(String.format(
                Locale.ROOT,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' font-family='monospace' font-size='12' text-anchor='middle'>%n<rect width='%1$d' height='%2$d' fill='#fff'/>%n",
                width,
                height));
        for (int i = 0; i < parties.size(); i++) {
            svg.append(label(x(i), 24, "#111", parties.get(i)))
                    .append(path("M" + x(i) + " 34V" + (height - 10), "#bbb"));
        }
        int y = ROW;
        for (Row row : rows) {
            y += ROW;
            int from = x(row.from() == CLIENT ? row.lane() : 1);
            int to = x(row.from() == CLIENT ? 1 : row.lane());
            String party = row.from() == CLIENT ? "#0b62a4" : "#a14a00";
            String usual = row.arrow() ? party : "#666";
            String colour = row.wrong() ? "#c1121f" : usual;
            svg.append(label(
                            45,
                            y,
                            "#666",
                            String.format(
                                    Locale.ROOT,
                                    "%.1f ms",
                                    row.at() - rows.get(0).at())))
                    .append(label((from + to) / 2, y - 5, colour, Text.clip(row.label(), 42)));
            int back = to > from ? -7 : 7;
            if (row.arrow()) {
                svg.append(path("M" + from + " " + y + "H" + to + "l" + back + " -4m0 8L" + to + " " + y, colour));
            }
        }
        return svg.append("</svg>\n").toString();
    }

    private static int x(int lane) {
        return MARGIN + LANE * lane;
    }

    private static String label(int x, int y, String colour, String text) {
        return "<text x='" + x + "' y='" + y + "' fill='" + colour + "'>" + Text.xml(Text.printable(text))
                + "</text>\n";
    }

    private static String path(String steps, String colour) {
        return "<path d='" + steps + "' stroke='" + colour + "' fill='none'/>\n";
    }
}
