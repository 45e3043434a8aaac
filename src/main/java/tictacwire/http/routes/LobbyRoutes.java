package tictacwire.http.routes;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tictacwire.bridge.Invitation;
import tictacwire.game.Level;
import tictacwire.game.Lobby;
import tictacwire.game.Player;
import tictacwire.http.json.Json;
import tictacwire.traffic.Services;

/** Who is waiting for a game. */
public final class LobbyRoutes {
    private static final int MAX_LISTED = 50;

    private final Services services;

    public LobbyRoutes(Services services) {
        this.services = services;
    }

    public void addTo(RoutesConfig routes) {
        routes.get(
                "/api/waiting", context -> Json.respond(context, services.loop().ask(this::waiting)));
        routes.post("/api/waiting/{id}/bot", this::giveBot);
        routes.get("/api/invites/{code}", context -> {
            String code = context.pathParam("code");
            Optional<Invitation> found = services.loop().ask(() -> Invitation.find(services, code));
            String nobody = "Nobody is waiting behind this invite now.";
            Json.respond(context, found.orElseThrow(() -> new HttpResponseException(404, nobody)));
        });
    }

    private List<Map<String, Object>> waiting() {
        return services.hosting().lobby().waitingRawClients().stream()
                .limit(MAX_LISTED)
                .map(player -> Map.<String, Object>of(
                        "id", player.ticket().id(), "invitation", Invitation.of(services, player)))
                .toList();
    }

    /** Open to all, like playing that client: it has asked for whoever comes next. */
    private void giveBot(Context context) {
        String id = context.pathParam("id");
        Level level = context.queryParam("level") == null ? services.level() : Level.parse(context.queryParam("level"));
        services.loop().ask(() -> {
            Lobby lobby = services.hosting().lobby();
            Player player = lobby.waitingRawClients().stream()
                    .filter(one -> one.ticket().id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> new HttpResponseException(404, "That client is no longer waiting."));
            lobby.seatWithBot(player, services.bot(level));
            return player;
        });
        context.status(204);
    }
}
