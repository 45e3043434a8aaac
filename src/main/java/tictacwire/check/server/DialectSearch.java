package tictacwire.check.server;

import static tictacwire.wire.Side.CLIENT;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import tictacwire.check.Observation;
import tictacwire.check.server.run.Observations;
import tictacwire.check.server.run.PlayedGame;
import tictacwire.check.server.run.ServerRun;
import tictacwire.check.server.run.ServerUnderTest;
import tictacwire.check.server.run.TestClient;
import tictacwire.check.server.run.TestGame;
import tictacwire.referee.Message;

/** Plays the first game, in one dialect after another until the server understands one. */
final class DialectSearch {
    /** So many moves that the server has taken show that it reads the dialect. */
    private static final int CONVINCING_MOVES = 3;

    /** How long an unlikely dialect gets for its first answer. If that comes late, it gets a second try. */
    private static final int BRIEF_MILLIS = 300;

    /** So many dialects get the whole time-out. */
    private static final int LIKELY = 4;

    private final ServerUnderTest server;
    private final Map<String, String> given;
    private final Map<Map<String, String>, PlayedGame> tried = new LinkedHashMap<>();
    private final List<Map<String, String>> dialects;
    private Map<String, String> lostAfter;
    private boolean greets;

    /** @param given options that are not to be searched for */
    DialectSearch(ServerUnderTest server, Map<String, String> given) {
        this.server = server;
        this.given = given;
        List<Map<String, String>> known = server.hints.dialects();
        dialects = known.stream().map(this::complete).distinct().toList();
    }

    /** The game in the dialect that went best. That dialect is then the server's. */
    PlayedGame run() {
        Deque<Map<String, String>> queue = new ArrayDeque<>(dialects);
        Map<String, String> shown = null;
        while (!queue.isEmpty()) {
            Map<String, String> dialect = queue.remove();
            if (tried.containsKey(dialect)) {
                continue;
            }
            boolean likely = tried.isEmpty() || dialects.size() <= LIKELY || dialect.equals(shown);
            PlayedGame game = play(dialect, likely);
            if (!likely && game.run().observations.wasAnsweredLate()) {
                game = play(dialect, true);
            }
            if (game.run().testers().isEmpty() && !tried.isEmpty()) {
                lostAfter = List.copyOf(tried.keySet()).get(tried.size() - 1);
                break;
            }
            tried.put(dialect, game);
            if (!mayBeMisread(game)) {
                return adopt(dialect);
            }
            if (shown == null && shownBy(game) != null) {
                shown = shownBy(game);
                Map<String, String> own = shown;
                // The server's own way is the likeliest; after it, only those that differ in their ending are left.
                queue.removeIf(other -> own.keySet().stream()
                        .anyMatch(key -> !key.equals("ending") && !own.get(key).equals(other.get(key))));
                queue.addFirst(shown);
            }
        }
        Map<String, String> own = shown;
        return adopt(Collections.max(
                tried.keySet(),
                Comparator.comparing((Map<String, String> dialect) -> movesTaken(tried.get(dialect)))
                        .thenComparing(dialect -> dialect.equals(own))
                        .thenComparing(dialect -> seenIn(dialect).latest() != null)
                        .thenComparing(dialect -> seenIn(dialect).wasAnsweredLate())));
    }

    private Observations seenIn(Map<String, String> dialect) {
        return tried.get(dialect).run().observations;
    }

    /** What the search has to tell, beside the verdicts. */
    List<String> notes(PlayedGame chosen) {
        List<String> notes = new ArrayList<>();
        boolean hasChoice = server.hints.dialects().size() > 1;
        if (lostAfter != null) {
            notes.add("The server stopped listening after it was sent this dialect, which it may not speak: "
                    + name(lostAfter) + ". Name its own with --dialect, or let --run start it again.");
        } else if (chosen.run().hasHeard() && hasChoice && (chosen.started() || shownBy(chosen) != null)) {
            notes.add("Dialect: " + name(server.dialect().options())
                    + (server.dialect().closesAfterReply() ? "; one connection for each move." : "."));
        } else if (tried.size() > 1) {
            notes.add("None of " + tried.size() + " dialects got an answer that is of this protocol.");
        }
        return notes;
    }

    private String name(Map<String, String> dialect) {
        return server.protocol.options().stream()
                .filter(option -> dialect.containsKey(option.name()))
                .map(option -> option.name() + "=" + dialect.get(option.name()))
                .collect(Collectors.joining(", "));
    }

    private PlayedGame adopt(Map<String, String> dialect) {
        speak(dialect, server.dialect().closesAfterReply());
        return tried.get(dialect);
    }

    private PlayedGame play(Map<String, String> dialect, boolean likely) {
        if (!tried.isEmpty()) {
            server.target.restart();
        }
        speak(dialect, server.dialect().closesAfterReply());
        PlayedGame first = playOnce(game -> prepare(game, likely));
        if (!first.isDoubted()) {
            return first;
        }
        PlayedGame second = playOnce(game -> {
            prepare(game, likely);
            game.run.waits.bePatient();
        });
        return second.started() ? second : first;
    }

    private PlayedGame playOnce(Consumer<TestGame> prepare) {
        speak(server.dialect().options(), false);
        return PlayedGame.by(server, server.safely(), prepare, this::learnClosing, game -> {});
    }

    private void prepare(TestGame game, boolean likely) {
        if (!likely) {
            game.run.waits.shortenFirstAnswer(BRIEF_MILLIS);
        }
        game.connect();
        TestClient first = game.first();
        first.client.allowRedial(true);
        if (!first.hasHeard() && (tried.isEmpty() || greets)) {
            first.awaitAnything();
            greets = first.hasHeard();
            speak(server.dialect().options(), false);
        }
    }

    private void speak(Map<String, String> options, boolean closesAfterReply) {
        server.setDialect(new ServerUnderTest.Dialect(options, greets, closesAfterReply));
    }

    private void learnClosing(TestGame game) {
        if (server.protocol.reconnects()) {
            TestClient tester = game.first();
            tester.listenBriefly();
            speak(server.dialect().options(), !tester.isReadable());
            tester.client.allowRedial(server.dialect().closesAfterReply());
        }
    }

    /** Whether a game went wrong in a way that another dialect could mend: by silence, a close, a refusal or junk. */
    private static boolean mayBeMisread(PlayedGame game) {
        ServerRun run = game.run();
        if (run.testers().isEmpty() || game.wentWell() || movesTaken(game) >= CONVINCING_MOVES) {
            return false;
        }
        boolean spoke = game.game().first().flow.byteCount(CLIENT) > 0;
        Observation fatal = run.observations.fatal();
        if (fatal == null || fatal.received() == null) {
            return spoke;
        }
        return spoke
                && fatal.problem().cause().isEmpty()
                && (run.observations.latest().isRefusal() || !game.started());
    }

    private static int movesTaken(PlayedGame game) {
        return game.started() ? game.game().moves() : -1;
    }

    private Map<String, String> shownBy(PlayedGame game) {
        Message first = game.game().first().firstDistinctive();
        Map<String, String> dialect = first == null ? Map.of() : server.hints.dialectOf(first);
        return dialect.isEmpty() ? null : complete(dialect);
    }

    private Map<String, String> complete(Map<String, String> dialect) {
        Map<String, String> options = new HashMap<>(dialect);
        options.putAll(given);
        return options;
    }
}
