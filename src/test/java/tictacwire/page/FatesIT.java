package tictacwire.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import tictacwire.cli.InProcess;
import tictacwire.support.Instance;
import tictacwire.support.Stub;
import tictacwire.support.Tab;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

/** The shapes of the arrows, measured in the browser, for bytes between two plain sockets. */
class FatesIT {
    /** For each message: how far across its lines reach, how far they fall, and its signs. */
    private static final String SHAPES = """
        all => all.map(row => { const lines = [...row.querySelectorAll('line')];
          const reach = Math.max(...lines.map(one => parseFloat(one.getAttribute('x2'))));
          const fall = lines.at(-1).y2.baseVal.value - lines[0].y1.baseVal.value;
          const signs = ['piece', 'merge', 'cross', 'pause', 'change', 'tip'].flatMap(name => {
            const count = row.querySelectorAll('.' + name).length; return count ? [count + ' ' + name] : []; });
          return [reach > 90 ? 'arrives' : 'stops', fall > 1 ? 'falls' : 'level', ...signs].join(', '); })""";

    @Test
    void eachFateHasItsOwnArrowAndAReopenedExportDrawsTheSame() {
        try (Stub upstream = Stub.manual();
                InProcess app = new InProcess("--upstream", "raw=" + upstream.address(), "--tcp-port", "raw=0");
                Tcp client = app.tcp("raw");
                Tcp server = upstream.accepted()) {
            String flow = app.flows().get(0).get("id").asText();
            BiConsumer<String, String> pass = (fault, text) -> {
                app.faults(flow, "{'from':'client','delay':0,'slice':0,'join':0,'hold':false" + fault + "}");
                client.send(text);
            };
            pass.accept("", "plain\n");
            server.expect("plain\n");
            pass.accept(",'next':'drop'", "dropped\n");
            Wait.until(() -> app.fates(flow).size() == 1);
            pass.accept(",'delay':300", "late\n");
            server.expect("late\n");
            pass.accept(",'slice':2", "sliced\n");
            server.expect("sliced\n");
            pass.accept(",'join':100", "one\ntwo\n");
            server.expect("one\ntwo\n");
            pass.accept(",'next':'duplicate'", "twice\n");
            server.expect("twice\ntwice\n");
            pass.accept(",'next':'corrupt'", "changed\n");
            server.read(8);
            pass.accept(",'hold':true", "held\n");
            List<String> shapes = List.of(
                    "arrives, level, 1 tip",
                    "stops, level, 1 cross",
                    "arrives, falls, 1 tip",
                    "arrives, falls, 4 piece, 1 tip",
                    "arrives, falls, 1 merge, 1 tip",
                    "arrives, level, 1 merge, 1 tip",
                    "arrives, falls, 2 tip",
                    "arrives, level, 1 change, 1 tip",
                    "stops, level, 1 pause");
            try (Tab tab = Tab.sized(app.url("?flow=" + flow + "#key=" + Instance.KEY), 1366, 1200)) {
                tab.counts(".entry[data-fate=held]", 1);
                assertThat(tab.find(".entry.wire").evaluateAll(SHAPES)).isEqualTo(shapes);
                assertThat(tab.find(".entry.fault").allInnerTexts())
                        .as("no row repeats a fate")
                        .allMatch(text -> text.contains("Faults on the"));
                List<String> words = tab.find(".entry").allInnerTexts();
                String copy = app.reopen(app.bytes("api/flows/" + flow + "/capture.pcapng"));

                tab.press("Release");
                server.expect("held\n");
                tab.counts(".entry[data-fate=held]", 0);
                tab.sees(".entry[data-fate=delivered]:has-text('held') .fate", "late");

                tab.page.navigate(app.url("?flow=" + copy));
                tab.counts(".entry[data-fate=held]", 1);
                assertThat(tab.find(".entry.wire").evaluateAll(SHAPES)).isEqualTo(shapes);
                assertThat(tab.find(".entry").allInnerTexts()).isEqualTo(words);

                tab.page.navigate(app.url("?flow="
                        + app.reopen(Wait.unchecked(
                                () -> Files.readAllBytes(Path.of("src/test/resources/captures/export-1.pcapng"))))));
                tab.sees(".entry.fault", "Duplicated a message.");
            }
        }
    }
}
