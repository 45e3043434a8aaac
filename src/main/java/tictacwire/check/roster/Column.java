package tictacwire.check.roster;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tictacwire.check.sheet.Sheet;
import tictacwire.wire.Text;

/** One column of a roster, and how well its header and its cells fit each use. */
final class Column {
    /** What a column's fit gains when it has any cells filled in. */
    static final int FILLED = 10;

    private static final String MAIL = "e ?mails?|mail|courriel|correo";
    private static final String FIRST = "first ?names?|given ?names?|forenames?|first|vorname|prenom|fornavn|voornaam";
    private static final String LAST =
            "last ?name|family ?name|surname|last|nachname|nom de famille|efternavn|achternaam|apellidos?";
    private static final String NAME =
            "(full ?|student s |student ?|your |participant )?name|students?|participant|navn|nom|nombre|naam";
    private static final String NOT_A_PERSON =
            "user|host|server|machine|computer|file|team|group|protocol|partner|partners|course|section|teacher|tutor|ta|instructor|repository|repo|project|assignment|middle|nick|domain|language|program|login|github";
    private static final String ID =
            "id|ids|identifier|login|user ?name|netid|matriculation|matrikelnummer|studienummer|student (number|no|nr)";
    private static final String PLACE = "address|adresse|host|hostname|ip|endpoint|url|server|machine";
    private static final String ONLINE_TEXT = "online ?te[kx]s?t|texteingabe online|texte en ligne|texto en linea";
    private static final String NOT_A_SERVER =
            MAIL + "|home|postal|street|mailing|mac|repository|repo|github|git|language|submitter|respondent";
    private static final Pattern PORT_NUMBER = Pattern.compile("\\d{1,2}[ ,.']?\\d{3}([.,]0+)?|\\d{1,5}([.,]0+)?");
    private static final Pattern LOOKS_LIKE_AN_ADDRESS = Pattern.compile(
            "(?i)(tcp://)?(localhost|[\\w-]+(\\.[\\w-]+)+|\\[?[\\p{XDigit}]*:[\\p{XDigit}:]+]?|[\\w.-]*( ?: ?| )\\d+|\\d+)([: ]+\\d+)?/?");

    private static final String PLAIN_NAME = "(student|team|group|full) ?(name)?|name";
    private static final String PLAIN_ADDRESS = "(server |ip )?address|server|host(name| port)?|ip";
    /** The patterns all come from this file. */
    private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

    final int index;
    final String header;
    final List<String> cells;
    private final String words;
    private final List<String> filled;

    Column(int index, String header, List<Sheet.Line> lines) {
        this.index = index;
        this.header = header;
        cells = lines.stream().map(line -> withoutMarkup(line.cell(index))).toList();
        filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        words = Sheet.words(header);
    }

    /** Moodle's worksheet has a student's online text as HTML. */
    static String withoutMarkup(String cell) {
        if (!cell.matches("(?is)<(p|div|span|pre|a)[ >].*")) {
            return cell;
        }
        return cell.replaceAll("(?i)</(p|div)>|<br[ /]*>|&nbsp;|&#160;", " ")
                .replaceAll("<[^<>]*>", "")
                .strip();
    }

    /** A port as spreadsheets write numbers, in plain digits; any other text as it is. */
    static String port(String cell) {
        return PORT_NUMBER.matcher(cell).matches()
                ? cell.replaceFirst("[.,]0{1,2}$", "").replaceAll("\\D", "")
                : cell;
    }

    /** 0 when it does not fit at all. */
    int fit(ColumnUse use, Predicate<String> isProtocol) {
        int fit = switch (use) {
            case NAME -> nameFit();
            case FIRST -> partFit(FIRST, LAST);
            case LAST -> partFit(LAST + (words.equals("nom") ? "|nom" : ""), FIRST);
            case PROTOCOL -> (has("proto[ck]oll?[eo]?s?") ? 2 : 0) + (mostly(isProtocol) ? 3 : 0);
            case ADDRESS -> addressFit();
            case PORT -> isPort() ? portFit() : 0;
        };
        // Forms have columns that nobody has filled in.
        return fit > 0 && !filled.isEmpty() ? fit + FILLED : fit;
    }

