package tictacwire.protocol.xmpp;

import java.util.List;
import java.util.Locale;
import tictacwire.game.Board;
import tictacwire.machine.Client;
import tictacwire.machine.Setup;
import tictacwire.machine.Template;
import tictacwire.referee.Message;
import tictacwire.wire.Text;

/** Logs in anonymously, enters a room or creates it, takes a free role and plays. */
final class XmppClient extends Client<XmppReferee> {
    /** A room that someone has just created stays locked for a moment. */
    private static final int RETRY_MILLIS = 200;

    private static final int MAX_JOINS = 25;

    private final Board wanted;
    private final String service;
    private final String domain;
    private int joins;
    private int roomNumber = 1;
    private boolean configured;
    private boolean wantsGame = true;
    private boolean hadRole;

    XmppClient(XmppProtocol protocol, Setup setup) {
        super(protocol, new XmppReferee(), setup);
        wanted = protocol.board(setup.options());
        service = setup.option(XmppProtocol.SERVICE, XmppProtocol.DEFAULT_SERVICE);
        domain = setup.option(XmppProtocol.LOGIN_DOMAIN, service.substring(service.indexOf('.') + 1));
    }

    @Override
    protected void handle(Message message) {
        Element element = referee.element();
        if (message.is("features") && !referee.isLoggedIn()) {
            List<String> offered = element.child("mechanisms").children().stream()
                    .map(Element::text)
                    .toList();
            if (element.child("starttls").has("required") || !offered.contains("ANONYMOUS")) {
                fail(
                        "login",
                        "This XMPP server demands "
                                + (offered.isEmpty() || offered.contains("ANONYMOUS")
                                        ? "TLS"
                                        : "a login with " + String.join(" or ", offered))
                                + ". Tictacwire only logs in anonymously, without TLS.");
            }
        } else if (message.is("failure")) {
            fail("login", "This XMPP server refused the anonymous login: " + Stanzas.condition(element) + ".");
        } else if (message.is("stream error") && !scene().isOver()) {
            fail(
                    "closed",
                    message.summary()
                            + (element.has("host-unknown") ? " Name its domain with --xmpp-login-domain." : ""));
        } else if (Stanzas.isRequest(element)) {
            send((element.first().is("ping", Ns.PING)
                            ? Element.of("iq").with("type", "result").with("id", element.get("id"))
                            : Refusal.unknownRequest().answer(element))
                    .with("to", element.get("from"))
                    .toXml());
        } else if (message.is("error") && referee.room() != null) {
            handleError(message, element);
        } else if (message.is("/stream") && scene().isOver()) {
            close();
        }
    }

    private void handleError(Message message, Element stanza) {
        boolean joining = stanza.is("presence") && !referee.room().joined;
        if (joining && stanza.child("error").has("item-not-found") && joins < MAX_JOINS) {
            wire().after(RETRY_MILLIS, this::join);
        } else if (joining || "configure".equals(stanza.get("id"))) {
            fail(
                    "refused",
                    "The game service at " + service + " would not seat you. " + message.summary()
                            + " Its domain is set with --xmpp-domain.");
        }
    }

    @Override
    protected void proceed() {
        switch (referee.state()) {
            case XmppReferee.CONNECTED, XmppReferee.LOGGED_IN -> send(header());
            case XmppReferee.LOGIN_OFFERED -> send(auth());
            case XmppReferee.BIND_OFFERED -> send(bind());
            default -> {
                if (referee.jid() != null && referee.room() == null) {
                    join();
                } else if (referee.room() != null) {
                    takePart(referee.room());
                }
            }
        }
    }

    private void takePart(RoomView room) {
        hadRole |= room.role() != null;
        wantsGame &= !room.isActive() || room.role() == null;
        if (room.awaitsAnswer()) {
            return;
        }
        if (hadRole && room.role() == null) {
            if (!room.finished) {
                fail("removed", "You lost your seat in the room, as a player does after an invalid turn.");
            }
        } else if (room.joined) {
            prepare(room);
        }
    }

    private void prepare(RoomView room) {
        if (room.status.equals("created")) {
            if (!configured) {
                send(configure(wanted.strike()));
            }
            configured = true;
        } else if (room.role() == null) {
            takeRole(room);
        } else if (room.isHeld("x")
                && room.isHeld("o")
                && !room.isActive()
                && !room.ready
                && (wantsGame || room.status.equals("paused"))) {
            send(start());
        }
    }

    private void takeRole(RoomView room) {
        boolean full = room.isHeld("x") && room.isHeld("o");
        if (setup.table() == null && (full || room.status.equals("paused")) && joins < MAX_JOINS) {
            send(leave());
            roomNumber++;
            join();
        } else if (full) {
            fail("refused", "Both roles in the room are taken.");
        } else {
            send(role(room.isHeld("x") ? "o" : "x"));
        }
    }

    private void join() {
        joins++;
        send(join(roomName()));
    }

