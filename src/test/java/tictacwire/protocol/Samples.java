package tictacwire.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import tictacwire.machine.Protocol;
import tictacwire.support.Tcp;
import tictacwire.traffic.decode.Decoder;
import tictacwire.traffic.decode.Entry;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;

/** A literal conversation in each protocol. Lines alternate as they are marked: C the client, S the server. */
public final class Samples {
    private static final String STREAM =
            "<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' version='1.0'>";
    private static final String MUG = "http://jabber.org/protocol/mug";

    public static final Map<String, List<String>> BY_NAME = new TreeMap<>(Map.of(
            "line",
                    List.of(
                            "SWELCOME TO TICTACTOE! PLAYER IS O\r\n",
                            "SBOARD IS ....X....\r\n",
                            "SYOUR TURN\r\n",
                            "C2\r\n",
                            "SBOARD IS XO..X....\r\n",
                            "SYOUR TURN\r\n",
                            "C9\n",
                            "SBOARD IS XO.XX...O\r\n",
                            "SYOUR TURN\r\n",
                            "C6\r\n",
                            "SBOARD IS XO.XXOX.O\r\n",
                            "SSERVER WINS\r\n"),
            "tlv",
                    List.of(
                            "C0,13,1,1,0,0,0,0,1,0,0,0,0",
                            "C0,13,1,1,0,0,0,0,1,0,0,0,0",
                            "S0,13,2,2,2,0,0,0,1,0,0,0,0",
                            "S0,13,2,2,2,0,0,0,1,0,0,0,0"),
            "tlv list",
                    List.of("C[0, 13, 5, 1, 2, 0, 1, 1, 1, 0, 2, 0, 0]", "S[0, 13, 6, 2, 2, 0, 1, 1, 1, 2, 2, 0, 0]"),
            "tlv binary",
                    List.of(
                            "C" + Tcp.ints(0, 13, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0),
                            "S" + Tcp.ints(0, 13, 2, 2, 2, 0, 0, 0, 1, 0, 0, 0, 0)),
            "lab7",
                    Stream.of(
                                    "C05 00 00 00 00",
                                    "S05 01 01 31 01",
                                    "C05 02 01 35 01",
                                    "S05 03 01 32 01",
                                    "C05 04 01 33 01",
                                    "S05 05 01 34 01",
                                    "C05 06 01 37 01",
                                    "S05 07 02 00 01")
                            .map(line -> line.charAt(0) + Tcp.hex(line.substring(1)))
                            .toList(),
            "toenail",
                    List.of(
                            "CCONN\n",
                            "SCSID:9AF\n",
                            "CCSID:9AF\r\n",
                            "SCONF\n",
                            "CPLAY:9AF\n",
                            "SPLAY:9AF\n",
                            "SCONN:9AF:6BE:X\n",
                            "STURN:9AF:6BE:0\n",
                            "CTURN:9AF:6BE:3\n",
                            "SCONF:9AF:6BE:3\n",
                            "SENDG:9AF:6BE:W\n",
                            "SDCON:9AF:6BE:0\n"),
            "toenail bare",
                    List.of(
                            "CCONN",
                            "SCSID:8CD",
                            "CCSID:8CD",
                            "SCONF",
                            "CPLAY:8CD",
                            "SPLAY:8CD",
                            "SPLAY:8CD:6BE:O",
                            "STURN:8CD:6BE:3",
                            "CDCON:8CD",
                            "SDCON:8CD:6BE",
                            "SDCON:8CD"),
            "liang",
                    List.of(
                            "S" + Tcp.ints(1),
                            "S" + Tcp.ints(1),
                            "C" + Tcp.ints(0, 0),
                            "S" + Tcp.ints(4, 1, 0),
                            "C" + Tcp.ints(0, 1),
                            "S" + Tcp.ints(4, 1, 1),
                            "C" + Tcp.ints(0, 2),
                            "S" + Tcp.ints(1)),
            "xmpp",
                    List.of(
                            "C<?xml version='1.0'?>",
                            "C" + STREAM,
                            "S" + STREAM,
                            "S<stream:features><mechanisms><mechanism>ANONYMOUS</mechanism></mechanisms></stream:features>",
                            "C<auth mechanism='ANONYMOUS'/>",
                            "S<success/>",
                            "C" + STREAM,
                            "S" + STREAM,
                            "S<stream:features/>",
                            "C<iq type='set' id='>'><bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/></iq>",
                            "S<iq type='result' id='>'><bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'><jid><![CDATA[a@b/<c>]]></jid></bind></iq>",
                            "C<presence to='r@g/ann'><game xmlns='" + MUG + "'/></presence>",
                            "S<presence from='r@g/ann'><game xmlns='" + MUG + "'><item role='x'/></game></presence>",
                            "S<presence from='r@g'><game xmlns='" + MUG
                                    + "'><status>active</status><state><rows>3</rows><cols>3</cols><strike>3</strike><next>x</next><board/></state></game></presence>",
                            "C<message to='r@g'><turn><move id='1' row='2' col='2'/></turn></message>",
                            "S<message from='r@g/ann'><turn><move id='1' row='2' col='2'/></turn></message>",
                            "C</stream:stream>")));

    private Samples() {}

    public static Set<String> names() {
        return BY_NAME.keySet();
    }

    public static Protocol protocol(String name) {
        return Catalog.STANDARD.named(name.replaceFirst(" .*", ""));
    }

    /** Each line is one read, a millisecond after the last. */
    public static Flow flow(Protocol protocol, List<String> reads) {
        Flow flow = new Flow(protocol, new Flow.Origin(Flow.Source.TCP, "", null, null, false));
        long micros = 1_700_000_000_000_000L;
        flow.record(new Event(Event.Kind.CONNECT, CLIENT, micros, 1, Event.NO_BYTES, null));
        for (String read : reads) {
            micros += 1000;
            flow.record(new Event(
                    Event.Kind.DATA,
                    read.charAt(0) == 'C' ? CLIENT : SERVER,
                    micros,
                    1,
                    read.substring(1).getBytes(ISO_8859_1),
                    null));
        }
        flow.record(new Event(Event.Kind.CLOSE, CLIENT, micros, 1, Event.NO_BYTES, null));
        flow.seal();
        return flow;
    }

    public static List<Entry.WireMessage> messages(Flow flow) {
        return Decoder.decode(flow).entries().stream()
                .filter(Entry.WireMessage.class::isInstance)
                .map(Entry.WireMessage.class::cast)
                .toList();
    }

    /** The messages in the form of a sample's lines. */
    public static List<String> lines(Flow flow) {
        return messages(flow).stream()
                .map(said -> (said.from() == CLIENT ? "C" : "S") + Tcp.hex(said.hex()))
                .toList();
    }
}
