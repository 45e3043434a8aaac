package tictacwire.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpResponse;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import tictacwire.support.Hosted;

class ManualTest extends Hosted {
    private static final Pattern LINK = Pattern.compile("(?:href|src)=['\"]([^'\"]+)");

    @Test
    void everyLinkFromTheFirstPageLeadsSomewhere() {
        URI start = URI.create("/manual/");
        Deque<URI> queue = new ArrayDeque<>(List.of(start));
        Set<URI> seen = new HashSet<>(queue);
        while (!queue.isEmpty()) {
            URI page = queue.remove();
            HttpResponse<byte[]> response = app.request("GET", page.getPath().substring(1), null, new byte[0]);
            String html = new String(response.body(), UTF_8);
            assertThat(response.statusCode()).as(page.toString()).isEqualTo(200);
            assertThat(page.getFragment() == null
                            || html.contains("id=\"" + page.getFragment() + "\"")
                            || html.contains("id='" + page.getFragment() + "'"))
                    .as(page.toString())
                    .isTrue();
            if (page.getPath().startsWith("/manual/")) {
                LINK.matcher(html)
                        .results()
                        .map(link -> link.group(1))
                        .filter(link -> !link.contains("://"))
                        .map(page::resolve)
                        .filter(seen::add)
                        .forEach(queue::add);
            }
        }
        assertThat(seen).contains(URI.create("/manual/protocols/deitel"), URI.create("/manual/images/play.png"));
    }

    @Test
    void eachRuleHasItsPlaceAndNothingElseIsServed() {
        assertThat(app.text("manual/protocols/lab7"))
                .contains("<tr id='lab7.client.sequence'>", "<tr id='lab7.server.frees-slots'>");
        for (String path : List.of(
                "manual/nope", "manual/protocols/nope", "manual/images/nope.png", "manual/%2e%2e/web/index.html")) {
            assertThat(app.request("GET", path, null, new byte[0]).statusCode())
                    .as(path)
                    .isIn(400, 404);
        }
    }
}
