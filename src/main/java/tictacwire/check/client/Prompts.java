package tictacwire.check.client;

import java.util.regex.Pattern;
import tictacwire.check.Verdict;
import tictacwire.machine.Protocol;
import tictacwire.wire.Text;

/** What a client's own output shows it to be waiting for, and what the user can do about that. */
final class Prompts {
    private static final Pattern NO_DISPLAY = Pattern.compile(
            "(?i)HeadlessException|checkHeadless|no display name|JavaFX runtime|libawt_xawt|No available video device"
                    + "|(open|connect to)( the)?( X11?)? (display|window server)");
    private static final Pattern MOVE =
            Pattern.compile("(?i)\\b(move|cell|square|position|row|turn)\\b|\\b[01] ?(-|to) ?[89]\\b");
    private static final Pattern NO_MOVE = Pattern.compile("(?i)address|host|\\bip\\b|port|name|menu|connect");
    private static final Pattern QUESTION =
            Pattern.compile("(?i).*[:?>\\])]|\\W*(please )?(enter|type|choose|select|press|input|give)\\b.*");
    private static final int SHOWN_WIDTH = 80;

    private Prompts() {}

    /** The last line with any text, or nothing. */
    static String last(Verdict.Output output) {
        return output.output().stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .reduce("", (earlier, later) -> later);
    }

    static boolean asksForMove(Verdict.Output output) {
        return MOVE.matcher(last(output)).find()
                && !NO_MOVE.matcher(last(output)).find();
    }

    static boolean needsWindow(Verdict.Output output) {
        return output.output().stream()
                .anyMatch(line -> NO_DISPLAY.matcher(line).find());
    }

    /** Whether it has asked a question or for a window. */
    static boolean asksForPerson(Verdict.Output output) {
        return needsWindow(output)
                || (output.exitStatus() == null
                        && QUESTION.matcher(last(output)).matches());
    }

    /**
     * Sentences for a client that has not done what is due, each after a space; or nothing.
     *
     * @param reads whether it is known to be reading its input
     */
    static String advice(Verdict.Output output, boolean reads, Protocol protocol) {
        String byHand = "play it by hand: run check " + protocol.id()
                + " --client without --run, and start the client yourself.";
        if (needsWindow(output)) {
            return " It needs a window, so " + byHand;
        }
        if (output.exitStatus() != null) {
            return "";
        }
        String answers = "give each answer with --answer TEXT; {host} and {port} stand for our address.";
        if (last(output).isEmpty() && reads) {
            return " It waits for input, and has printed nothing. Find out what it reads first, and " + answers;
        }
        if (last(output).isEmpty()) {
            return " It has printed nothing. If it waits for input, give that with --answer. If it has a window, "
                    + byHand;
        }
        return " Its last prompt is \"" + Text.clip(last(output), SHOWN_WIDTH)
                + "\". If it asks something before the game, " + answers;
    }
}
