package tictacwire.referee;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tictacwire.wire.Noise;
import tictacwire.wire.Side;

/**
 * Another program than one of this protocol, known by the first bytes that it sends.
 *
 * @param name as it stands in a sentence
 */
public record ForeignProtocol(String name, String advice, Pattern opening) {
    /** Fewer bytes than this prove nothing. */
    private static final int LEAST = 4;

    static final int SAMPLE = 40;
    private static final String WRONG_PORT = "Check the port.";
    private static final String WRONG_ID = "Check the protocol and the port.";
    private static final String OTHER_VERSION = "another version of the lab7 protocol";

    private static final List<ForeignProtocol> KNOWN = List.of(
            of(
                    "HTTP",
                    "A browser or a web client has been pointed at the game's port.",
                    "(GET|HEAD|POST|PUT|DELETE|PATCH) /|OPTIONS [/*]|CONNECT \\S+:\\d|PRI \\* HTTP"),
            of("HTTP", "A web server is listening there. " + WRONG_PORT, "HTTP/\\d"),
            of("TLS", "The game runs on plain TCP, without encryption.", "[\\x15\\x16]\\x03[\\x00-\\x04]."),
            of("SSH", WRONG_PORT, "SSH-"),
            of("FTP or SMTP", WRONG_PORT, "220[ -]"),
            of(
                    "UTF-16 text",
                    "Send ASCII, one byte for each character.",
                    "\\xff\\xfe[ -~]\\x00|\\xfe\\xff\\x00[ -~]|(\\x00[A-Z]){2}"),
            of("text after a UTF-8 byte-order mark", Noise.BYTE_ORDER_MARK.cause, "\\xef\\xbb\\xbf."),
            of("Telnet negotiation", Noise.TELNET.cause, "\\xff[\\xfb-\\xfe][\\x00-\\x31]\\xff"),
            of(
                    "Java's object stream",
                    "Write the bytes themselves, not through an ObjectOutputStream.",
                    "\\xac\\xed\\x00\\x05"),
            of(
                    "text after a two-byte length",
                    "writeUTF puts the length first. Write the text alone.",
                    "\\x00[\\x01-\\x7f](WELCOME|CONN|CSID|0,13,|\\[0,)|\\x00\\x01[1-9]\\z"),
            of("the line protocol", WRONG_ID, "WELCOME TO TICTACTOE"),
            of("the tlv protocol", WRONG_ID, "\\[?0, ?13,"),
            of("the lab7 protocol", WRONG_ID, "\\x05\\x00\\x00..\\z|\\x05\\x01\\x01[1-9].\\z"),
            of("the toenail protocol", WRONG_ID, "CONN[\\r\\n\\x00]*\\z|CSID:|RJCT:"),
            of("the liang protocol", WRONG_ID, "\\x00\\x00\\x00[\\x01\\x02](\\x00\\x00\\x00\\x01)?\\z"),
            of("the xmpp protocol", WRONG_ID, "<stream:stream|<\\?xml"),
            of("the toal protocol", WRONG_ID, "WELCOME [XO]\\r?\\n"),
            of("the ttts protocol", WRONG_ID, "(PLAY|WAIT|INVL)\\|\\d"),
            of(
                    OTHER_VERSION,
                    "Its first byte names that version; this is version 5.",
                    "[\\x01-\\x04\\x06-\\x09](\\x00\\x00|\\x01\\x01[1-9]).{0,2}\\z"));

    private static ForeignProtocol of(String name, String advice, String opening) {
        return new ForeignProtocol(name, advice, Pattern.compile(opening, Pattern.DOTALL));
    }

    /**
     * Who sends these first bytes, or null.
     *
     * @param own the protocol that was expected, which is never foreign
     */
    public static ForeignProtocol recognise(byte[] first, String own) {
        String text = new String(first, 0, Math.min(first.length, SAMPLE), ISO_8859_1);
        for (ForeignProtocol foreign : KNOWN) {
            Matcher matcher = foreign.opening.matcher(text);
            // A frame of a fixed size may hold only the start of a greeting.
            if (matcher.lookingAt() || (matcher.hitEnd() && text.length() >= LEAST && isPrintable(text))) {
                boolean unfit = foreign.name.equals("the " + own + " protocol")
                        || (foreign.name.equals(OTHER_VERSION) && !own.equals("lab7"));
                return unfit ? null : foreign;
            }
        }
        return null;
    }

    private static boolean isPrintable(String text) {
        return text.chars().allMatch(c -> c >= ' ' && c < 0x7f);
    }

    /** The cause of a peer's sending nothing at all. */
    public static String silence(Side peer) {
        return "The " + peer + " is silent: not one byte came from it on this connection.";
    }

    public String cause() {
        return "These bytes are " + name + ". " + advice;
    }
}
