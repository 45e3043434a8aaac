package tictacwire.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tictacwire.machine.Protocol;
import tictacwire.protocol.Catalog;
import tictacwire.protocol.raw.RawProtocol;
import tictacwire.traffic.capture.BadCapture;
import tictacwire.traffic.capture.CaptureReader;
import tictacwire.traffic.decode.Decoder;
import tictacwire.traffic.export.Transcript;

@Command(name = "decode", description = "Decodes the games in a pcapng or pcap file.")
final class DecodeCommand implements Callable<Integer> {
    enum Format {
        TEXT,
        JSON
    }

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The capture, which may be gzipped.")
    Path file;

    @Option(
            names = "--protocol",
            paramLabel = "ID",
            description = "Reads it as this protocol (default: recognised by content).")
    String protocol;

    @Option(
            names = "--cut",
            paramLabel = "lines|reads",
            description = "With --protocol raw, where a message ends (default: lines).")
    RawProtocol.Cutting cut;

    @Mixin
    DescriptionFlags descriptions;

    @Option(names = "--format", paramLabel = "text|json", description = "How to print it (default: text).")
    Format format = Format.TEXT;

    @Option(
            names = "--max-upload",
            paramLabel = "MB",
            description = "The largest capture to read, unpacked (default: 32).")
    int megabytes = CaptureReader.DEFAULT_MEGABYTES;

    @Override
    public Integer call() throws IOException, BadCapture {
        Catalog catalog = descriptions.catalog();
        Protocol named = protocol == null ? null : catalog.named(protocol);
        if (cut != null && !Catalog.RAW.equals(named)) {
            throw new IllegalArgumentException("--cut goes with --protocol raw.");
        }
        Protocol readAs = cut == null ? named : new RawProtocol(cut);
        CaptureReader.Games games;
        try (InputStream in = Main.open(file)) {
            games = CaptureReader.read(in, "", readAs, catalog, LimitFlags.requireUpload(megabytes));
        }
        games.notes().forEach(spec.commandLine().getErr()::println);
        Stream<Decoder.Decoded> decoded = games.flows().stream().map(Decoder::decode);
        PrintWriter out = spec.commandLine().getOut();
        if (format == Format.TEXT) {
            out.print(decoded.map(Transcript::of).collect(Collectors.joining("\n")));
        } else {
            List<?> flows = decoded.map(DecodeCommand::describe).toList();
            out.print(ResultFlags.json(Map.of("flows", flows, "notes", games.notes())));
        }
        out.flush();
        return 0;
    }

    private static Map<String, Object> describe(Decoder.Decoded decoded) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("protocol", decoded.flow().protocol().id());
        json.put("client", decoded.flow().origin().peer().toString());
        json.put("scene", decoded.scene());
        json.put("entries", decoded.entries());
        json.put("fates", decoded.all().fates());
        json.put("report", decoded.card().lines());
        return json;
    }
}
