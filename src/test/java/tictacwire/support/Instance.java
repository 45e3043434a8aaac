package tictacwire.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A running Tictacwire, as a user's program sees it. */
public abstract class Instance implements AutoCloseable {
    public static final List<String> IDS = List.of("line", "tlv", "lab7", "toenail", "liang", "xmpp");
    public static final String KEY = "chalk";
    public static final ObjectMapper JSON = new ObjectMapper();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public abstract int port();

    @Override
    public abstract void close();

    /** The flags, with free ports and a known key wherever they say nothing. */
    public static List<String> withDefaults(String... flags) {
        List<String> all = new ArrayList<>(List.of(flags));
        String given = String.join(" ", all);
        if (!all.contains("--port")) {
            all.addAll(List.of("--port", "0"));
        }
        all.addAll(List.of("--key", KEY));
        IDS.stream()
                .filter(id -> !given.contains("--tcp-port " + id + "="))
                .forEach(id -> all.addAll(List.of("--tcp-port", id + "=0")));
        return all;
    }

    /** Flags that make this instance the upstream of every protocol. */
    public String[] asUpstream() {
        return IDS.stream()
                .flatMap(id -> Stream.of("--upstream", id + "=127.0.0.1:" + tcpPort(id)))
                .toArray(String[]::new);
    }

    public String url(String path) {
        return "http://127.0.0.1:" + port() + "/" + path;
    }

    public int tcpPort(String id) {
        return list(get("api/protocols")).stream()
                .filter(one -> one.get("id").asText().equals(id))
                .findFirst()
                .orElseThrow()
                .get("tcpPort")
                .asInt();
    }

    public Tcp tcp(String id) {
        return new Tcp(tcpPort(id));
    }

    public Ws ws(String path, String... headers) {
        return new Ws(port(), path, headers);
    }

    public Gamer play(String query, String... headers) {
        return new Gamer(ws("/ws/play?" + query, headers));
    }

    public HttpResponse<byte[]> request(String method, String path, String token, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url(path)))
                .timeout(Duration.ofSeconds(60))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        return Wait.unchecked(() -> HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
    }

    /** The body is JSON with single quotes for double ones. */
    public HttpResponse<byte[]> post(String path, String token, String body) {
        return request("POST", path, token, body.replace('\'', '"').getBytes(UTF_8));
    }

    public byte[] bytes(String path) {
        HttpResponse<byte[]> response = request("GET", path, null, new byte[0]);
        assertThat(response.statusCode()).as(path).isEqualTo(200);
        return response.body();
    }

    public String text(String path) {
        return new String(bytes(path), UTF_8);
    }

    public JsonNode get(String path) {
        return json(bytes(path));
    }

    public List<JsonNode> flows() {
        return list(get("api/flows"));
    }

    /** The id of the flow that the action opens. */
    public String flowOf(Runnable action) {
        List<String> before =
                flows().stream().map(flow -> flow.get("id").asText()).toList();
        action.run();
        return Wait.value(() -> flows().stream()
                .map(flow -> flow.get("id").asText())
                .filter(id -> !before.contains(id))
                .findFirst()
                .orElse(null));
    }

    public void faults(String flow, String body) {
        assertThat(post("api/flows/" + flow + "/faults", KEY, body).statusCode())
                .isEqualTo(200);
    }

    public void awaitEnd(String flow) {
        Wait.until(() -> !get("api/flows/" + flow).get("live").asBoolean());
    }

    /** The sum of a metric over all its labels. */
    public double metric(String name) {
        return text("metrics")
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .reduce(Double::sum)
                .orElseThrow();
    }

    /** A flow's history as a late watcher gets it, and last its status. */
    public List<JsonNode> watch(String flow) {
        List<JsonNode> entries = new ArrayList<>();
        try (Ws watcher = ws("/ws/watch?flow=" + flow)) {
            JsonNode message = watcher.json();
            for (; message.has("entries"); message = watcher.json()) {
                entries.addAll(list(message.get("entries")));
            }
            entries.add(message);
        }
        return entries;
    }

    public List<JsonNode> watch(String flow, String type) {
        return watch(flow).stream()
                .filter(entry -> entry.get("type").asText().equals(type))
                .toList();
    }

    /** The latest fate of each message that has one. */
    public List<JsonNode> fates(String flow) {
        Map<String, JsonNode> fates = new LinkedHashMap<>();
        try (Ws watcher = ws("/ws/watch?flow=" + flow)) {
            for (JsonNode message = watcher.json(); message.has("entries"); message = watcher.json()) {
                message.path("fates").forEach(fate -> fates.put(fate.get("from") + "@" + fate.get("offset"), fate));
            }
        }
        return List.copyOf(fates.values());
    }

    /** Opens a capture, and returns the id of its first flow. */
    public String reopen(byte[] capture) {
        return json(request("POST", "api/captures", null, capture).body())
                .at("/flows/0/id")
                .asText();
    }

    /** The ids of the rules that a flow's report card marks as broken. */
    public List<String> brokenRules(String flow) {
        return list(watch(flow, "flow").get(0).get("report")).stream()
                .filter(line -> line.get("status").asText().equals("broken"))
                .map(line -> line.get("rule").asText())
                .toList();
    }

    public static JsonNode json(byte[] bytes) {
        return Wait.unchecked(() -> JSON.readTree(bytes));
    }

    public static List<JsonNode> list(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false).toList();
    }

    public static List<String> texts(List<JsonNode> nodes, String field) {
        return nodes.stream().map(node -> node.get(field).asText()).toList();
    }
}
