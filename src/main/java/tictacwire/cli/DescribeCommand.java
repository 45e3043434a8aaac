package tictacwire.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tictacwire.protocol.described.DescribedProtocol;

@Command(name = "describe", description = "Checks a protocol's description, and prints sample games.")
final class DescribeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The description, in YAML.")
    Path file;

    @Override
    public Integer call() throws IOException {
        DescribedProtocol protocol = DescriptionFlags.read(file);
        PrintWriter out = spec.commandLine().getOut();
        out.print(protocol.id() + ": " + protocol.facts().title() + ". The description is valid.\n\n"
                + protocol.sampleGames());
        out.flush();
        return 0;
    }
}
