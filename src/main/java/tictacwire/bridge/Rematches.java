package tictacwire.bridge;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tictacwire.game.Ticket;
import tictacwire.traffic.recording.Flow;
import tictacwire.traffic.recording.Flows;

/** Notices that a person asks for a further game, and tells the flow of their last opponent. Use it on the loop. */
final class Rematches {
    /** Far more than a class has. */
    private static final int MAX_PLAYERS = 2000;

    private final Flows flows;
    private final Map<List<String>, Ticket> latest = new LinkedHashMap<>();

    Rematches(Flows flows) {
        this.flows = flows;
    }

    void opened(PlayRequest request, Ticket ticket) {
        // With another invite, the player waits for someone else.
        String invite = Objects.requireNonNullElse(request.invite(), "");
        if (ticket == null
                || !request.wantsPerson()
                || (request.player() == null && request.name().isEmpty() && invite.isEmpty())) {
            return;
        }
        List<String> key = request.player() != null
                ? List.of(request.player(), invite)
                : List.of(request.peer().host(), request.name(), invite);
        Ticket before = latest.remove(key);
        latest.put(key, ticket);
        if (latest.size() > MAX_PLAYERS) {
            latest.remove(latest.keySet().iterator().next());
        }
        Ticket opponent = before == null ? null : before.opponent();
        Flow other = opponent == null ? null : flows.get(opponent.id());
        if (other != null) {
            other.setRematch(ticket);
        }
    }
}
