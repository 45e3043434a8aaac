package tictacwire.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tictacwire.support.Jar;
import tictacwire.support.Tab;
import tictacwire.support.Tcp;

/** From opening a flow's link to the screen that shows its last message, for a long flow and a short one. */
final class PageBench {
    private static final int RUNS = 9;
    /** Playwright's own polling evaluates a string, which the page's policy forbids. */
    private static final String WHEN_SHOWN = """
        () => new Promise(done => { const look = () =>
          document.querySelector('.sequence')?.textContent.includes('the end') ? done(performance.now()) : requestAnimationFrame(look);
          look(); })""";

    private PageBench() {}

    static void run() {
        try (Jar jar = new Jar()) {
            List<String> flows =
                    Stream.of(100, 10_000).map(messages -> flow(jar, messages)).toList();
            List<List<Double>> millis = List.of(new ArrayList<>(), new ArrayList<>());
            for (int run = 0; run < RUNS; run++) {
                for (int i = 0; i < 2; i++) {
                    try (Tab tab = new Tab(jar.url("?flow=" + flows.get(i)))) {
                        Object shown = tab.page.evaluate(WHEN_SHOWN);
                        millis.get(i).add(((Number) shown).doubleValue());
                    }
                }
            }
            double few = Latencies.median(millis.get(0));
            double many = Latencies.median(millis.get(1));
            System.out.printf(
                    Locale.ROOT,
                    "Opening a flow: 100 messages %.0f ms, 10,000 messages %.0f ms; ratio %.2fx%n",
                    few,
                    many,
                    many / few);
        }
    }

    /** Each bad line brings two more from the server. */
    private static String flow(Jar jar, int messages) {
        String flow = jar.flowOf(() -> {
            try (Tcp tcp = jar.tcp("line")) {
                tcp.readThrough("TURN\r\n");
                for (int i = 0; i < messages / 3; i++) {
                    tcp.send("x\n").readThrough("TURN\r\n");
                }
                tcp.send("the end\n").halfClose().rest();
            }
        });
        jar.awaitEnd(flow);
        return flow;
    }
}
