package tictacwire.check.submissions;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files that the teacher's commands name. They show in which of a submission's folders the commands are meant to run. */
public final class NamedFiles {
    private static final Map<String, String> READ_BY_TOOL = Map.of(
            "make", "{Makefile,makefile,GNUmakefile}",
            "cmake", "CMakeLists.txt",
            "mvn", "pom.xml",
            "gradle", "build.gradle*",
            "ant", "build.xml",
            "npm", "package.json",
            "cargo", "Cargo.toml",
            "go", "{go.mod,*.go}",
            "dotnet", "*.csproj");

    private static final String BETWEEN_WORDS = "[\\s;&|()<>='\"`]+";
    private static final Set<String> BEFORE_A_FOLDER = Set.of("cd", "-C", "-cp", "-classpath");

    private final List<String> commands;

    /** Paths with wildcards. One that ends in a slash is a folder's. */
    private final Set<String> patterns = new LinkedHashSet<>();

    public NamedFiles(List<String> commands) {
        this.commands = commands;
        for (String command : commands) {
            String before = "";
            for (String word : command.split(BETWEEN_WORDS, -1)) {
                add(word.replaceFirst("^\\./", ""), BEFORE_A_FOLDER.contains(before));
                before = word;
            }
        }
    }

    private void add(String word, boolean isFolder) {
        if (READ_BY_TOOL.containsKey(word)) {
            patterns.add(READ_BY_TOOL.get(word));
        } else if (word.matches("[\\w*?][\\w*?./+-]*") && !word.contains("..") && !word.equals("*")) {
            patterns.add(isFolder && !word.endsWith("/") ? word + "/" : word);
            if (word.matches("(\\w+\\.)*\\p{Upper}\\w*")) {
                patterns.add(word.replace('.', '/') + ".{java,class}");
            }
        }
    }

    /** Whether a word is surely a file's name, and not a program's or an argument. */
    boolean namesSomeFile() {
        return patterns.stream().anyMatch(pattern -> pattern.matches(".*(\\.\\p{Alpha}+|})"));
    }

    /** The scripts that the commands name by their whole path. They are the teacher's own. */
    public List<Path> outside() {
        return commands.stream()
                .flatMap(command -> Stream.of(command.split(BETWEEN_WORDS, -1)))
                .map(File::new)
                .filter(file -> file.isAbsolute()
                        && file.isFile()
                        && (file.canExecute()
                                || file.getName().matches(".*\\.(sh|bash|py|m?js|pl|rb|java|jar|bat|cmd|ps1)")))
                .map(File::toPath)
                .toList();
    }

    /** How many of them a folder has. */
    int countIn(Path folder) {
        return (int) patterns.stream().filter(pattern -> has(folder, pattern)).count();
    }

    private static boolean has(Path path, String pattern) {
        if (pattern.isEmpty()) {
            return Files.isDirectory(path);
        }
        String[] parts = pattern.split("/+", 2);
        try (DirectoryStream<Path> matches = Files.newDirectoryStream(path, parts[0])) {
            for (Path match : matches) {
                if (parts.length == 1 ? Files.isRegularFile(match) : has(match, parts[1])) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            return false;
        }
    }

    /** Whether a command has this very name in it. */
    boolean mentions(String name) {
        return commands.stream().anyMatch(command -> isMentioned(name, command));
    }

    static boolean isMentioned(String name, String text) {
        return Pattern.compile("(?<![\\w-])" + Pattern.quote(name) + "(?![\\w-])")
                .matcher(text)
                .find();
    }
}
