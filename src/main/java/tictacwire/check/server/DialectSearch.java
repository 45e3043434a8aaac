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
import tictacwire.referee.Message;
import tictacwire.traffic.recording.Event;

/** Plays the first game, in one dialect after another until the server understands one. */
final class DialectSearch {
    /** So many moves that the server has taken show that it reads the dialect. */
    private static final int CONVINCING_MOVES = 3;

    /** How long an unlikely dialect gets for its first answer. One that comes late earns it a second try. */
    private static final int BRIEF_MILLIS = 300;

    /** So many dialects get the whole time-out. */
    private static final int LIKELY = 4;

    private final Bench bench;
    private final Map<String, String> given;
    private final Map<Map<String, String>, Played> tried = new LinkedHashMap<>();
    private final List<Map<String, String>> dialects;
    private Map<String, String> lost;

    /** @param given options that are not to be searched for */
    DialectSearch(Bench bench, Map<String, String> given) {
        this.bench = bench;
        this.given = given;
        dialects = bench.protocol.checkHints().dialects().stream()
                .map(this::complete)
                .distinct()
                .toList();
    }

    /** The game in the dialect that went best. That dialect is then the bench's. */
    Played run() {
        Deque<Map<String, String>> queue = new ArrayDeque<>(dialects);
        Map<String, String> shown = null;
        while (!queue.isEmpty()) {
            Map<String, String> dialect = queue.remove();
            if (tried.containsKey(dialect)) {
                continue;
            }
            boolean likely = tried.isEmpty() || dialects.size() <= LIKELY || dialect.equals(shown);
            Played game = play(dialect, likely);
            if (!likely && game.sitting().wasAnsweredLate()) {
                game = play(dialect, true);
            }
            if (game.sitting().probes().isEmpty() && !tried.isEmpty()) {
                lost = List.copyOf(tried.keySet()).get(tried.size() - 1);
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
                queue.removeIf(other -> !withoutEnding(other).equals(withoutEnding(own)));
                queue.addFirst(shown);
            }
        }
        Map<String, String> own = shown;
        return adopt(Collections.max(
                tried.keySet(),
                Comparator.comparing((Map<String, String> dialect) -> taken(tried.get(dialect)))
                        .thenComparing(dialect -> dialect.equals(own))
                        .thenComparing(dialect -> tried.get(dialect).sitting().latest != null)
                        .thenComparing(dialect -> tried.get(dialect).sitting().wasAnsweredLate())));
    }

    /** What the search has to tell, beside the verdicts. */
    List<String> notes(Played chosen) {
        List<String> notes = new ArrayList<>();
        if (lost != null) {
            notes.add("The server stopped listening after it was sent this dialect, which it may not speak: "
                    + name(lost) + ". Name its own with --dialect, or let --run start it again.");
        } else if (chosen.sitting().hasHeard()
                && bench.protocol.checkHints().dialects().size() > 1
                && (chosen.started() || shownBy(chosen) != null)) {
            notes.add("Dialect: " + name(bench.habits.options)
                    + (bench.habits.closesAfterReply ? "; one connection for each move." : "."));
        } else if (tried.size() > 1) {
            notes.add("None of " + tried.size() + " dialects got an answer that is of this protocol.");
        }
        return notes;
    }

    private String name(Map<String, String> dialect) {
        return bench.protocol.options().stream()
                .filter(option -> dialect.containsKey(option.name()))
                .map(option -> option.name() + "=" + dialect.get(option.name()))
                .collect(Collectors.joining(", "));
    }

    private Played adopt(Map<String, String> dialect) {
        bench.habits.options = dialect;
        return tried.get(dialect);
    }

    private Played play(Map<String, String> dialect, boolean likely) {
        if (!tried.isEmpty()) {
            bench.target.restart();
        }
        bench.habits.options = dialect;
        Played first = playOnce(sitting -> prepare(sitting, likely));
        if (!first.isDoubted()) {
            return first;
        }
        Played second = playOnce(sitting -> {
            prepare(sitting, likely);
            sitting.silence.bePatient();
        });
        return second.started() ? second : first;
    }

    private Played playOnce(Consumer<Sitting> prepare) {
        bench.habits.closesAfterReply = false;
        return Played.by(bench, bench.safely(), prepare, this::learnClosing, game -> {});
    }

    private void prepare(Sitting sitting, boolean likely) {
        if (!likely) {
            sitting.hurryFirstAnswer(BRIEF_MILLIS);
        }
        Game game = sitting.games.get(0);
        game.connect();
        Probe first = game.probes.get(0);
        first.client.allowRedial(true);
        if (!first.hasHeard() && (tried.isEmpty() || bench.habits.greets)) {
            first.awaitAnything();
            bench.habits.greets = first.hasHeard();
        }
    }

    private void learnClosing(Game game) {
        if (bench.protocol.reconnects()) {
            Probe probe = game.probes.get(0);
            probe.linger();
            bench.habits.closesAfterReply = !probe.isReadable();
            probe.client.allowRedial(bench.habits.closesAfterReply);
        }
    }

    /** Whether a game went wrong in a way that another dialect could mend: by silence, a close, a refusal or junk. */
    private static boolean mayBeMisread(Played game) {
        Sitting sitting = game.sitting();
        if (game.wentWell()
                || taken(game) >= CONVINCING_MOVES
                || sitting.probes().isEmpty()) {
            return false;
        }
        boolean spoke = sitting.probes().get(0).flow.events().stream()
                .anyMatch(event -> event.kind() == Event.Kind.DATA && event.from() == CLIENT);
        Observation fatal = sitting.fatal();
        if (fatal == null || fatal.received() == null) {
            return spoke;
        }
        return spoke && fatal.problem().cause().isEmpty() && (sitting.latest.isRefusal() || !game.started());
    }

    private static int taken(Played game) {
        return game.started() ? game.sitting().games.get(0).moves() : -1;
    }

    private Map<String, String> shownBy(Played game) {
        Message first = game.sitting().probes().get(0).firstTelltale;
        Map<String, String> dialect =
                first == null ? Map.of() : bench.protocol.checkHints().dialectOf(first);
        return dialect.isEmpty() ? null : complete(dialect);
    }

    private Map<String, String> complete(Map<String, String> dialect) {
        Map<String, String> options = new HashMap<>(dialect);
        options.putAll(given);
        return options;
    }

    private static Map<String, String> withoutEnding(Map<String, String> dialect) {
        Map<String, String> rest = new HashMap<>(dialect);
        rest.remove("ending");
        return rest;
    }
}
