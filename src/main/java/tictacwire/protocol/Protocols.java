package tictacwire.protocol;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import tictacwire.machine.Protocol;
import tictacwire.protocol.lab7.Lab7Protocol;
import tictacwire.protocol.liang.LiangProtocol;
import tictacwire.protocol.line.LineProtocol;
import tictacwire.protocol.tlv.TlvProtocol;
import tictacwire.protocol.toenail.ToenailProtocol;
import tictacwire.protocol.xmpp.XmppProtocol;
import tictacwire.wire.Text;

/** The built-in protocols. A new one is added here and nowhere else. */
public final class Protocols {
    public static final List<Protocol> ALL = List.of(
            new LineProtocol(),
            new TlvProtocol(),
            new Lab7Protocol(),
            new ToenailProtocol(),
            new LiangProtocol(),
            new XmppProtocol());

    private Protocols() {}

    /** Finds a protocol by its id, in any case. */
    public static Protocol named(String id) {
        return among(ALL, id);
    }

    static Protocol among(List<Protocol> protocols, String id) {
        String wanted = id == null ? "" : id.strip();
        return protocols.stream()
                .filter(protocol -> protocol.id().equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        (wanted.isEmpty() ? "No protocol is named" : "'" + Text.clip(wanted, 40) + "' is no protocol")
                                + ". Choose one of "
                                + protocols.stream().map(Protocol::id).collect(Collectors.joining(", ")) + "."));
    }

    /** The protocol's options that the source has a value for, each checked against its choices. */
    public static Map<String, String> options(Protocol protocol, UnaryOperator<String> source) {
        Map<String, String> options = new HashMap<>();
        for (Protocol.Option option : protocol.options()) {
            String value = source.apply(option.name());
            if (value != null) {
                List<String> allowed =
                        option.choices().stream().map(Protocol.Choice::value).toList();
                String choice = value.strip().toLowerCase(Locale.ROOT);
                if (!allowed.contains(choice)) {
                    throw new IllegalArgumentException(
                            option.name() + " must be one of " + String.join(", ", allowed) + ".");
                }
                options.put(option.name(), choice);
            }
        }
        return options;
    }
}
