package tictacwire.protocol;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import tictacwire.machine.Protocol;
import tictacwire.protocol.lab7.Lab7Protocol;
import tictacwire.protocol.liang.LiangProtocol;
import tictacwire.protocol.line.LineProtocol;
import tictacwire.protocol.tlv.TlvProtocol;
import tictacwire.protocol.toenail.ToenailProtocol;
import tictacwire.protocol.xmpp.XmppProtocol;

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
