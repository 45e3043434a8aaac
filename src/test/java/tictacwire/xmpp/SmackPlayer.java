package tictacwire.xmpp;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.jivesoftware.smack.ConnectionConfiguration;
import org.jivesoftware.smack.packet.Nonza;
import org.jivesoftware.smack.packet.StandardExtensionElement;
import org.jivesoftware.smack.packet.Stanza;
import org.jivesoftware.smack.packet.XmlEnvironment;
import org.jivesoftware.smack.tcp.XMPPTCPConnection;
import org.jivesoftware.smack.tcp.XMPPTCPConnectionConfiguration;
import org.jivesoftware.smackx.disco.ServiceDiscoveryManager;
import org.jivesoftware.smackx.ping.PingManager;
import org.jxmpp.jid.impl.JidCreate;
import tictacwire.support.Wait;

/** A player built on Smack, an XMPP library that knows nothing of ours. */
final class SmackPlayer implements AutoCloseable {
    private static final String MUG = "http://jabber.org/protocol/mug";
    private static final String ROOM = "lobby@games.localhost";

    static {
        // Smack would otherwise pick up Aalto from our class path, and it only copes with the JDK's parser.
        System.setProperty("javax.xml.stream.XMLInputFactory", "com.sun.xml.internal.stream.XMLInputFactoryImpl");
    }

    private final XMPPTCPConnection connection;
    private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();

    SmackPlayer(int port) throws Exception {
        connection = new XMPPTCPConnection(XMPPTCPConnectionConfiguration.builder()
                .setXmppDomain("localhost")
                .setHostAddress(InetAddress.getLoopbackAddress())
                .setPort(port)
                .setSecurityMode(ConnectionConfiguration.SecurityMode.disabled)
                .performSaslAnonymousAuthentication()
                .build());
        connection.addSyncStanzaListener(stanza -> inbox.add(stanza.toXML().toString()), stanza -> true);
        connection.connect().login();
    }

    /** Two of them play a whole game in the standing room, and a third watches. */
    static void playAWholeGame(int port) throws Exception {
        try (SmackPlayer ann = new SmackPlayer(port);
                SmackPlayer bob = new SmackPlayer(port);
                SmackPlayer eve = new SmackPlayer(port)) {
            assertThat(PingManager.getInstanceFor(ann.connection).ping(JidCreate.from("games.localhost")))
                    .isTrue();
            assertThat(ServiceDiscoveryManager.getInstanceFor(ann.connection)
                            .discoverInfo(JidCreate.from("games.localhost"))
                            .containsFeature(MUG + "/tictactoe"))
                    .isTrue();
            ann.join("ann", "x");
            bob.join("bob", "o");
            eve.join("eve", "none");
            for (SmackPlayer player : List.of(ann, bob)) {
                player.message(
                        StandardExtensionElement.builder("start", MUG + "#user").build());
            }
            ann.await("<status>active</status>");
            int id = 0;
            for (int cell : new int[] {5, 1, 3, 2, 7}) {
                SmackPlayer mover = ++id % 2 == 1 ? ann : bob;
                mover.message(StandardExtensionElement.builder("turn", MUG + "#user")
                        .addElement(StandardExtensionElement.builder("move", MUG + "/tictactoe")
                                .addAttribute("id", "" + id)
                                .addAttribute("row", "" + ((cell - 1) / 3 + 1))
                                .addAttribute("col", "" + ((cell - 1) % 3 + 1))
                                .build())
                        .build());
                for (SmackPlayer player : List.of(ann, bob, eve)) {
                    assertThat(player.await("<move")).contains("id='" + id + "'");
                }
            }
            for (SmackPlayer player : List.of(ann, bob, eve)) {
                assertThat(player.await("<won>")).contains("<won>x</won>", "<status>inactive</status>");
            }
        }
    }

