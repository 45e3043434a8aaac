package tictacwire.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tictacwire.cli.InProcess;
import tictacwire.support.Instance;
import tictacwire.support.Jar;
import tictacwire.support.Nginx;
import tictacwire.support.Programs;
import tictacwire.support.Tab;
import tictacwire.support.Tcp;

/** Runs the configuration that the manual prints, with its ports and files swapped for the test's. */
class NginxIT {
    @Test
    void twoBrowsersOnDifferentBridgesPlayEachOtherUnderASubPathAndTls(@TempDir Path folder) throws IOException {
        int port = Tcp.freePort();
        String page = "https://localhost:" + port + "/ttt/";
        Programs.run(
                Programs.require("openssl"),
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-subj",
                "/CN=localhost",
                "-keyout",
                folder + "/key.pem",
                "-out",
                folder + "/cert.pem");
        try (InProcess games = new InProcess();
                Jar one = bridge(games, page);
                Jar two = bridge(games, page)) {
            String site = Files.readString(Path.of("docs/nginx.conf"))
                    .replace("listen 443", "listen 127.0.0.1:" + port)
                    .replace("/etc/ssl/tictacwire", folder.toString())
                    .replace(":7071", ":" + one.port())
                    .replace(":7072", ":" + two.port());
            Nginx nginx = new Nginx(folder, port, site);
            List<Tab> tabs = new ArrayList<>();
            try {
                tabs.add(new Tab(
                        page + "?protocol=toenail&opponent=human#key=" + Instance.KEY,
                        new Browser.NewContextOptions().setIgnoreHTTPSErrors(true)));
                tabs.get(0).sees(".headline", "Waiting");
                Jar idle = one.flows().isEmpty() ? one : two;
                tabs.add(onBridge(idle, page));
                Tab.playOut(tabs);
                assertThat(tabs).extracting(Tab::headline).containsExactly("You win", "You lose");
                tabs.forEach(tab -> tab.sees(".entry", "ENDG"));
                assertThat(List.of(one, two))
                        .allMatch(bridge ->
                                Instance.texts(bridge.flows(), "protocol").contains("toenail"));
                assertThat(Files.readString(folder.resolve("access")))
                        .contains("/ttt/api/server")
                        .doesNotContain(Instance.KEY);
            } finally {
                tabs.forEach(Tab::close);
                nginx.close();
            }
        }
    }

    private static Jar bridge(Instance games, String page) {
        return new Jar(Stream.concat(Stream.of(games.asUpstream()), Stream.of("--public-url", page))
                .toArray(String[]::new));
    }

    /** nginx deals browsers out by a random cookie, so this opens new ones until one lands on the wanted bridge. */
    private static Tab onBridge(Jar bridge, String page) {
        for (int i = 0; i < 30; i++) {
            Tab tab = new Tab(page + "?view=flows", new Browser.NewContextOptions().setIgnoreHTTPSErrors(true));
            if (tab.page
                    .evaluate("async () => (await (await fetch('api/protocols')).json())[0].tcpPort")
                    .equals(bridge.tcpPort("line"))) {
                tab.page.navigate(page + "?protocol=toenail&opponent=human");
                return tab;
            }
            tab.close();
        }
        throw new AssertionError("No browser was dealt to the second bridge.");
    }
}
