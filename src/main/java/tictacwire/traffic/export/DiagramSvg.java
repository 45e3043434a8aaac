package tictacwire.traffic.export;

import static tictacwire.wire.Side.CLIENT;

import java.util.List;
import java.util.Locale;
import tictacwire.traffic.decode.Fate;
import tictacwire.wire.Text;

/** Draws a diagram's rows with the same arrows as the page. */
final class DiagramSvg {
    private static final int LANE = 320;
    private static final int MARGIN = 130;
    private static final int ROW = 30;
    /** A row with a fate has room for a slope and a second line of text. */
    private static final int FATE_ROW = 52;

    private static final int MAX_RISE = 16;
    private static final int MAX_PIECES = 24;
    private static final int MAX_JOINED_ROWS = 8;
    private static final String INJECTED = "#7a3dc2";

    private final List<String> parties;
    private final List<Diagram.Row> rows;
    private final StringBuilder svg = new StringBuilder();

    DiagramSvg(List<String> parties, List<Diagram.Row> rows) {
        this.parties = parties;
        this.rows = rows;
    }

    String draw() {
        int width = 2 * MARGIN + LANE * (parties.size() - 1);
        int height = 3 * ROW + rows.stream().mapToInt(DiagramSvg::height).sum();
        svg.append(String.format(
                Locale.ROOT,
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' font-family='monospace' font-size='12' text-anchor='middle'>%n<rect width='%1$d' height='%2$d' fill='#fff'/>%n",
                width,
                height));
        for (int i = 0; i < parties.size(); i++) {
            label(x(i), 24, "#111", parties.get(i));
            path("M" + x(i) + " 34V" + (height - 10), "#bbb", "");
        }
        int y = 2 * ROW;
        for (int i = 0; i < rows.size(); i++) {
            row(rows.get(i), y, toJoin(i));
            y += height(rows.get(i));
        }
        return svg.append("</svg>\n").toString();
    }

    private static int height(Diagram.Row row) {
        return row.fate() == null ? ROW : FATE_ROW;
    }

    /** How far below a message the last one of the same write is drawn. */
    private int toJoin(int index) {
        Diagram.Row row = rows.get(index);
        int below = 0;
        int found = 0;
        for (int i = index + 1; i < rows.size() && i <= index + MAX_JOINED_ROWS; i++) {
            Diagram.Row other = rows.get(i);
            below += height(rows.get(i - 1));
            if (other.from() == row.from()
                    && other.lane() == row.lane()
                    && Math.abs(joinedAt(other) - joinedAt(row)) < 0.002) {
                found = below;
            }
        }
        return found;
    }

    private static double joinedAt(Diagram.Row row) {
        Fate fate = row.fate();
        return fate == null || fate.joined() == 0 ? Double.NaN : row.at() + fate.delay();
    }

    private void row(Diagram.Row row, int y, int toJoin) {
        int from = x(row.from() == CLIENT ? row.lane() : 1);
        int to = x(row.from() == CLIENT ? 1 : row.lane());
        String party = row.from() == CLIENT ? "#0b62a4" : "#a14a00";
        String usual = row.arrow() ? party : "#666";
        String colour = row.wrong() ? "#c1121f" : usual;
        double millis = row.at() - rows.get(0).at();
        label(45, y, "#666", String.format(Locale.ROOT, "%.1f ms", millis));
        label((from + to) / 2, y - 5, colour, Text.clip(row.label(), row.arrow() ? 42 : 60));
        Fate fate = row.fate();
        if (fate == null) {
            if (row.arrow()) {
                arrow(from, y, to, y, colour, "");
            }
            return;
        }
        svg.append("<g class='" + fate.status().name().toLowerCase(Locale.ROOT) + "'>\n");
        label((from + to) / 2, y + 27, INJECTED, fate.summary());
        if (fate.joined() > 0 && !fate.cameInPieces()) {
            int bend = to + (from - to) / 12;
            path("M" + from + " " + y + "H" + bend, colour, "");
            path("M" + bend + " " + y + "L" + to + " " + (y + toJoin), INJECTED, "");
            tip(from, to, y + toJoin, INJECTED);
        } else if (fate.status() == Fate.Status.DELIVERED) {
            delivered(fate, from, to, y, colour);
        } else {
            stopped(fate, from, (from + to) / 2, y + 7, colour);
        }
        svg.append("</g>\n");
    }

    private void delivered(Fate fate, int from, int to, int y, String colour) {
        int end = y + (int) Math.ceil(MAX_RISE * Math.min(1, Math.log10(1 + fate.delay()) / 3.5));
        double piece =
                (double) LANE / Math.min(MAX_PIECES, Math.max(1, fate.pieces().size()));
        String dashes = fate.cameInPieces() ? String.format(Locale.ROOT, " stroke-dasharray='%.1f 5'", piece - 5) : "";
        int middle = (from + to) / 2;
        arrow(from, y, to, end, colour, dashes);
        if (fate.copies() > 1) {
            arrow(middle, (y + end) / 2, to, end + 10, INJECTED, "");
        }
        if (fate.changed() != null) {
            path("M" + (middle - 5) + " " + (y + end + 2) / 2 + "l5 -4 5 4 -5 4z", INJECTED, " stroke-width='2'");
        }
    }

    private void stopped(Fate fate, int from, int middle, int y, String colour) {
        path("M" + from + " " + y + "H" + middle, colour, "");
        String mark = switch (fate.status()) {
            case DROPPED, LOST -> "m-5 -5l10 10m0 -10l-10 10";
            case HELD -> "m-2 -6v12m5 -12v12";
            default -> "m-7 0h2m4 0h2m4 0h2";
        };
        path("M" + middle + " " + y + mark, INJECTED, " stroke-width='2'");
    }

    private void arrow(int from, int y, int to, int end, String colour, String style) {
        path("M" + from + " " + y + "L" + to + " " + end, colour, style);
        tip(from, to, end, colour);
    }

    private void tip(int from, int to, int end, String colour) {
        int back = to > from ? -7 : 7;
        path("M" + (to + back) + " " + (end - 4) + "L" + to + " " + end + "l" + back + " 4", colour, "");
    }

    private static int x(int lane) {
        return MARGIN + LANE * lane;
    }

    private void label(int x, int y, String colour, String text) {
        svg.append("<text x='" + x + "' y='" + y + "' fill='" + colour + "'>" + Text.markup(text) + "</text>\n");
    }

    private void path(String steps, String colour, String style) {
        svg.append("<path d='" + steps + "' stroke='" + colour + "' fill='none'" + style + "/>\n");
    }
}
