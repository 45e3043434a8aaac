package tictacwire.protocol.raw;

import static tictacwire.wire.Side.CLIENT;
import static tictacwire.wire.Side.SERVER;

import java.util.Arrays;
import java.util.List;
import tictacwire.machine.CheckHints;
import tictacwire.machine.Client;
import tictacwire.machine.Hosting;
import tictacwire.machine.Protocol;
import tictacwire.machine.Server;
import tictacwire.machine.Setup;
import tictacwire.machine.Template;
import tictacwire.referee.Chart;
import tictacwire.referee.ExpectedReply;
import tictacwire.referee.Message;
import tictacwire.referee.Referee;
import tictacwire.referee.Rulebook;
import tictacwire.wire.Framer;
import tictacwire.wire.Side;
import tictacwire.wire.Text;

/** Any TCP protocol, with no rules: its bytes are relayed, shown and typed, and nothing is judged. */
public final class RawProtocol implements Protocol {
    private static final String ID = "raw";
    private static final String BLURB = "Any TCP protocol: relayed, shown and typed by hand, with no rules.";
    private static final Facts FACTS = new Facts(ID, "Plain relay", BLURB, 0, 1, List.of(), false, "\n");
    private static final Chart CHART =
            new Chart().on("Connected", CLIENT, "bytes", "Connected").on("Connected", SERVER, "bytes", "Connected");
    private static final Rulebook RULES = Rulebook.empty(ID);
    private static final int MAX_PIECE = 16 * 1024;

    /** Where one message ends and the next begins. */
    public enum Cutting {
        /** After each line of text; other bytes as they were read. */
        LINES,
        READS
    }

    private final Cutting cut;

    public RawProtocol(Cutting cut) {
        this.cut = cut;
    }

    @Override
    public Facts facts() {
        return FACTS;
    }

    @Override
    public Kind kind() {
        return Kind.RAW;
    }

    @Override
    public Framer framer(Side from) {
        return new Framer(MAX_PIECE) {
            @Override
            protected int measure(int available, Pause pause) {
                for (int i = 0; i < available && cut == Cutting.LINES; i++) {
                    if (at(i) == '\n') {
                        return i + 1;
                    }
                    if (!isText(at(i))) {
                        return available;
                    }
                }
                return cut == Cutting.READS || pause != Pause.NONE || available == MAX_PIECE ? available : 0;
            }
        };
    }

    private static boolean isText(int c) {
        return c >= ' ' || c == '\r' || c == '\n' || c == '\t';
    }

    @Override
    public Referee referee() {
        return new Referee(CHART, RULES) {
            @Override
            protected void read(Message message) {
                byte[] start = Arrays.copyOf(message.bytes(), Math.min(61, message.bytes().length));
                boolean text = message.text().chars().allMatch(RawProtocol::isText);
                String summary = Text.count(message.bytes().length, "byte") + " from the " + message.from() + ".";
                message.describe("bytes", text ? Text.escape(start) : Text.spacedHex(start), summary);
            }

            @Override
            protected boolean isClientsTurn() {
                return false;
            }

            @Override
            public ExpectedReply expectedReply() {
                return null;
            }
        };
    }

    @Override
    public Client<?> client(Setup setup) {
        return new Client<>(this, referee(), setup) {
            @Override
            public byte[] encodeMove(int cell) {
                throw new IllegalArgumentException("raw has no moves. Send text or hex.");
            }

            @Override
            public List<Template> templates() {
                return List.of();
            }

            /** With no rules, no close is too early. */
            @Override
            protected boolean isDone() {
                return true;
            }
        };
    }

    /** There is no server to host, so this only turns clients away when the process is full. */
    @Override
    public Server.Factory host(Hosting hosting) {
        return ticket -> new Server<>(this, referee(), hosting, ticket) {
            @Override
            protected void handle(Message message) {
                close();
            }

            @Override
            protected void leaveGames() {}
        };
    }

    @Override
    public CheckHints checkHints() {
        return List::of;
    }
}
