package tictacwire.released;

import static java.nio.charset.StandardCharsets.UTF_8;
import static tictacwire.support.Instance.KEY;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tictacwire.cli.InProcess.Outcome;
import tictacwire.support.Gamer;
import tictacwire.support.Instance;
import tictacwire.support.Jar;
import tictacwire.support.Stub;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;
import tictacwire.support.Ws;

/**
 * Uses every part of the interface once, and writes down what it finds, one fact a line: flags, statuses, JSON fields
 * with their types, CSV columns and rule ids. A part that an older release lacks gives no fact.
 */
final class Survey {
    static final List<String> FLAGS = List.of("--seed", "1");

    private final Instance app;
    private final Function<String[], Outcome> commands;
    private final Path folder;
    private final Set<String> facts = new TreeSet<>();

    private Survey(Instance app, Function<String[], Outcome> commands, Path folder) {
        this.app = app;
        this.commands = commands;
        this.folder = folder;
    }

    static Set<String> of(Instance app, Function<String[], Outcome> commands, Path folder) throws IOException {
        Survey survey = new Survey(app, commands, folder);
        survey.flags();
        survey.rules();
        survey.lobby();
        String flow = survey.faultyGame();
        survey.routes(flow);
        survey.decoding(flow);
        survey.checks();
        return survey.facts;
    }

    /** For a new release: prints the facts of the packaged jar that no saved release has. */
    public static void main(String[] args) throws IOException {
        try (Jar jar = new Jar(FLAGS.toArray(String[]::new))) {
            Set<String> facts = of(jar, Jar::run, Files.createTempDirectory("survey"));
            List<String> saved = ReleasedInterfaceTest.releases().stream()
                    .flatMap(release -> ReleasedInterfaceTest.facts(release).stream())
                    .toList();
            // A field's type says that the field is there.
            facts.stream()
                    .filter(fact -> !saved.contains(fact))
                    .filter(fact -> facts.stream().noneMatch(other -> other.startsWith(fact + " is ")))
                    .forEach(System.out::println);
        }
    }

    private void flags() {
        matches("flag", "(?m)^ {2,6}(?:-\\w, )?(--[a-z-]+)", run("--help").out());
        for (String command : List.of("check", "decode", "describe")) {
            String help = run(command, "--help").out();
            if (help.contains("tictacwire " + command)) {
                matches("flag " + command, "(?m)^ {2,6}(?:-\\w, )?(--[a-z-]+)", help);
            }
        }
        facts.add("exit --version " + run("--version").status());
        facts.add("exit unknown flag " + run("--no-such-flag").status());
    }

    private void rules() {
        for (JsonNode protocol : app.get("api/protocols")) {
            String id = protocol.get("id").asText();
            facts.add("protocol " + id + " port " + protocol.get("defaultPort"));
            protocol.get("options").forEach(option -> facts.add("option " + id + " " + option.get("name")));
            matches(
                    "manual rule",
                    "<tr id='([^']+)'",
                    text(app.request("GET", "manual/protocols/" + id, null, new byte[0])));
            if (!id.equals("raw")) {
                try (Gamer gamer = app.play("protocol=" + id)) {
                    gamer.myTurn();
                    app.watch(gamer.flow(), "flow")
                            .get(0)
                            .get("report")
                            .forEach(line ->
                                    facts.add("report rule " + line.get("rule").asText()));
                    gamer.seen.forEach(message -> message("/ws/play", message));
                }
            }
        }
    }

    private void lobby() {
        try (Gamer host = app.play("protocol=lab7&opponent=human&invite=code&name=Ann")) {
            host.waiting();
            Wait.until(() ->
                    app.request("GET", "api/invites/code", null, new byte[0]).statusCode() == 200);
            route("GET", "api/invites/{id}", "code", "");
        }
        try (Tcp client = app.tcp("liang")) {
            client.read(4);
            String id = Wait.value(() -> app.get("api/waiting").at("/0/id").textValue());
            route("GET", "api/waiting", "", "");
            route("POST", "api/waiting/{id}/bot?level=easy", id, "");
        }
        try (Ws practice = app.ws("/ws/practice?protocol=line")) {
            JsonNode opened = practice.json();
            message("/ws/practice", opened);
            try (Tcp client = new Tcp(opened.get("port").asInt())) {
                client.line();
                message("/ws/practice", practice.json());
            }
        }
        for (String query : List.of("protocol", "token")) {
            try (Ws raw = app.ws("/ws/raw?" + query + "=line")) {
                facts.add("/ws/raw?" + query + " " + raw.status() + " frame "
                        + raw.frame().type());
            }
        }
    }

    /** A finished game with a held message, a broken rule and a refused request. */
    private String faultyGame() {
        try (Gamer gamer = app.play("protocol=line&name=Bo")) {
            gamer.myTurn();
            String flow = gamer.flow();
            gamer.ws.say("{'type':'templates'}").say("{'type':'move','cell':0}");
            gamer.next("templates");
            gamer.next("error");
            route("POST", "api/flows/{id}/faults", flow, "{'from':'client','hold':true}");
            gamer.ws.say("{'type':'send','text':'word','terminator':'\\\\n'}");
            Wait.until(() -> app.watch(flow, "wire").toString().contains("word"));
            route("POST", "api/flows/{id}/release", flow, "{'text':'ward\\\\n'}");
            app.faults(flow, "{'hold':false}");
            gamer.ws.say("{'type':'pace','millis':0}");
            gamer.state(state -> !state.get("result").isNull());
            gamer.seen.forEach(message -> message("/ws/play", message));
            return flow;
        }
    }