    /** Two of them use everything that a room has beside the game. */
    static void useAllOfARoom(int port) throws Exception {
        try (SmackPlayer ann = new SmackPlayer(port);
                SmackPlayer bob = new SmackPlayer(port)) {
            String club = "club@games.localhost";
            String owner = "<iq type='%s' id='o' to='" + club + "'><query xmlns='" + MUG + "#owner'>%s</query></iq>";
            String enter =
                    "<presence to='" + club + "/%s'><game xmlns='" + MUG + "' var='" + MUG + "/tictactoe'/></presence>";
            String through = "<message to='" + club + "'><game xmlns='" + MUG + "#user'><%s to='%s'/></game></message>";
            ann.raw(enter.formatted("ann")).await("created");
            ann.raw(
                            owner.formatted(
                                    "set",
                                    "<options/><state xmlns='" + MUG
                                            + "/tictactoe'><next>o</next><board><field row='1' col='2'>x</field></board></state>"))
                    .await("col='2'");
            ann.raw(through.formatted("invite", "nobody@localhost/x")).await("item-not-found");
            ann.raw(through.formatted("invite", bob.connection.getUser()));
            bob.await("<invited");
            bob.raw(through.formatted("decline", ann.connection.getUser()));
            ann.await("<declined");
            bob.raw(enter.formatted("bob")).raw(enter.formatted("robert"));
            ann.await("nick='robert'");
            ann.send(ann.connection
                    .getStanzaFactory()
                    .buildMessageStanza()
                    .to(club + "/robert")
                    .setBody("psst")
                    .build());
            assertThat(bob.await("psst")).contains(club + "/ann");
            bob.send(bob.connection
                    .getStanzaFactory()
                    .buildMessageStanza()
                    .to(club)
                    .ofType(org.jivesoftware.smack.packet.Message.Type.groupchat)
                    .setBody("hello")
                    .build());
            ann.await("hello");
            ServiceDiscoveryManager.getInstanceFor(bob.connection).addFeature("urn:example:bob");
            assertThat(ServiceDiscoveryManager.getInstanceFor(ann.connection)
                            .discoverInfo(JidCreate.from(club + "/robert"))
                            .containsFeature("urn:example:bob"))
                    .isTrue();
            ann.raw(owner.formatted("set", "<item role='o' nick='robert'/>"))
                    .raw(owner.formatted(
                            "set",
                            "<item affiliation='member' jid='"
                                    + bob.connection.getUser().asBareJid() + "'/>"));
            assertThat(bob.await("affiliation='member'")).contains("role='o'");
            ann.raw(owner.formatted("set", "<save/>"));
            bob.await("<saved");
            ann.raw(owner.formatted("get", "<load/>"));
            bob.await("<invited");
            bob.raw(enter.formatted("bob")).await("role='o'");
            ann.raw(owner.formatted(
                    "set",
                    "<item affiliation='owner' jid='" + bob.connection.getUser().asBareJid() + "'/>"));
            bob.await("affiliation='owner'");
        }
    }

    private SmackPlayer raw(String xml) throws Exception {
        connection.sendNonza(new Nonza() {
            @Override
            public String getNamespace() {
                return "jabber:client";
            }

            @Override
            public String getElementName() {
                return "stanza";
            }

            @Override
            public CharSequence toXML(XmlEnvironment environment) {
                return xml;
            }
        });
        return this;
    }

    private void join(String nick, String role) throws Exception {
        send(connection
                .getStanzaFactory()
                .buildPresenceStanza()
                .to(ROOM + "/" + nick)
                .addExtension(StandardExtensionElement.builder("game", MUG)
                        .addAttribute("var", MUG + "/tictactoe")
                        .build())
                .build());
        await(ROOM + "/" + nick);
        send(connection
                .getStanzaFactory()
                .buildPresenceStanza()
                .to(ROOM)
                .addExtension(StandardExtensionElement.builder("game", MUG)
                        .addElement(StandardExtensionElement.builder("item", MUG)
                                .addAttribute("role", role)
                                .build())
                        .build())
                .build());
        await(ROOM + "/" + nick);
    }

    private void message(StandardExtensionElement payload) throws Exception {
        send(connection
                .getStanzaFactory()
                .buildMessageStanza()
                .to(ROOM)
                .addExtension(payload)
                .build());
    }

    private void send(Stanza stanza) throws Exception {
        connection.sendStanza(stanza);
    }

    private String await(String text) {
        return Wait.value(() -> Stream.generate(inbox::poll)
                .takeWhile(Objects::nonNull)
                .filter(xml -> xml.contains(text))
                .findFirst()
                .orElse(null));
    }

    @Override
    public void close() {
        connection.disconnect();
    }
}
