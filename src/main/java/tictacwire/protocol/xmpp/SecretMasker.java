package tictacwire.protocol.xmpp;

import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Overwrites passwords, SASL data and component secrets with asterisks as the bytes pass, at any split. */
final class SecretMasker implements UnaryOperator<byte[]> {
    private static final int MAX_TAG = 512;
    private static final String CDATA = "<![CDATA[";
    private static final Set<String> SECRETS =
            Set.of("auth", "response", "initial-response", "password", "digest", "handshake");
    private static final Pattern ANONYMOUS = Pattern.compile("=\\s*.ANONYMOUS.", Pattern.DOTALL);
    private static final Pattern PASSWORD = Pattern.compile("password['\"]");

    private final StringBuilder tag = new StringBuilder();
    private boolean inPrivateField;
    private boolean masking;
    private boolean inCdata;
    private int brackets;
    private char quote;

    @Override
    public byte[] apply(byte[] bytes) {
        byte[] masked = bytes;
        boolean changed = false;
        for (int i = 0; i < bytes.length; i++) {
            if (isSecret((char) (bytes[i] & 0xff))) {
                masked = changed ? masked : bytes.clone();
                changed = true;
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
            endTag();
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
        if (c == '[' && CDATA.contentEquals(tag)) {
            inCdata = true;
            tag.setLength(0);
        }
        return false;
    }

    private void endTag() {
        String name = localName();
        if (name.equals("field")) {
            inPrivateField = tag.indexOf("secret") >= 0
                    || tag.indexOf("text-private") >= 0
                    || (tag.indexOf("password") >= 0 && PASSWORD.matcher(tag).find());
        }
        masking = tag.charAt(tag.length() - 1) != '/'
                && (SECRETS.contains(name) ? !ANONYMOUS.matcher(tag).find() : inPrivateField && name.equals("value"));
    }

    /** The name of an opening tag without its prefix; nothing for a closing one. */
    private String localName() {
        int start = 1;
        int end = 1;
        for (; end < tag.length() && tag.charAt(end) > ' ' && tag.charAt(end) != '/'; end++) {
            if (tag.charAt(end) == ':') {
                start = end + 1;
            }
        }
        return tag.substring(start, end);
    }
}