    private void routes(String flow) {
        app.awaitEnd(flow);
        app.watch(flow).forEach(message -> message("/ws/watch", message));
        app.fates(flow).forEach(fate -> fields("/ws/watch fate", fate));
        Stream.of(
                        "healthz",
                        "manual/",
                        "api/protocols",
                        "api/server",
                        "api/flows?limit=1",
                        "api/flows/{id}",
                        "api/flows/{id}/capture.pcapng",
                        "api/flows/{id}/transcript.txt",
                        "api/flows/{id}/diagram.svg",
                        "api/flows/{id}/diagram.mmd",
                        "api/qr.svg?address=other",
                        "api/compare?moves=5,2,1,9,7,3,4",
                        "api/class",
                        "api/class/wall",
                        "api/class/summary")
                .forEach(path -> route("GET", path, flow, ""));
        matches("metric", "(?m)^(tictacwire_\\w+)", app.text("metrics"));
        route("PUT", "api/protocols/{id}", "tlv", "{'tcpPort':0}");
        route("PUT", "api/chat", "", "{'on':true}");
        route("PUT", "api/flows/{id}/pin", flow, "{'on':true}");
        route("POST", "api/flows/{id}/seen", flow, "");
        route("PUT", "api/class", "", "{'protocol':'tlv'}");
        route("POST", "api/class/faults", "", "{'delay':0}");
        answer("POST api/captures", app.request("POST", "api/captures?name=a", null, capture(flow)));
        answer("DELETE api/flows/{id} without a key", app.request("DELETE", "api/flows/" + flow, null, new byte[0]));
        answer("DELETE api/flows/{id} with a wrong key", app.request("DELETE", "api/flows/" + flow, "x", new byte[0]));
        route("DELETE", "api/flows/{id}", flow, "");
        route("DELETE", "api/class", "", "");
    }

    private void decoding(String flow) throws IOException {
        Path file = Files.write(folder.resolve("game.pcapng"), capture(flow));
        Outcome decoded = run("decode", file.toString(), "--format", "json");
        facts.add("exit decode " + decoded.status());
        fields("decode", decoded.json());
        facts.add("exit decode missing file " + run("decode", file + "x").status());
    }

    private void checks() throws IOException {
        try (Stub wrong = new Stub(tcp -> tcp.send("Hello\n").rest())) {
            Outcome json = run("check", "line", wrong.address(), "--format", "json");
            facts.add("exit failed check " + json.status());
            fields("check", json.json());
            matches(
                    "junit",
                    "<(\\w+)",
                    run("check", "line", wrong.address(), "--format", "junit").out());
            Outcome score = run("check", "line", wrong.address(), "--format", "gradescope");
            if (!score.out().isEmpty()) {
                fields("gradescope", score.json());
            }
            String roster = Files.writeString(
                            folder.resolve("class.csv"), "name,protocol,address\nAnn,line," + wrong.address())
                    .toString();
            fields(
                    "roster",
                    run("check", "--roster", roster, "--format", "json").json());
            columns("csv", run("check", "--roster", roster, "--format", "csv"));
            columns("csv with points", run("check", "--roster", roster, "--format", "csv", "--points", "10"));
            text(app.post("api/checks", KEY, "{'protocol':'line','server':'" + wrong.address() + "'}"))
                    .lines()
                    .forEach(line -> fields("POST api/checks", Instance.json(line.getBytes(UTF_8))));
        }
    }

    private Outcome run(String... args) {
        return commands.apply(args);
    }

    private byte[] capture(String flow) {
        return app.bytes("api/flows/" + flow + "/capture.pcapng");
    }

    private static String text(HttpResponse<byte[]> answer) {
        return new String(answer.body(), UTF_8);
    }

    private void route(String method, String path, String id, String body) {
        byte[] json = body.replace('\'', '"').getBytes(UTF_8);
        answer(method + " " + path, app.request(method, path.replace("{id}", id), KEY, json));
    }

    private void answer(String name, HttpResponse<byte[]> answer) {
        if (answer.statusCode() == 404) {
            return;
        }
        facts.add(name + " " + answer.statusCode());
        if (answer.headers().firstValue("Content-Type").orElse("").contains("json")) {
            fields(name, Instance.json(answer.body()));
        }
    }

    private void message(String socket, JsonNode message) {
        fields(socket + " " + message.get("type").asText(), message);
    }

    /** That a field is null, or a list empty, may be chance, so it is no fact. */
    private void fields(String path, JsonNode json) {
        json.properties().forEach(field -> {
            String name = path + " ." + field.getKey();
            JsonNode value = field.getValue();
            facts.add(name);
            if (!value.isNull()) {
                facts.add(name + " is " + value.getNodeType().name().toLowerCase(Locale.ROOT));
            }
            fields(name, value);
        });
        if (json.isArray()) {
            json.forEach(item -> fields(path + " []", item));
        }
    }

    private void columns(String name, Outcome csv) {
        csv.out().lines().limit(1).forEach(header -> {
            List<String> columns = List.of(header.split(",", -1));
            columns.forEach(column -> facts.add(name + " column " + (columns.indexOf(column) + 1) + " " + column));
        });
    }

    private void matches(String name, String pattern, String text) {
        Pattern.compile(pattern).matcher(text).results().forEach(match -> facts.add(name + " " + match.group(1)));
    }
}
