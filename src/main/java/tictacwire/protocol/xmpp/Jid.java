package tictacwire.protocol.xmpp;

import java.util.Locale;

/** An address: local@domain/resource, with empty strings for the parts that it lacks. */
record Jid(String local, String domain, String resource) {
    static Jid parse(String text) {
        String address = text == null ? "" : text;
        int slash = address.indexOf('/');
        String bare = (slash < 0 ? address : address.substring(0, slash)).toLowerCase(Locale.ROOT);
        int at = bare.indexOf('@');
        return new Jid(
                bare.substring(0, Math.max(at, 0)),
                bare.substring(at + 1),
                slash < 0 ? "" : address.substring(slash + 1));
    }

    Jid bare() {
        return with("");
    }

    Jid with(String otherResource) {
        return new Jid(local, domain, otherResource);
    }

    @Override
    public String toString() {
        return (local.isEmpty() ? "" : local + "@") + domain + (resource.isEmpty() ? "" : "/" + resource);
    }
}
