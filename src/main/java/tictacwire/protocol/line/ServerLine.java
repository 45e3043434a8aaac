package tictacwire.protocol.line;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tictacwire.game.Result;
import tictacwire.wire.Text;

/** The fixed phrases of the server. */
enum ServerLine {
    WELCOME("WELCOME TO TICTACTOE! PLAYER IS ", "[XO0]", "WELCOME", "Greets the client; the mark follows."),
    BOARD("BOARD IS ", "[XO0.]{9}", "BOARD IS", "Nine cells follow, row by row."),
    YOUR_TURN("YOUR TURN", "", "YOUR TURN", "The server waits for a move."),
    ILLEGAL_MOVE("ILLEGAL MOVE", "", "ILLEGAL", "That cell is taken."),
    ILLEGAL_INPUT("ILLEGAL INPUT", "", "ILLEGAL", "That line did not start with a digit from 1 to 9."),
    PLAYER_WINS("PLAYER WINS", "", "result", "The client has won."),
    SERVER_WINS("SERVER WINS", "", "result", "The server has won."),
    COMPUTER_WINS("COMPUTER WINS", "", "result", "The server has won."),
    NOBODY_WINS("NOBODY WINS", "", "result", "The game is a draw.");

    private static final List<ServerLine> ALL = List.of(values());

    final String phrase;
    final String trigger;
    final String meaning;
    private final Pattern pattern;

    ServerLine(String phrase, String argument, String trigger, String meaning) {
        this.phrase = phrase;
        this.trigger = trigger;
        this.meaning = meaning;
        this.pattern = Pattern.compile(Pattern.quote(phrase) + argument);
    }

    static ServerLine forResult(Result result) {
        return switch (result) {
            case WIN -> PLAYER_WINS;
            case LOSS -> SERVER_WINS;
            case DRAW -> NOBODY_WINS;
        };
    }

    /** The phrase that agrees with the text for longest. */
    static ServerLine nearest(String text) {
        ServerLine best = WELCOME;
        int longest = -1;
        for (ServerLine line : ALL) {
            int shared = Text.commonPrefix(line.phrase, text);
            if (shared > longest) {
                best = line;
                longest = shared;
            }
        }
        return best;
    }

    static boolean isAny(String text) {
        return nearest(text).matches(text);
    }

    static boolean isUnfinished(String text) {
        ServerLine line = nearest(text);
        return text.endsWith("\r") || (!line.matches(text) && line.firstWrongByte(text) == text.length());
    }

    boolean matches(String text) {
        return pattern.matcher(text).matches();
    }

    /** The offset at which the text stops being the start of this line. */
    int firstWrongByte(String text) {
        for (int length = 1; length <= text.length(); length++) {
            Matcher matcher = pattern.matcher(text.substring(0, length));
            if (!matcher.matches() && !matcher.hitEnd()) {
                return length - 1;
            }
        }
        return text.length();
    }

    /** The result for the client, or null for a line that names none. */
    Result result() {
        return switch (this) {
            case PLAYER_WINS -> Result.WIN;
            case SERVER_WINS, COMPUTER_WINS -> Result.LOSS;
            case NOBODY_WINS -> Result.DRAW;
            default -> null;
        };
    }

    String example() {
        return switch (this) {
            case WELCOME -> phrase + "X";
            case BOARD -> phrase + "and nine of X, O and .";
            default -> phrase;
        };
    }
}
