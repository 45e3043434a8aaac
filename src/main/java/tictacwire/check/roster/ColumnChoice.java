package tictacwire.check.roster;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.wire.Text;

/** Which column is taken for what. */
final class ColumnChoice {
    final Map<ColumnUse, Column> uses = new EnumMap<>(ColumnUse.class);
    final List<Column> identity;
    /** Why the columns are not enough, or null. */
    final String problem;

    private final List<Column> columns;
    private final Predicate<String> isProtocol;
    private final List<String> ties = new ArrayList<>();
    private String badChoice;

    /** @param chosen headers, or numbers from 1, that the user has given */
    ColumnChoice(
            List<Column> columns, Map<ColumnUse, String> chosen, Predicate<String> isProtocol, boolean needsProtocol) {
        this.columns = columns;
        this.isProtocol = isProtocol;
        chosen.forEach(this::choose);
        boolean parts = chosen.containsKey(ColumnUse.FIRST) || chosen.containsKey(ColumnUse.LAST);
        List<Column> members = takePlainHeaders(parts);
        parts |= !uses.containsKey(ColumnUse.NAME) && !parts && namesAreInParts();
        Stream.of(
                        parts ? List.of(ColumnUse.FIRST, ColumnUse.LAST) : List.of(ColumnUse.NAME),
                        List.of(ColumnUse.PORT, ColumnUse.ADDRESS, ColumnUse.PROTOCOL))
                .flatMap(List::stream)
                .forEach(use -> takeFirst(use, best(use)));
        identity = columns.stream()
                .filter(column -> (column.isIdentity() || members.contains(column)) && !uses.containsValue(column))
                .toList();
        // Names, protocols and ports alone have always meant this machine. Any further column may hold the hosts.
        if (uses.containsKey(ColumnUse.PORT)
                && uses.containsKey(ColumnUse.PROTOCOL)
                && !uses.containsKey(ColumnUse.ADDRESS)
                && columns.stream().allMatch(column -> uses.containsValue(column) || identity.contains(column))) {
            uses.put(ColumnUse.ADDRESS, uses.remove(ColumnUse.PORT));
        }
        problem = badChoice != null ? badChoice : missingColumn(needsProtocol);
    }

    /** Whether this row of cells is a header at all. */
    boolean isHeader() {
        return badChoice != null
                || Stream.of(ColumnUse.NAME, ColumnUse.FIRST, ColumnUse.LAST).anyMatch(uses::containsKey)
                || uses.containsKey(ColumnUse.ADDRESS);
    }

    private void choose(ColumnUse use, String wanted) {
        List<Column> named = columns.stream()
                .filter(column -> column.header.equalsIgnoreCase(wanted.strip()))
                .toList();
        int number = Text.number(wanted.strip());
        if (named.size() == 1) {
            uses.put(use, named.get(0));
        } else if (named.isEmpty() && number >= 1 && number <= columns.size()) {
            uses.put(use, columns.get(number - 1));
        } else {
            badChoice = "--column " + use + "=" + wanted + " names "
                    + (named.isEmpty() ? "no column" : "several columns; give its number") + ". " + listing();
        }
    }

    /**
     * Under plain headers for the name, the protocol and the address, the first column of each kind counts.
     *
     * @return the columns of people's names, if a team's name comes before them
     */
    private List<Column> takePlainHeaders(boolean nameIsInParts) {
        if (Stream.of(ColumnUse.NAME, ColumnUse.PROTOCOL, ColumnUse.ADDRESS)
                .anyMatch(use -> plain(use).isEmpty())) {
            return List.of();
        }
        takeFirst(
                ColumnUse.ADDRESS,
                plain(ColumnUse.ADDRESS).stream()
                        .filter(column -> column.fit(ColumnUse.ADDRESS, isProtocol) > Column.FILLED)
                        .toList());
        if (nameIsInParts
                || uses.containsKey(ColumnUse.NAME)
                || !plain(ColumnUse.NAME).get(0).namesTeams()) {
            return List.of();
        }
        List<Column> people = Stream.of(ColumnUse.NAME, ColumnUse.FIRST, ColumnUse.LAST)
                .flatMap(use -> best(use).stream())
                .toList();
        takeFirst(ColumnUse.NAME, plain(ColumnUse.NAME));
        return people;
    }