    /** Whether the header is one of the few plain words for this use. */
    boolean hasPlainHeader(ColumnUse use) {
        return switch (use) {
            case NAME -> is(PLAIN_NAME);
            case PROTOCOL -> is("protocol( id)?");
            case ADDRESS -> is(PLAIN_ADDRESS);
            default -> false;
        };
    }

    /** A group that several rows share is a lab class, not the author of one server. */
    boolean namesTeams() {
        boolean allDiffer = Set.copyOf(filled).size() == filled.size();
        return !filled.isEmpty() && (is("team ?(name)?") || (is("group ?(name)?") && allDiffer));
    }

    /** A quick test that most rows of students fail. */
    boolean mayHeadAddresses() {
        return has(PLACE + "|where|ports?");
    }

    private int nameFit() {
        if (isIdentity() || mostly(cell -> cell.matches("\\d+"))) {
            return is(PLAIN_NAME) ? 1 : 0;
        }
        if (is(NAME)) {
            return 6;
        }
        boolean part = (partFit(FIRST, LAST) > 0) || (partFit(LAST, FIRST) > 0);
        if ((has("name|who are you") || has("surname")) && !has(NOT_A_PERSON) && !part) {
            return 5;
        }
        return is(PLAIN_NAME) ? 1 : 0;
    }

    private int partFit(String own, String other) {
        boolean named = is(own) || (has(own) && has("\\w*names?") && !has(NOT_A_PERSON));
        if (!named || has(other)) {
            return 0;
        }
        return is(own) ? 2 : 1;
    }

    private int addressFit() {
        if (is(ONLINE_TEXT)) {
            return mostly(LOOKS_LIKE_AN_ADDRESS.asMatchPredicate()) ? 1 : 0;
        }
        if (!has(PLACE + "|where")
                || has(NOT_A_SERVER)
                || isPort()
                || mostly(cell -> cell.contains("@") || cell.matches("(?i)https?://.*"))) {
            return 0;
        }
        boolean plain = is("((your |server s |server |game |ip |host )*(" + PLACE
                + "|host name|server name))( and| or)?( host| ip)?( port)?");
        if (mostly(LOOKS_LIKE_AN_ADDRESS.asMatchPredicate())) {
            return 3;
        }
        return plain || (filled.isEmpty() && has("address|host|hostname|ip")) ? 1 : 0;
    }

    private int portFit() {
        return is("(tcp |server )?port( number| no| nr)?") ? 2 : 1;
    }

    private boolean isPort() {
        return has("ports?|portnummer")
                && (filled.isEmpty() ? !has("address|host|ip") : mostly(PORT_NUMBER.asMatchPredicate()));
    }

    /** Whether a learning platform knows the student by it. */
    boolean isIdentity() {
        return has(MAIL)
                || (has(ID) && !has("protocol|group|team|response|submission|course|section"))
                || (is("students?") && mostly(cell -> cell.matches("[a-zA-Z]{0,2}\\d+")));
    }

    private boolean is(String pattern) {
        Pattern compiled = COMPILED.computeIfAbsent(pattern, Pattern::compile);
        return compiled.matcher(words).matches();
    }

    private boolean has(String pattern) {
        return is("(.* )?(" + pattern + ")( .*)?");
    }

    private boolean mostly(Predicate<String> test) {
        List<String> sample = filled.subList(0, Math.min(200, filled.size()));
        Stream<String> fitting = sample.stream().filter(cell -> cell.length() < 300 && test.test(cell));
        return !sample.isEmpty() && 2 * fitting.count() >= sample.size();
    }

    @Override
    public String toString() {
        return header.isEmpty() ? "column " + (index + 1) : "\"" + Text.clip(header, 80) + "\"";
    }
}
