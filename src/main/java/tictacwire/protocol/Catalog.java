package tictacwire.protocol;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tictacwire.machine.Protocol;
import tictacwire.protocol.described.DescribedProtocol;
import tictacwire.protocol.raw.RawProtocol;
import tictacwire.wire.Text;

/** The protocols of one run: the six, those that are shipped as descriptions, the user's own, and raw. */
public final class Catalog {
    public static final Protocol RAW = new RawProtocol(RawProtocol.Cutting.LINES);

    private static final List<Protocol> SHIPPED =
            Stream.of("toal", "ttts", "deitel").map(Catalog::shipped).toList();

    public static final Catalog STANDARD = new Catalog(List.of());

    private final List<Protocol> own;
    private final List<Protocol> all;

    /** @param own from the user's files; one with a shipped description's id takes its place */
    public Catalog(List<Protocol> own) {
        this.own = own;
        Stream<Protocol> shipped = SHIPPED.stream()
                .filter(protocol -> own.stream().noneMatch(other -> other.id().equals(protocol.id())));
        all = Stream.of(Protocols.ALL.stream(), own.stream(), shipped, Stream.of(RAW))
                .flatMap(Function.identity())
                .toList();
    }

    private static Protocol shipped(String id) {
        try (InputStream in = Catalog.class.getResourceAsStream("/protocols/" + id + ".yaml")) {
            return DescribedProtocol.trusted(id + ".yaml", in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** @throws IllegalArgumentException that names the file, the line, the cause and a remedy */
    public static DescribedProtocol read(String file, byte[] yaml) {
        Stream<Protocol> builtIn = Stream.concat(Protocols.ALL.stream(), Stream.of(RAW));
        return DescribedProtocol.read(file, yaml, builtIn.map(Protocol::id).toList());
    }

    public List<Protocol> all() {
        return all;
    }

    /** Those with rules, the user's own first, since they are the likeliest to be meant. */
    public List<Protocol> games() {
        return Stream.concat(own.stream(), all.stream())
                .distinct()
                .filter(protocol -> protocol.kind() != Protocol.Kind.RAW)
                .toList();
    }

    /** Whether it takes its usual port unasked. */
    public boolean listensByDefault(Protocol protocol) {
        return protocol.kind() == Protocol.Kind.BUILT_IN || own.contains(protocol);
    }

    /** Finds a protocol by its id, in any case. */
    public Protocol named(String id) {
        String wanted = id == null ? "" : id.strip();
        return all.stream()
                .filter(protocol -> protocol.id().equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        (wanted.isEmpty() ? "No protocol is named" : "'" + Text.clip(wanted, 40) + "' is no protocol")
                                + ". Choose one of "
                                + all.stream().map(Protocol::id).collect(Collectors.joining(", ")) + "."));
    }

    /** For what needs rules. */
    public Protocol game(String id) {
        Protocol protocol = named(id);
        if (protocol.kind() == Protocol.Kind.RAW) {
            throw new IllegalArgumentException(
                    "raw has no rules, so there is no game to check or to compare. Describe the protocol, and load it with --protocol-file.");
        }
        return protocol;
    }
}
