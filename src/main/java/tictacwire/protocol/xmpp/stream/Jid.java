package tictacwire.protocol.xmpp.stream;

import java.util.Locale;
import java.util.regex.Pattern;
import rocks.xmpp.precis.PrecisProfile;
import rocks.xmpp.precis.PrecisProfiles;
import tictacwire.wire.Text;

/** An address: local@domain/resource, with empty strings for the parts that it lacks. */
public record Jid(String local, String domain, String resource) {
    private static final int MAX_PART_BYTES = 1023;
    private static final String NOT_IN_LOCAL = "\"&'/:<>@";
    private static final Pattern IP_LITERAL = Pattern.compile("\\[[\\p{XDigit}:.]+]");

    /** Splits an address without judging it. */
    public static Jid parse(String text) {
        String address = text == null ? "" : text;
        int slash = address.indexOf('/');
        String bare = (slash < 0 ? address : address.substring(0, slash)).toLowerCase(Locale.ROOT);
        int at = bare.indexOf('@');
        String resource = slash < 0 ? "" : address.substring(slash + 1);
        return new Jid(bare.substring(0, Math.max(at, 0)), bare.substring(at + 1), resource);
    }

    /** The address in the form in which RFC 7622 compares it. Null gives the empty one. */
    public static Jid enforce(String text) throws StanzaError {
        Jid given = parse(text);
        if (text == null) {
            return given;
        }
        boolean emptyPart = given.domain.isEmpty() || text.startsWith("@") || text.indexOf('/') == text.length() - 1;
        String local = part(given.local, PrecisProfiles.USERNAME_CASE_MAPPED, "An address's local part");
        if (emptyPart || local.chars().anyMatch(c -> NOT_IN_LOCAL.indexOf(c) >= 0)) {
            throw malformed("The address");
        }
        return new Jid(local, domain(given.domain), resource(given.resource));
    }

    public static String resource(String text) throws StanzaError {
        return part(text, PrecisProfiles.OPAQUE_STRING, "A resource or nick");
    }

    private static String domain(String text) throws StanzaError {
        String name = text.endsWith(".") ? text.substring(0, text.length() - 1) : text;
        if (name.isEmpty() || name.startsWith(".") || name.contains("..") || name.contains("@")) {
            throw malformed("The domain");
        }
        return IP_LITERAL.matcher(name).matches() ? name : part(name, PrecisProfiles.IDN, "The domain");
    }

    private static String part(String text, PrecisProfile profile, String what) throws StanzaError {
        try {
            String enforced = isPlain(text) ? text : profile.enforce(text);
            if (Text.bytes(enforced).length <= MAX_PART_BYTES) {
                return enforced;
            }
        } catch (IllegalArgumentException e) {
            // Reported below, like one that is too long.
        }
        throw malformed(what);
    }

    /** Nearly every part is like this, and no profile changes it. */
    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < 'a' || c > 'z') && (c < '0' || c > '9') && c != '-' && c != '.') {
                return false;
            }
        }
        return true;
    }

    private static StanzaError malformed(String what) {
        return new StanzaError(
                "jid-malformed", what + " is empty, too long, or has a character that RFC 7622 forbids.");
    }

    public Jid bare() {
        return resource.isEmpty() ? this : with("");
    }

    public Jid with(String otherResource) {
        return new Jid(local, domain, otherResource);
    }

    @Override
    public String toString() {
        String bare = local.isEmpty() ? domain : local + "@" + domain;
        return resource.isEmpty() ? bare : bare + "/" + resource;
    }
}
