package tictacwire.net.address;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tictacwire.wire.Text;

/** A host and a port, not yet resolved. */
public record Address(String host, int port) {
    public static final int MAX_PORT = 65535;

    private static final Pattern IPV4 =
            Pattern.compile("((25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(25[0-5]|2[0-4]\\d|1?\\d?\\d)");
    private static final Pattern FORM =
            Pattern.compile("(?:\\[(?<v6>[\\w:.%-]+)]|(?<name>[\\p{L}\\p{N}._-]*))(?:(?: ?: ?| )(?<port>\\S*))?");

    /** Takes an address as people type it: with spaces or {@code tcp://}, in brackets, or without a host or port. */
    public static Address parse(String typed, int defaultPort) {
        String text = typed.replaceAll("[\\s\\u00a0]+", " ")
                .strip()
                .replaceFirst("(?i)^tcp: ?//", "")
                .replaceFirst("/$", "")
                .replaceFirst("^\\[([^:\\]]*(?::[^:\\]]*)?)]", "$1")
                .strip();
        String shown = "'" + Text.clip(typed.strip(), 80) + "'";
        if (text.contains("://")) {
            throw new IllegalArgumentException(shown + " is a URL. Give the game server's TCP address as HOST:PORT.");
        }
        if (text.matches("[\\p{XDigit}.]*:[\\p{XDigit}.]*:[\\p{XDigit}:.]*(%\\w+)?")) {
            return new Address(text, defaultPort);
        }
        Matcher form = FORM.matcher(text.matches("\\d+") ? ":" + text : text);
        if (text.isEmpty() || text.length() > 300 || !form.matches()) {
            int example = defaultPort > 0 ? defaultPort : 4000;
            throw new IllegalArgumentException(shown + " is no address. Write HOST:PORT, such as localhost:" + example
                    + " or [::1]:" + example + ".");
        }
        String host = form.group("v6") != null ? form.group("v6") : form.group("name");
        int port = form.group("port") == null ? defaultPort : Text.number(form.group("port"));
        if (port < 1 || port > MAX_PORT) {
            throw new IllegalArgumentException("The port in " + shown + " must be a number from 1 to 65535.");
        }
        return new Address(host.isEmpty() ? "localhost" : host, port);
    }

    public static Address of(InetSocketAddress socket) {
        return new Address(socket.getAddress().getHostAddress(), socket.getPort());
    }

    /** Whether resolving needs no look-up. */
    public boolean isLiteral() {
        return host.contains(":") || IPV4.matcher(host).matches();
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host.replace("0:0:0:0:0:0:0:1", "::1") + "]" : host) + ":" + port;
    }
}
