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
        try (Jar jar = new Jar(Jar.java(quick("-XX:ArchiveClassesAtExit=" + file)), Instance.withDefaults())) {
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
        return quick(Files.exists(file) ? "-XX:SharedArchiveFile=" + file : "-Xshare:auto");
    }

    /** No test runs long enough for the optimising compiler or a concurrent collector to earn back its time. */
    private static List<String> quick(String archive) {
        return List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", archive);
    }
}
