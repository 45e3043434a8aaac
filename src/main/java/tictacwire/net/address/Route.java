package tictacwire.net.address;

import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.function.Predicate;

/**
 * Where a connection is to go.
 *
 * @param allowed judges each address that the name resolves to; only those that it passes are dialled
 * @param hosted whether this is one of our own servers
 */
public record Route(Address address, Predicate<InetAddress> allowed, boolean hosted) {
    public static Route to(Address address) {
        return new Route(address, any -> true, false);
    }

    public static String forbidden(Address address) {
        return "You may not name " + address
                + ". Open the link with the key that the server printed, or have it started with --allow-upstream for that address.";
    }

    /** May block on a name look-up. */
    public List<InetSocketAddress> resolve() throws Unreachable {
        try {
            List<InetSocketAddress> found = lookUp().stream()
                    .filter(allowed)
                    .map(ip -> new InetSocketAddress(ip, address.port()))
                    .toList();
            if (found.isEmpty()) {
                throw new Unreachable("forbidden", forbidden(address));
            }
            return found;
        } catch (UnknownHostException e) {
            throw new Unreachable(
                    "unresolvable", "The name " + address.host() + " could not be resolved. Check its spelling.");
        }
    }

    /** A server on this machine may listen on either loopback address, whatever the hosts file lists. */
    private List<InetAddress> lookUp() throws UnknownHostException {
        if (address.host().equalsIgnoreCase("localhost")) {
            return Loopbacks.BOTH;
        }
        // In brackets, text that is no IPv6 address is refused and not looked up as a name.
        return List.of(
                InetAddress.getAllByName(address.host().contains(":") ? "[" + address.host() + "]" : address.host()));
    }

    /** Explains why a connection attempt failed. */
    public Unreachable explain(Throwable cause) {
        if (cause instanceof SocketTimeoutException) {
            String advice = "Is the machine up, and the port open in its firewall?";
            return new Unreachable("unreachable", address + " did not answer the connection attempt. " + advice);
        }
        if (cause instanceof ConnectException) {
            return new Unreachable(
                    "refused", address + " refused the connection. Is the server running, and on that port?");
        }
        return new Unreachable("unreachable", "Could not connect to " + address + ": " + cause.getMessage() + ".");
    }
}