    private String roomName() {
        if (setup.table() != null) {
            return "table-" + setup.table().toLowerCase(Locale.ROOT);
        }
        String shape =
                wanted.equals(Board.CLASSIC) ? "" : "-" + wanted.rows() + "x" + wanted.cols() + "x" + wanted.strike();
        return GameService.STANDING_ROOM + shape + (roomNumber == 1 ? "" : "-" + roomNumber);
    }

    @Override
public boolean keepsSeatAfterMistake() { return false; }

@Override
public boolean canPlayAgain() {
        return true;
    }

    @Override
    public void again() {
        wantsGame = true;
        proceed();
    }

    @Override
    protected void sayGoodbye() {
        send(Stanzas.STREAM_END);
    }

    @Override
    public byte[] encodeMove(int cell) {
        return turn(Stanzas.turn(scene().board(), cell));
    }

    @Override
    public List<Template> templates() {
        Board board = scene().board();
        int free = freeCell();
        return List.of(
                Template.of("Open the stream", header()),
                Template.of("Log in", auth()),
                Template.of("Bind", bind()),
                Template.of("Join a room", join(roomName())),
                Template.of("Configure the room", configure(wanted.strike())),
                Template.of("Take role x", role("x")),
                Template.of("Start", start()),
                Template.of("Move", encodeMove(free)),
                Template.of("Discover the service", discover()),
                Template.of("Leave the room", leave()),
                Template.mistake("a taken cell", encodeMove(takenCell())),
                Template.mistake("the player's own cell", encodeMove(ownCell())),
Template.mistake("a row off the board", turn(Stanzas.turn(board.marks() + 1, board.rows() + 1, 1))),
                Template.mistake(
                        "a move without its column", turn(Stanzas.turn(board.marks() + 1, board.row(free), null))),
                Template.mistake(
                        "a wrong move number",
                        turn(Stanzas.turn(board.marks() + 40, board.row(free), board.col(free)))),
                Template.mistake("a DTD", Text.bytes("<!DOCTYPE game [<!ENTITY mark 'x'>]>")));
    }

    @Override
    public List<byte[]> joinable() {
        return List.of(discover(), encodeMove(freeCell()));
    }

    byte[] join(String name) {
        String local = referee.jid() == null ? "" : referee.jid().local();
        String nick = "player-" + local.substring(Math.max(0, local.length() - 4));
        return bytes(Element.of("presence")
                .with("to", new Jid(name, service, nick))
                .add(Stanzas.game().with("var", Ns.TTT)));
    }

    byte[] configure(int strike) {
        Element form = DataForm.of("submit", RoomConfig.GAME_FORM)
                .add(DataForm.field(RoomConfig.GAME + "rows", wanted.rows()))
                .add(DataForm.field(RoomConfig.GAME + "cols", wanted.cols()))
                .add(DataForm.field(RoomConfig.GAME + "strike", strike));
        String first = setup.option("first", "any");
boolean usual = wanted.equals(Board.CLASSIC) && strike == wanted.strike() && !Stanzas.isRole(first);
        if (Stanzas.isRole(first)) {
            form.add(DataForm.field(RoomConfig.GAME + "first", first));
        }
        Element options = Element.of("options")
                .add(Element.of("x", Ns.DATA).with("type", "submit"))
                .add(usual ? null : Element.of("options", Ns.TTT).add(form));
        return bytes(toRoom("iq")
                .with("type", "set")
                .with("id", "configure")
                .add(Element.of("query", Ns.OWNER).add(options)));
    }

    byte[] role(String role) {
        return bytes(
                toRoom("presence").add(Stanzas.game().add(Element.of("item").with("role", role))));
    }

    byte[] discover() {
        return bytes(Element.of("iq")
                .with("type", "get")
                .with("id", "disco")
                .with("to", service)
                .add(Element.of("query", Ns.INFO)));
    }

    byte[] start() {
        return bytes(toRoom("message").add(Stanzas.start()));
    }

    private byte[] header() {
        return Text.bytes(Stanzas.header(Ns.CLIENT_STREAM, domain, " version='1.0'"));
    }

    private static byte[] auth() {
        return bytes(Element.of("auth", Ns.SASL).with("mechanism", "ANONYMOUS").append("="));
    }

    private static byte[] bind() {
        return bytes(Element.of("iq").with("type", "set").with("id", "bind").add(Element.of("bind", Ns.BIND)));
    }

    private byte[] leave() {
        RoomView room = referee.room();
        return bytes(Element.of("presence")
                .with("to", room == null ? null : room.room.with(room.nick))
                .with("type", "unavailable"));
    }

    private byte[] turn(Element turn) {
        return bytes(toRoom("message").with("type", "chat").add(turn));
    }

    private Element toRoom(String stanza) {
        return Element.of(stanza)
                .with("to", referee.room() == null ? new Jid(roomName(), service, "") : referee.room().room);
    }

    private static byte[] bytes(Element element) {
        return Text.bytes(element.toXml());
    }
}
