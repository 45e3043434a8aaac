package tictacwire.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tictacwire.host.ComponentLink;
import tictacwire.host.ProtocolPort;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.net.Fatal;
import tictacwire.net.address.Address;
import tictacwire.protocol.Catalog;
import tictacwire.protocol.tlv.TlvProtocol;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Text;

/** The server's flags. */
@Command(
        name = "tictacwire",
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        subcommands = {CheckCommand.class, DecodeCommand.class, DescribeCommand.class},
        description = "Serves tic-tac-toe in six classroom protocols, and shows every byte live.",
        footer = {
            "",
            "Protocol ids: line, tlv, lab7, toenail, liang, xmpp; toal, ttts, deitel; raw.",
            "Each flag can be set as TICTACWIRE_<FLAG>, with commas between several values."
        })
final class ServeCommand implements Callable<Integer> {
    static final int DEFAULT_PORT = 7070;

    @Spec
    CommandSpec spec;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where to listen (default: 127.0.0.1). With 0.0.0.0, other machines can connect.")
    String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "PORT", description = "The page's port (default: 7070). 0 is any free one.")
    Integer port;

    @Option(
            names = "--tcp-port",
            paramLabel = "ID=PORT|off",
            split = ",",
            hideParamSyntax = true,
            description = "A protocol's TCP port.")
    List<String> tcpPorts = new ArrayList<>();

    @Option(
            names = "--upstream",
            paramLabel = "ID=HOST:PORT",
            split = ",",
            hideParamSyntax = true,
            description = "A server to use in place of the hosted one.")
    List<String> upstreams = new ArrayList<>();

    @Option(
            names = "--bot",
            paramLabel = "random|easy|medium|perfect",
            description = "The bot's strength unless a player chooses (default: medium).")
    String bot = "medium";

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seeds the random choices, so that a run can be repeated.")
    Long seed;

    @Option(names = "--key", paramLabel = "KEY", description = "The teacher's key (default: a random one).")
    String key;

    @Option(names = "--public-url", paramLabel = "URL", description = "The page's address behind a proxy.")
    String publicUrl;

    @Option(
            names = "--allow-origin",
            paramLabel = "URL",
            split = ",",
            hideParamSyntax = true,
            description = "Another site whose pages may connect.")
    List<String> origins = new ArrayList<>();

    @Option(
            names = "--allow-upstream",
            paramLabel = "CIDR",
            split = ",",
            hideParamSyntax = true,
            description = "Addresses that anyone may name on the page.")
    List<String> allowedUpstreams = new ArrayList<>();

    @Option(
            names = "--tlv-resend",
            description = "Makes the tlv server resend without a request, as its specification says.")
    boolean tlvResend;

    @Option(names = "--no-chat", description = "Turns off chat and private messages in xmpp rooms.")
    boolean noChat;

    @Option(
            names = "--xmpp-component",
            paramLabel = "HOST:PORT",
            description = "Attaches the game service to this XMPP server (XEP-0114).")
    String component;

    @Option(names = "--xmpp-secret", paramLabel = "SECRET", description = "The component's secret.")
    String secret;

    @Mixin
    DescriptionFlags descriptions;

    @Mixin
    XmppFlags xmpp;

    @Mixin
    LimitFlags limits;

    // Picocli's own two are named through variables, which are off so that a secret may hold a dollar sign.
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = picocli.CommandLine.ScopeType.INHERIT,
            description = "Prints this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            scope = picocli.CommandLine.ScopeType.INHERIT,
            description = "Prints the version.")
    boolean version;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Application application = new Application(this, Fatal.prepare());
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, error) -> application.services.loop().failed(error));
        application.start();
        Runtime.getRuntime().addShutdownHook(new Thread(application::close, "shutdown"));
        spec.commandLine().getOut().print(Banner.of(application));
        spec.commandLine().getOut().flush();
        new CountDownLatch(1).await();
        return 0;
    }

    /** The page can change these while the server runs. */
    Set<String> switches() {
        Set<String> switches = ConcurrentHashMap.newKeySet();
        if (tlvResend) {
            switches.add(TlvProtocol.RESEND);
        }
        if (noChat) {
            switches.add(Hosting.NO_CHAT);
        }
        return switches;
    }

    InetAddress hostAddress() {
        try {
            return InetAddress.getByName(host.strip());
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(
                    "--host " + host + " is no address of this machine. Try 127.0.0.1 or 0.0.0.0.", e);
        }
    }

    Map<Protocol, Integer> tcpPorts(Catalog catalog) {
        BiFunction<Protocol, String, Integer> parse = (protocol, value) ->
                value.equalsIgnoreCase("off") ? ProtocolPort.OFF : requirePort("--tcp-port", Text.number(value));
        return byProtocol(catalog, "--tcp-port", tcpPorts, "PORT", parse);
    }

    Map<Protocol, Address> upstreams(Catalog catalog) {
        BiFunction<Protocol, String, Address> parse =
                (protocol, value) -> Address.parse(value, protocol.facts().defaultPort());
        return byProtocol(catalog, "--upstream", upstreams, "HOST:PORT", parse);
    }

    /** Null without {@code --xmpp-component}. */
    ComponentLink.Settings componentSettings() {
        if (component != null && secret == null) {
            throw new IllegalArgumentException(
                    "--xmpp-component needs --xmpp-secret, and --xmpp-domain unless that is games.localhost.");
        }
        return component == null
                ? null
                : new ComponentLink.Settings(Address.parse(component, 5347), xmpp.service.strip(), secret);
    }

    String keyOrRandom() {
        if (key != null && !key.matches("[!-~]{1,200}")) {
            throw new IllegalArgumentException(
                    "--key must be printable ASCII without spaces, since it travels in a header.");
        }
        return key != null ? key : Flow.token(12);
    }

    static int requirePort(String flag, int number) {
        if (number < 0 || number > Address.MAX_PORT) {
            throw new IllegalArgumentException(flag + " takes a port from 0 to 65535.");
        }
        return number;
    }

    private static <T> Map<Protocol, T> byProtocol(
            Catalog catalog, String flag, List<String> pairs, String form, BiFunction<Protocol, String, T> parse) {
        Map<Protocol, T> values = new HashMap<>();
        for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException(flag + " takes ID=" + form + ", but got '" + pair + "'.");
            }
            Protocol protocol = catalog.named(parts[0]);
            if (values.put(protocol, parse.apply(protocol, parts[1].strip())) != null) {
                throw new IllegalArgumentException(flag + " names " + protocol.id() + " twice.");
            }
        }
        return values;
    }
}
