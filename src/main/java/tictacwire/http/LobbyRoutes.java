package tictacwire.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.util.List;
import java.util.Map;
import tictacwire.bridge.Invitation;
import tictacwire.game.Level;
import tictacwire.game.Lobby;
import tictacwire.game.Player;
import tictacwire.traffic.Exchange;

/** Who is waiting for a game. */
final class LobbyRoutes {
    private static final int MAX_LISTED = 50;

    private final Exchange exchange;

    LobbyRoutes(Exchange exchange) {
        this.exchange = exchange;
    }

    void addTo(RoutesConfig routes) {
        routes.get(
                "/api/waiting", context -> Json.respond(context, exchange.loop().ask(this::waiting)));
        routes.post("/api/waiting/{id}/bot", this::giveBot);
        routes.get("/api/invites/{code}", context -> {
            String code = context.pathParam("code");
            Json.respond(
                    context,
                    exchange.loop()
                            .ask(() -> Invitation.find(exchange, code))
                            .orElseThrow(
                                    () -> new HttpResponseException(404, "Nobody is waiting behind this invite now.")));
        });
    }

    private List<Map<String, Object>> waiting() {
        return exchange.hosting().lobby().waitingRawClients().stream()
                .limit(MAX_LISTED)
                .map(player -> Map.<String, Object>of(
                        "id", player.ticket().id(), "invitation", Invitation.of(exchange, player)))
                .toList();
    }

    /** Open to all, like playing that client: it has asked for whoever comes next. */
    private void giveBot(Context context) {
        String id = context.pathParam("id");
        Level level = context.queryParam("level") == null ? exchange.level() : Level.parse(context.queryParam("level"));
        exchange.loop().ask(() -> {
            Lobby lobby = exchange.hosting().lobby();
            Player player = lobby.waitingRawClients().stream()
                    .filter(one -> one.ticket().id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> new HttpResponseException(404, "That client is no longer waiting."));
            lobby.seatWithBot(player, exchange.bot(level));
            return player;
        });
        context.status(204);
    }
}
