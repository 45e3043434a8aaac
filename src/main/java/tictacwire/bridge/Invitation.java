package tictacwire.bridge;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import tictacwire.game.Board;
import tictacwire.game.Lobby;
import tictacwire.game.Player;
import tictacwire.machine.Protocol;
import tictacwire.traffic.Services;

/**
 * Who waits behind an invite code, and the protocols in which a friend can join.
 *
 * @param options what the friend's client needs in order to ask for the same board
 */
public record Invitation(String name, String protocol, List<String> protocols, Map<String, String> options) {
    /** Call it on the loop. */
    public static Optional<Invitation> find(Services services, String code) {
        return services.hosting().lobby().inviter(code).map(player -> of(services, player));
    }

    public static Invitation of(Services services, Player player) {
        Board board = player.board();
        Map<String, String> options =
                Map.of("rows", "" + board.rows(), "cols", "" + board.cols(), "strike", "" + board.strike());
        List<String> protocols = services.catalog().all().stream()
                .filter(protocol -> services.dialer().isHosted(protocol)
                        && protocol.board(options).equals(board)
                        && Lobby.seatFor(player, protocol.facts().seats()) != null)
                .map(Protocol::id)
                .toList();
        return new Invitation(player.ticket().request().name(), player.ticket().protocol(), protocols, options);
    }
}
