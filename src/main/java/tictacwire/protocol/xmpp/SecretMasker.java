package tictacwire.protocol.xmpp;

import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Overwrites passwords, SASL data and component secrets with asterisks as the bytes pass, at any split. */
final class SecretMasker implements UnaryOperator<byte[]> {
    private static final int MAX_TAG = 512;
    private static final String CDATA = "<![CDATA[";
    private static final Pattern SECRET = Pattern.compile(
            "<([\\w.-]+:)?(auth|response|initial-response|password|digest|handshake)(\\s(?!.*=\\s*.ANONYMOUS.).*)?",
            Pattern.DOTALL);
    private static final Pattern FIELD = Pattern.compile("<([\\w.-]+:)?field\\s.*", Pattern.DOTALL);
    private static final Pattern PRIVATE = Pattern.compile("secret|text-private|password['\"]");
    private static final Pattern VALUE = Pattern.compile("<([\\w.-]+:)?value(\\s.*)?", Pattern.DOTALL);

    private final StringBuilder tag = new StringBuilder();
    private boolean inPrivateField;
    private boolean masking;
    private boolean inCdata;
    private int brackets;
    private char quote;

    @Override
    public byte[] apply(byte[] bytes) {
        byte[] masked = bytes.clone();
        for (int i = 0; i < bytes.length; i++) {
            if (isSecret((char) (bytes[i] & 0xff))) {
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
        if (tag.isEmpty() && c != '<') {
            return masking;
        }
        if (c == '>' && quote == 0) {
            endTag(tag.toString());
            tag.setLength(0);
            return false;
        }
        if (c == quote) {
            quote = 0;
        } else if (quote == 0 && (c == '\'' || c == '"')) {
            quote = c;
        }
        if (tag.length() < MAX_TAG) {
            tag.append(c);
        }
        if (CDATA.contentEquals(tag)) {
            inCdata = true;
            tag.setLength(0);
        }
        return false;
    }

    private void endTag(String text) {
        if (FIELD.matcher(text).matches()) {
            inPrivateField = PRIVATE.matcher(text).find();
        }
        masking = !text.endsWith("/")
                && (SECRET.matcher(text).matches()
                        || (inPrivateField && VALUE.matcher(text).matches()));
    }
}