    private List<Column> plain(ColumnUse use) {
        return columns.stream().filter(column -> column.hasPlainHeader(use)).toList();
    }

    /** A column for the whole name wins, unless it is called just "Name" beside one for the other part. */
    private boolean namesAreInParts() {
        int whole = best(ColumnUse.NAME).stream()
                .mapToInt(column -> column.fit(ColumnUse.NAME, isProtocol))
                .max()
                .orElse(0);
        List<Column> first = best(ColumnUse.FIRST);
        List<Column> last = best(ColumnUse.LAST);
        boolean hasWhole = whole >= Column.FILLED + 5;
        if (hasWhole
                && first.isEmpty() != last.isEmpty()
                && best(ColumnUse.NAME).get(0).header.matches("(?i)name|nom|nombre")) {
            uses.put(
                    first.isEmpty() ? ColumnUse.FIRST : ColumnUse.LAST,
                    best(ColumnUse.NAME).get(0));
            return true;
        }
        return (!first.isEmpty() || !last.isEmpty()) && (!hasWhole || last.containsAll(best(ColumnUse.NAME)));
    }

    private List<Column> best(ColumnUse use) {
        List<Column> free =
                columns.stream().filter(column -> !uses.containsValue(column)).toList();
        int most = free.stream()
                .mapToInt(column -> column.fit(use, isProtocol))
                .max()
                .orElse(0);
        return most == 0
                ? List.of()
                : free.stream()
                        .filter(column -> column.fit(use, isProtocol) == most)
                        .toList();
    }

    private void takeFirst(ColumnUse use, List<Column> fitting) {
        if (uses.containsKey(use) || fitting.isEmpty()) {
            return;
        }
        uses.put(use, fitting.get(0));
        if (fitting.stream().map(column -> column.cells).distinct().count() > 1) {
            ties.add(" The columns " + headers(fitting) + " could each be the " + use
                    + ", so the first is taken. To take another, give --column " + use + "=HEADER.");
        }
    }

    private String missingColumn(boolean needsProtocol) {
        if (Stream.of(ColumnUse.NAME, ColumnUse.FIRST, ColumnUse.LAST).noneMatch(uses::containsKey)) {
            return missing(ColumnUse.NAME, "");
        }
        if (!uses.containsKey(ColumnUse.ADDRESS)) {
            return missing(
                    ColumnUse.ADDRESS,
                    uses.containsKey(ColumnUse.PORT)
                            ? " If the servers all run on this machine, name the port's column."
                            : "");
        }
        return needsProtocol && !uses.containsKey(ColumnUse.PROTOCOL)
                ? missing(ColumnUse.PROTOCOL, " For a class with one protocol, give --protocol ID.")
                : null;
    }

    private String missing(ColumnUse use, String advice) {
        return "The roster needs a name, protocol and address, and no column fits as the " + use
                + ". Name one with --column " + use + "=HEADER." + advice + " " + listing();
    }

    private String listing() {
        return "Its columns are " + Text.clip(headers(columns), 600) + ".";
    }

    private static String headers(List<Column> columns) {
        return Text.list(columns.stream().map(Column::toString).toList(), "and");
    }

    /** For the user to confirm. */
    String describe() {
        String taken = uses.entrySet().stream()
                .map(use -> use.getKey() + " from " + use.getValue())
                .collect(Collectors.joining(", "));
        return "Columns: " + taken + Text.after("; kept in the marks: ", headers(identity)) + "."
                + String.join("", ties);
    }
}
