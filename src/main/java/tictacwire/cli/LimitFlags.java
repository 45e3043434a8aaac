package tictacwire.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tictacwire.machine.Hosting;
import tictacwire.traffic.capture.CaptureReader;

/** The limits that an operator may need to change. */
final class LimitFlags {
    @Spec
    CommandSpec spec;

    @Option(
            names = "--max-connections",
            paramLabel = "N",
            description = "TCP and WebSocket clients at once (default: 20000, or 28 for each MB of heap if less).")
    int connections = (int) Math.min(20_000, (Runtime.getRuntime().maxMemory() >> 20) * 28);

    @Option(
            names = "--max-held",
            paramLabel = "MB",
            description = "Memory for unfinished messages, unread answers and uploads (default: a sixth of the heap).")
    int held = shareOfHeap(Integer.MAX_VALUE, 6);

    @Option(names = "--max-games", paramLabel = "N", description = "Games or rooms on one connection (default: 32).")
    int games = Hosting.GAMES_PER_CONNECTION;

    @Option(
            names = "--max-message-rate",
            paramLabel = "N",
            description = "Messages a second on /ws/play (default: 100).")
    int messageRate = 100;

    @Option(names = "--max-checks", paramLabel = "N", description = "Checks from the page at once (default: 16).")
    int checks = 16;

    @Option(
            names = "--max-upload",
            paramLabel = "MB",
            description = "The size of a capture, unpacked (default: 32, or a sixteenth of the heap if less).")
    int upload = shareOfHeap(CaptureReader.DEFAULT_MEGABYTES, 16);

    @Option(
            names = "--max-flow-history",
            paramLabel = "MB",
            description = "Memory for one flow's recording (default: 4).")
    int flowHistory = 4;

    @Option(
            names = "--max-history",
            paramLabel = "MB",
            description = "Memory for all recordings (default: 64, or an eighth of the heap if less).")
    int history = shareOfHeap(64, 8);

    @Option(
            names = "--handshake-timeout",
            paramLabel = "SECONDS",
            description = "For a client to finish its handshake (default: 120).")
    int handshakeSeconds = Hosting.HANDSHAKE_SECONDS;

    @Option(
            names = "--idle-timeout",
            paramLabel = "SECONDS",
            description = "For a client to make its move (default: 1800).")
    int idleSeconds = Hosting.IDLE_SECONDS;

    @Option(
            names = "--browser-timeout",
            paramLabel = "SECONDS",
            description = "For a browser to answer a ping (default: 60).")
    int browserSeconds = 60;

    private static int shareOfHeap(int megabytes, int divisor) {
        return (int) Math.max(1, Math.min(megabytes, (Runtime.getRuntime().maxMemory() >> 20) / divisor));
    }

    void validate() {
        requireUpload(upload);
        for (OptionSpec option : spec.options()) {
            if (option.<Integer>getValue() < 1) {
                throw new IllegalArgumentException(option.longestName() + " must be at least 1.");
            }
        }
    }

    static int requireUpload(int megabytes) {
        if (megabytes < 1 || megabytes > 1024) {
            throw new IllegalArgumentException("--max-upload must be from 1 to 1024.");
        }
        return megabytes;
    }
}
