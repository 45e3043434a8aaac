package tictacwire.protocol.xmpp;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import tictacwire.game.Board;
import tictacwire.game.Seat;
import tictacwire.game.Ticket;
import tictacwire.machine.CheckHints;
import tictacwire.machine.Client;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.machine.Setup;
import tictacwire.protocol.xmpp.client.XmppClient;
import tictacwire.protocol.xmpp.referee.XmppReferee;
import tictacwire.protocol.xmpp.rooms.ConfigForm;
import tictacwire.protocol.xmpp.rooms.GameService;
import tictacwire.protocol.xmpp.stream.Ns;
import tictacwire.protocol.xmpp.stream.SecretMasker;
import tictacwire.protocol.xmpp.stream.XmlFramer;
import tictacwire.referee.Message;
import tictacwire.referee.Referee;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** Tic-tac-toe over XMPP Multi-User Gaming. */
public final class XmppProtocol implements Protocol {
    /** The client setting that names the game service's domain. */
    public static final String SERVICE = "service";
    /** The client setting that names the domain to log in to; by default the service's parent. */
    public static final String LOGIN_DOMAIN = "domain";

    public static final String DEFAULT_SERVICE = "games." + XmppServer.DOMAIN;

    private static final Facts FACTS = new Facts(
            "xmpp",
            "XMPP gaming",
            "XML stanzas in a room, with spectators and boards up to 10x10.",
            5222,
            2,
            Seat.EITHER,
            false,
            "");

    @Override
    public Facts facts() {
        return FACTS;
    }

    @Override
    public Framer framer(Side from) {
        return new XmlFramer(XmlFramer.MAX_STANZA, XmlFramer.MAX_DEPTH);
    }

    @Override
    public Referee referee() {
        return new XmppReferee();
    }

    @Override
    public Client<?> client(Setup setup) {
        String service = setup.option(SERVICE, DEFAULT_SERVICE);
        String domain = setup.option(LOGIN_DOMAIN, service.substring(service.indexOf('.') + 1));
        return new XmppClient(this, setup, service, domain);
    }

    @Override
    public Function<Ticket, Server<?>> host(Hosting hosting) {
        OnlineUsers users = new OnlineUsers();
        GameService service = new GameService(DEFAULT_SERVICE, hosting, users);
        AtomicLong ids = new AtomicLong(0x1000 + hosting.lobby().random().nextInt(0x8000));
        return ticket -> new XmppServer(this, hosting, ticket, service, users, Long.toHexString(ids.incrementAndGet()));
    }

    @Override
    public List<Option> options() {
        List<Choice> sizes =
                ConfigForm.SIZES.stream().map(size -> new Choice(size, size)).toList();
        return List.of(
                new Option("rows", "Rows", sizes),
                new Option("cols", "Columns", sizes),
                new Option("strike", "In a row", sizes),
                new Option(
                        "first",
                        "First move",
                        List.of(new Choice("any", "Either"), new Choice("x", "I do"), new Choice("o", "They do"))),
                new Option(
                        "entry",
                        "Begin with",
                        List.of(new Choice("game", "A game"), new Choice("rooms", "The room list"))));
    }

    @Override
    public Board board(Map<String, String> options) {
        return Board.empty(
                Text.number(options.getOrDefault("rows", "3")),
                Text.number(options.getOrDefault("cols", "3")),
                Text.number(options.getOrDefault("strike", "3")));
    }

    /** Any chat is XMPP too. */
    @Override
    public int evidence(Message message) {
        return message.isDistinctive() && message.text().contains(Ns.MUG) ? PROOF : 0;
    }

    @Override
    public UnaryOperator<byte[]> masker() {
        return new SecretMasker();
    }

    @Override
    public CheckHints checkHints() {
        return new XmppScenarios();
    }
}
