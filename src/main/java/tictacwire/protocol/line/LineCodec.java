package tictacwire.protocol.line;

import tictacwire.referee.CommonMistakes;
import tictacwire.referee.ExpectedReply;
import tictacwire.referee.Message;
import tictacwire.referee.Rule;
import tictacwire.wire.Ending;
import tictacwire.wire.Field;
import tictacwire.wire.Noise;
import tictacwire.wire.Text;

/** Reads the lines of both sides and names their fields. It knows no game. */
final class LineCodec {
    private LineCodec() {}

    /** @param argument what follows the phrase, with any digit 0 as the letter O */
    record ParsedLine(ServerLine line, Field argument) {}

    /** The text without its ending, which becomes a field. A NUL there is noted. */
    static String body(Message message) {
        String text = message.text();
        Ending ending = Ending.of(text);
        String body = ending.strip(text);
        if (ending != Ending.NONE) {
            Field field =
                    message.field("terminator", body.length(), ending.text.length(), ending.label, "Ends the line.");
            boolean nul = ending == Ending.NUL || ending == Ending.CR_NUL;
            Rule plainText = LineRules.PLAIN_TEXT.apply(message.from());
            message.prefer(!nul, plainText, field, "The line ends with a NUL, which is tolerated.", "CRLF or LF");
            if (nul) {
                message.because(ending == Ending.NUL ? Noise.NUL.cause : Noise.BARE_RETURN);
            }
        }
        return body;
    }

    /** The cell that a client's line names, or 0. */
    static int readMove(Message message, String body) {
        int cell = body.isEmpty() ? 0 : Math.max(0, Text.number(body.substring(0, 1)));
        if (cell == 0) {
            message.describe(
                    "bad input", body.isEmpty() ? "empty line" : Text.escape(body), "This line names no cell.");
            return 0;
        }
        message.describe("move", Text.escape(body), "The client plays cell " + cell + ".");
        String meaning = "The cell to mark, as a character from 1 to 9.";
        message.fields().add(0, new Field("cell", 0, 1, String.valueOf(cell), meaning, 0));
        return cell;
    }

    /** Why a client's line names no cell, or nothing. */
    static String explainMove(String body) {
        if (body.length() == 1 && body.charAt(0) >= 1 && body.charAt(0) <= 9) {
            return "The cell is sent as a binary number: add '0' to it.";
        }
        if (body.equals("0")) {
            return "There is no cell 0: the cells count from 1.";
        }
        return body.matches("\\D+[1-9]\\s*") ? "The digit must come first; other text is sent before it." : "";
    }

    /** The server's line, or null after rejecting the message. */
    static ParsedLine readServerLine(Message message, String body, ExpectedReply owed) {
        String text = body.stripTrailing();
        ServerLine line = ServerLine.nearest(text);
        if (!line.matches(text)) {
            int wrong = line.firstWrongByte(text);
            if (wrong > 4) {
                message.describe("misspelt", Text.escape(text), "This is nearly a line of the protocol.");
            }
            Rule rule = owed != null && owed.rule().equals(LineRules.WELCOME) ? LineRules.WELCOME : LineRules.WORDING;
            String expected = wrong > 2 || owed == null ? line.example() : owed.expected();
            message.reject(
                    rule, Message.span(wrong, text.length() - wrong), "The protocol has no such line.", expected);
            message.because(explainWording(text));
            return null;
        }
        message.markDistinctive();
        message.describe(line.trigger, text, line.meaning);
        int start = line.phrase.length();
        Field phrase = new Field("phrase", 0, start, line.phrase.strip(), line.meaning, 0);
        message.fields().add(0, phrase);
        boolean usual = line != ServerLine.COMPUTER_WINS;
        message.prefer(usual, LineRules.WORDING, phrase, "COMPUTER WINS is taken as SERVER WINS.", "SERVER WINS");
        boolean ended = body.length() < message.bytes().length;
        Field spaces = Message.span(text.length(), body.length() - text.length());
        String fault = ended ? "There is white space at the end of the line." : "The line has no ending.";
        message.prefer(ended && text.length() == body.length(), LineRules.LINE_ENDS, spaces, fault, "CRLF");
        if (text.indexOf('0') >= 0) {
            message.note(
                    LineRules.ZERO, Message.span(text.indexOf('0'), 1), "The digit 0 is taken as the letter O.", "O");
        }
        String argument = text.substring(start).replace('0', 'O');
        Field field = line == ServerLine.WELCOME
                ? new Field("mark", start, 1, argument, "The client's mark. X moves first.", 0)
                : new Field("board", start, 9, argument, "The cells from top left to bottom right; a dot is free.", 0);
        if (!argument.isEmpty()) {
            message.fields().add(1, field);
        }
        return new ParsedLine(line, field);
    }

    private static String explainWording(String text) {
        String cause = CommonMistakes.wording(text, ServerLine::isAny);
        if (!cause.isEmpty()) {
            return cause;
        }
        String board = ServerLine.BOARD.phrase;
        String cells = text.startsWith(board) ? text.substring(board.length()) : "";
        if (cells.matches("[XO1-9 _*?-]{9}") || (cells.matches("[XO ]{1,8}") && cells.contains(" "))) {
            return "A free cell is written with another character than the dot.";
        }
        if (cells.matches("[XO.]+")) {
            return "The board has " + cells.length() + " cells in place of nine.";
        }
        if (cells.replaceAll("[^XO.]", "").length() == 9 && cells.matches("[^A-NP-WYZ]*")) {
            return "There are other characters between the nine cells.";
        }
        if (text.contains("\r")) {
            return "A line ends with CR alone; it needs LF or CRLF.";
        }
        for (int end = 1; end < text.length(); end++) {
            if (ServerLine.isAny(text.substring(0, end))
                    && ServerLine.nearest(text.substring(end)).firstWrongByte(text.substring(end)) > 7) {
                return "The next line follows without a line ending between them.";
            }
        }
        return "";
    }
}
