package tictacwire.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import tictacwire.support.Wait;

/** What the garbage collector of a started jar has done so far, by its log. */
record CollectorLog(double pauseMillis, double freedMegabytes) {
    private static final Path FILE = Path.of("target/gc.log").toAbsolutePath();
    static final String FLAG = "-Xlog:gc:file=" + FILE + "::filecount=0";
    private static final Pattern PAUSE = Pattern.compile("Pause .* (\\d+)M->(\\d+)M\\(\\d+M\\) ([\\d.]+)ms");

    static CollectorLog read() {
        double pauses = 0;
        double freed = 0;
        for (MatchResult pause : PAUSE.matcher(Wait.unchecked(() -> Files.readString(FILE)))
                .results()
                .toList()) {
            freed += Integer.parseInt(pause.group(1)) - Integer.parseInt(pause.group(2));
            pauses += Double.parseDouble(pause.group(3));
        }
        return new CollectorLog(pauses, freed);
    }
}
