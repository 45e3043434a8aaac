package tictacwire.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.Option;
import tictacwire.check.roster.ColumnUse;
import tictacwire.check.roster.Roster;
import tictacwire.machine.Protocol;
import tictacwire.protocol.Catalog;

/** The list of running servers that {@code check} is to go through. */
final class RosterFlags {
    @Option(names = "--roster", paramLabel = "FILE", description = "A CSV of names and addresses, to check them all.")
    Path file;

    @Option(names = "--protocol", paramLabel = "ID", description = "The protocol of a roster's rows that name none.")
    String protocol;

    @Option(
            names = "--column",
            paramLabel = "USE=HEADER",
            description =
                    "Chooses a roster's column for name, first, last, protocol, address or port, by header or number.")
    Map<String, String> columns = new LinkedHashMap<>();

    void validate() {
        if (file == null && (protocol != null || !columns.isEmpty())) {
            throw new IllegalArgumentException("--protocol and --column go with --roster.");
        }
    }

    List<Roster.Row> read(Catalog catalog, Consumer<String> notes) throws IOException {
        byte[] sheet = Main.readSheet(file, "roster");
        Map<ColumnUse, String> chosen = new EnumMap<>(ColumnUse.class);
        columns.forEach((role, header) -> chosen.put(ColumnUse.parse(role), header));
        List<String> ids = catalog.games().stream().map(Protocol::id).toList();
        String usual = protocol == null ? null : catalog.game(protocol).id();
        return Roster.read(sheet, new Roster.Settings(ids, usual, chosen), notes);
    }
}
