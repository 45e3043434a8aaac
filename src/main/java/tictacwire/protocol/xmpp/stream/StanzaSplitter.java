package tictacwire.protocol.xmpp.stream;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Cuts a component link into its top-level elements. The server passes on whatever its users send, so a stanza of any
 * length or depth is skipped safely: only its start is kept.
 */
public final class StanzaSplitter {
    private static final String CDATA = "![CDATA[";

    private final int most;
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private State state = State.TEXT;
    private int depth;
    private int quote;
    private int previous;
    private int brackets;
    private int tagLength;
    private int tagKind;
    private int openingLength;
    private long length;
    private boolean inStream;

    private enum State {
        TEXT,
        TAG,
        CDATA
    }

    /**
     * @param bytes null when the element was too long
     * @param opening its first tag, or nothing when even that was too long
     */
    public record Piece(byte[] bytes, byte[] opening) {}

    public StanzaSplitter(int most) {
        this.most = most;
    }

    public void feed(byte[] bytes, Consumer<Piece> found) {
        for (byte octet : bytes) {
            if (length == 0 && octet != '<') {
                continue;
            }
            if (++length <= most) {
                kept.write(octet);
            }
            if (ends(octet & 0xff)) {
                byte[] start = kept.toByteArray();
                Piece piece = new Piece(length <= most ? start : null, Arrays.copyOf(start, openingLength));
                kept.reset();
                length = 0;
                openingLength = 0;
                found.accept(piece);
            }
        }
    }

    private boolean ends(int c) {
        boolean ends = false;
        switch (state) {
            case TEXT -> {
                state = c == '<' ? State.TAG : state;
                tagLength = 0;
            }
            case CDATA -> {
                state = c == '>' && brackets >= 2 ? State.TEXT : state;
                brackets = c == ']' ? brackets + 1 : 0;
            }
            case TAG -> ends = inTag(c);
        }
        previous = c;
        return ends;
    }

    private boolean inTag(int c) {
        tagKind = tagLength++ == 0 ? c : tagKind;
        if (tagKind == '!' && tagLength == CDATA.length() && c == '[') {
            state = State.CDATA;
        } else if (quote != 0) {
            quote = c == quote ? 0 : quote;
        } else if (c == '\'' || c == '"') {
            quote = c;
        } else if (c == '>') {
            state = State.TEXT;
            return endTag();
        }
        return false;
    }

    private boolean endTag() {
        if (depth == 0 && length <= most) {
            openingLength = (int) length;
        }
        if (tagKind == '/') {
            depth = Math.max(0, depth - 1);
        } else if (tagKind != '?' && tagKind != '!' && previous != '/') {
            // The first element is the stream's own, which stays open.
            depth += inStream ? 1 : 0;
            inStream = true;
        }
        return depth == 0;
    }
}
