package tictacwire.protocol.xmpp.stream;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Overwrites passwords, SASL data and component secrets with asterisks as the bytes pass, at any split. */
public final class SecretMasker implements UnaryOperator<byte[]> {
    private static final int MAX_TAG = 512;
    private static final String CDATA = "<![CDATA[";
    private static final Set<String> SECRETS =
            Set.of("auth", "response", "initial-response", "password", "digest", "handshake");
    private static final Pattern ANONYMOUS = Pattern.compile("=\\s*.ANONYMOUS.", Pattern.DOTALL);

    private byte[] tag = new byte[128];
    private int length;
    private boolean inPrivateField;
    private boolean masking;
    private boolean inCdata;
    private int brackets;
    private char quote;

    @Override
    public byte[] apply(byte[] bytes) {
        byte[] masked = bytes;
        for (int i = 0; i < bytes.length; i++) {
            if (isSecret((char) (bytes[i] & 0xff))) {
                masked = masked == bytes ? bytes.clone() : masked;
                masked[i] = '*';
            }
        }
        return masked;
    }

    private boolean isSecret(char c) {
        if (inCdata) {
            inCdata = c != '>' || brackets < 2;
            brackets = c == ']' ? brackets + 1 : 0;
            return masking && inCdata && c != ']';
        }
        if (length == 0 && c != '<') {
            return masking;
        }
        if (c == '>' && quote == 0) {
            endTag();
            length = 0;
            return false;
        }
        if (c == quote) {
            quote = 0;
        } else if (quote == 0 && (c == '\'' || c == '"')) {
            quote = c;
        }
        if (length < MAX_TAG) {
            tag = length < tag.length ? tag : Arrays.copyOf(tag, MAX_TAG);
            tag[length++] = (byte) c;
        }
        if (c == '[' && tagText().equals(CDATA)) {
            inCdata = true;
            length = 0;
        }
        return false;
    }

    private void endTag() {
        String name = localName();
        if (name.equals("field")) {
            String text = tagText();
            inPrivateField = text.contains("secret")
                    || text.contains("text-private")
                    || text.contains("password'")
                    || text.contains("password\"");
        }
        masking = tag[length - 1] != '/'
                && (SECRETS.contains(name)
                        ? !ANONYMOUS.matcher(tagText()).find()
                        : inPrivateField && name.equals("value"));
    }

    private String tagText() {
        return new String(tag, 0, length, ISO_8859_1);
    }

    /** The name of an opening tag without its prefix; nothing for a closing one. */
    private String localName() {
        int start = 1;
        int end = 1;
        for (; end < length && (tag[end] & 0xff) > ' ' && tag[end] != '/'; end++) {
            if (tag[end] == ':') {
                start = end + 1;
            }
        }
        return new String(tag, start, end - start, ISO_8859_1);
    }
}
