package tictacwire.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tictacwire.cli.InProcess;
import tictacwire.support.Instance;
import tictacwire.support.Nginx;
import tictacwire.support.Tab;
import tictacwire.support.Tcp;

/** Proxies as people write them. */
class ProxyIT {
    private static final String UPGRADE =
            "proxy_http_version 1.1; proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection upgrade;";

    @TempDir
    Path folder;

    private final int port = Tcp.freePort();

    private void behind(String lines, Consumer<String> visit) throws IOException {
        try (InProcess app = new InProcess()) {
            Nginx nginx = new Nginx(
                    folder,
                    port,
                    "server { listen 127.0.0.1:" + port + "; location /ttt/ { proxy_pass http://127.0.0.1:" + app.port()
                            + "/; " + lines + " } }");
            try (nginx) {
                visit.accept("http://localhost:" + port + "/ttt/");
            }
        }
    }

    @Test
    void aHostWithoutItsPortWorksBehindAPasswordAndSoDoesTheManual() throws IOException {
        Files.writeString(folder.resolve("users"), "ann:{PLAIN}secret\n");
        behind(
                UPGRADE + "proxy_set_header Host $host; auth_basic class; auth_basic_user_file " + folder + "/users;",
                page -> {
                    try (Tab tab = new Tab(
                            page + "#key=" + Instance.KEY,
                            new Browser.NewContextOptions().setHttpCredentials("ann", "secret"))) {
                        tab.sees(".badge", "Key holder");
                        tab.playOut();
                        tab.page.navigate(page + "?view=ports");
                        tab.find("[data-protocol=line] >> text=Released").click();
                        tab.find("[data-protocol=line] >> text=Apply").click();
                        tab.sees("[data-protocol=line] .badge", "no port");
                        tab.page.navigate(page + "manual");
                        tab.find("nav >> text=lab7").click();
                        tab.sees("h1", "lab7");
                        assertThat(tab.page.evaluate("getComputedStyle(document.body).display"))
                                .isEqualTo("grid");
                    }
                });
    }

    @Test
    void whereWeMustRefuseThePageSaysWhatToSet() throws IOException {
        behind(UPGRADE, page -> {
            try (Tab tab = new Tab(page)) {
                tab.sees(".alert", "proxy_set_header Host $http_host");
            }
        });
    }

    @Test
    void withoutTheUpgradeHeadersThePageGivesTheLines() throws IOException {
        behind("proxy_set_header Host $http_host;", page -> {
            try (Tab tab = new Tab(page)) {
                tab.sees(".alert", "proxy_set_header Upgrade $http_upgrade");
            }
        });
    }
}
