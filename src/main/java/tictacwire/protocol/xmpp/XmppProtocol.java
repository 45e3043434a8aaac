package tictacwire.protocol.xmpp;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import tictacwire.game.Board;
import tictacwire.game.Seat;
import tictacwire.machine.BuiltInProtocol;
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
import tictacwire.wire.Framer;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** Tic-tac-toe over XMPP Multi-User Gaming. */
public final class XmppProtocol extends BuiltInProtocol {
    /** The client setting that names the game service's domain. */
    public static final String SERVICE = "service";
    /** The client setting that names the domain to log in to; by default the service's parent. */
    public static final String LOGIN_DOMAIN = "domain";

    public static final String DEFAULT_SERVICE = "games." + XmppServer.DOMAIN;

    private static final String BLURB = "XML stanzas in a room, with spectators and boards up to 10x10.";
    private static final Facts FACTS = new Facts("xmpp", "XMPP gaming", BLURB, 5222, 2, Seat.EITHER, false, "");

    public XmppProtocol() {
        super(FACTS, XmppReferee::new, XmppProtocol::newClient, XmppScenarios::new);
    }

    @Override
    public Framer framer(Side from) {
        return new XmlFramer();
    }

    private static Client<?> newClient(Protocol protocol, Setup setup) {
        String service = setup.option(SERVICE, DEFAULT_SERVICE);
        String domain = setup.option(LOGIN_DOMAIN, service.substring(service.indexOf('.') + 1));
        return new XmppClient(protocol, setup, service, domain);
    }

    @Override
    public Server.Factory host(Hosting hosting) {
        OnlineUsers users = new OnlineUsers();
        GameService service = new GameService(DEFAULT_SERVICE, hosting, users);
        AtomicLong ids = new AtomicLong(0x1000 + hosting.lobby().random().nextInt(0x8000));
        return ticket -> new XmppServer(this, hosting, ticket, service, users, Long.toHexString(ids.incrementAndGet()));
    }

    @Override
    public List<Option> options() {
        List<Choice> sizes =
                ConfigForm.SIZES.stream().map(size -> new Choice(size, size)).toList();
        List<Choice> openers =
                List.of(new Choice("any", "Either"), new Choice("x", "I do"), new Choice("o", "They do"));
        List<Choice> entries = List.of(new Choice("game", "A game"), new Choice("rooms", "The room list"));
        return List.of(
                new Option("rows", "Rows", sizes),
                new Option("cols", "Columns", sizes),
                new Option("strike", "In a row", sizes),
                new Option("first", "First move", openers),
                new Option("entry", "Begin with", entries));
    }

    @Override
    public Board board(Map<String, String> options) {
        ToIntFunction<String> size = name -> Text.number(options.getOrDefault(name, "3"));
        return Board.empty(size.applyAsInt("rows"), size.applyAsInt("cols"), size.applyAsInt("strike"));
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
}
