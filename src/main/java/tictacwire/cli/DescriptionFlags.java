package tictacwire.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import tictacwire.machine.Protocol;
import tictacwire.protocol.Catalog;
import tictacwire.protocol.described.DescribedProtocol;

/** The flag that loads descriptions, for each command that knows protocols. */
final class DescriptionFlags {
    private static final int MAX_BYTES = 1 << 20;

    @Option(
            names = "--protocol-file",
            paramLabel = "FILE",
            split = ",",
            hideParamSyntax = true,
            description = "A protocol's description, in YAML.")
    List<Path> files = new ArrayList<>();

    Catalog catalog() throws IOException {
        List<Protocol> own = new ArrayList<>();
        for (Path file : files) {
            Protocol protocol = read(file);
            if (own.stream().anyMatch(other -> other.id().equals(protocol.id()))) {
                throw new IllegalArgumentException(
                        file + ": Another file has the id " + protocol.id() + " too. Change one of them.");
            }
            own.add(protocol);
        }
        return new Catalog(own);
    }

    static DescribedProtocol read(Path file) throws IOException {
        try (InputStream in = Main.open(file)) {
            return Catalog.read(file.toString(), in.readNBytes(MAX_BYTES));
        }
    }
}
