package tictacwire.xmpp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tictacwire.cli.InProcess;
import tictacwire.support.Jar;
import tictacwire.support.Programs;
import tictacwire.support.Tab;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

/** Our component and our client, on a real XMPP server. */
class ProsodyIT {
    private static final String CONFIGURATION = """
            run_as_root = true
            data_path = "%1$s"
            certificates = "%1$s"
            log = { info = "*console" }
            interfaces = { "127.0.0.1" }
            c2s_ports = { %2$d }
            component_interfaces = { "127.0.0.1" }
            component_ports = { %3$d }
            modules_enabled = { "saslauth", "disco", "ping", "roster" }
            modules_disabled = { "s2s" }
            c2s_require_encryption = false
            VirtualHost "localhost"
              authentication = "anonymous"
            VirtualHost "staff.localhost"
              authentication = "internal_hashed"
            Component "games.localhost"
              component_secret = "s3cret"
            """;

    @TempDir
    Path folder;

    private final int clientPort = Tcp.freePort();
    private final int componentPort = Tcp.freePort();
    private Process prosody;

    @BeforeEach
    void start() throws IOException {
        Path configuration = Files.writeString(
                folder.resolve("prosody.cfg.lua"), CONFIGURATION.formatted(folder, clientPort, componentPort));
        prosody = Programs.serve(
                clientPort,
                folder.resolve("log"),
                Programs.require("prosody"),
                "-F",
                "--config",
                configuration.toString());
    }

    @AfterEach
    void stop() {
        Programs.stop(prosody);
    }

    @Test
    void smackAndTheBrowserPlayThroughProsodyAlsoAfterItsRestart() throws Exception {
        try (Jar jar = new Jar(
                "--xmpp-component",
                "127.0.0.1:" + componentPort,
                "--xmpp-secret",
                "s3cret",
                "--upstream",
                "xmpp=127.0.0.1:" + clientPort)) {
            Wait.until(() -> jar.log().contains("Attached as games.localhost"));
            SmackPlayer.playAWholeGame(clientPort);
            SmackPlayer.useAllOfARoom(clientPort);
            InProcess.Outcome check = InProcess.run("check", "xmpp", "127.0.0.1:" + clientPort, "--format", "json");
            assertThat(check.json().findValuesAsText("status")).as(check.out()).containsOnly("pass");
            stop();
            start();
            Wait.until(() -> jar.log().split("Attached as", -1).length == 3);
            try (Tab tab = new Tab(jar.url("?protocol=xmpp&rows=4&cols=4"))) {
                assertThat(tab.playOut()).isIn("You win", "You lose", "A draw");
            }
            assertThat(jar.log()).doesNotContain("s3cret");
        }
    }

    @Test
    void aWrongSecretAndADemandedLoginAreExplained() {
        try (Jar jar = new Jar(
                        "--xmpp-component",
                        "127.0.0.1:" + componentPort,
                        "--xmpp-secret",
                        "wrong",
                        "--upstream",
                        "xmpp=127.0.0.1:" + clientPort,
                        "--xmpp-login-domain",
                        "staff.localhost");
                Tab tab = new Tab(jar.url("?protocol=xmpp"))) {
            Wait.until(() -> jar.log().contains("check --xmpp-secret"));
            tab.sees(".alert", "demands a login with SCRAM-SHA-1");
        }
    }

    @Test
    void noStanzaOfAUsersDropsTheLink() {
        try (Jar jar = new Jar("--xmpp-component", "127.0.0.1:" + componentPort, "--xmpp-secret", "s3cret");
                Tcp user = new Tcp(clientPort)) {
            Wait.until(() -> jar.log().contains("Attached as"));
            String header =
                    "<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' to='localhost' version='1.0'>";
            user.send(header).readThrough("</stream:features>");
            user.send("<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='ANONYMOUS'>=</auth>")
                    .readThrough("/>");
            user.send(header).readThrough("</stream:features>");
            user.send("<iq type='set' id='b'><bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/></iq>")
                    .readThrough("</iq>");
            String quotes = "\"".repeat(200_000);
            for (String payload : List.of(
                    "><xml:a/>", "><body>" + quotes + "</body>", ">" + "<a>".repeat(500) + "</a>".repeat(500))) {
                assertThat(user.send("<message to='lobby@games.localhost'" + payload + "</message>")
                                .readThrough("</message>"))
                        .contains("type='error'");
            }
            user.send("<message to='lobby@games.localhost' id='" + quotes + "'/>");
            assertThat(user.send("<iq type='get' id='p' to='games.localhost'><ping xmlns='urn:xmpp:ping'/></iq>")
                            .readThrough("/>"))
                    .contains("type='result'");
            assertThat(jar.log()).doesNotContain("Not attached");
        }
    }
}
