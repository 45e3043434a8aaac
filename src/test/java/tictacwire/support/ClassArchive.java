package tictacwire.support;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The jar's classes, loaded once and saved by the JVM. Each further start then takes less CPU. */
final class ClassArchive {
    static final List<String> FLAGS = create();

    private ClassArchive() {}

    private static List<String> create() {
        Path file = Path.of("target/classes-" + ProcessHandle.current().pid() + ".jsa")
                .toAbsolutePath();
        file.toFile().deleteOnExit();
        // No test runs long enough for the optimising compiler to earn back its time.
        String quick = "-XX:TieredStopAtLevel=1";
        try (Jar jar = new Jar(Jar.java(List.of(quick, "-XX:ArchiveClassesAtExit=" + file)), Instance.withDefaults())) {
            jar.text("");
            jar.text("metrics");
            jar.tcpPort("line");
            for (String id : List.of("line", "xmpp")) {
                try (Gamer gamer = jar.play("protocol=" + id)) {
                    gamer.playOut();
                    jar.watch(gamer.flow());
                }
            }
            jar.process.destroy();
            jar.process.onExit().join();
        }
        return Files.exists(file) ? List.of(quick, "-XX:SharedArchiveFile=" + file) : List.of(quick);
    }
}
