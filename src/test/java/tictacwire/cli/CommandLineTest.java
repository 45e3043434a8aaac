package tictacwire.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tictacwire.support.Gamer;
import tictacwire.support.Stub;

class CommandLineTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --upstream chess=localhost:1     | is no protocol. Choose one of line, tlv
            --upstream line                  | --upstream takes ID=HOST:PORT
            --upstream line=localhost:70000  | must be a number from 1 to 65535
            --upstream line=http://a.example | is a URL
            --tcp-port line=many             | --tcp-port takes a port
            --tcp-port line=0,LINE=0         | names line twice
            --port 99999                     | --port takes a port
            --bot genius                     | Choose random, easy, medium or perfect
            --allow-upstream 10.0.0.0/40     | is no address range
            --allow-origin example.edu       | is not a web address
            --max-connections 0              | --max-connections must be at least 1
            --xmpp-component localhost       | needs --xmpp-secret
            --colour                         | Unknown option
            check line                       | Give either ID and HOST:PORT
            check line :1 --timeout soon     | --timeout takes
            check --roster nowhere.csv       | there is no such file
            decode nowhere.pcapng            | there is no such file
            decode pom.xml                   | This file is no capture
            """)
    void badUsageExitsWith2AndNamesTheCause(String args, String message) {
        InProcess.Outcome outcome = InProcess.run(args.split(" "));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message).hasLineCount(1);
    }

    @Test
    void aPortThatWasAskedForAndIsTakenIsAnError() {
        try (Stub taken = Stub.manual()) {
            InProcess.Outcome tcp = InProcess.run("--tcp-port", "lab7=" + taken.port());
            assertThat(tcp.status()).isEqualTo(1);
            assertThat(tcp.err()).contains("Cannot listen on port " + taken.port() + " for lab7");
            assertThat(InProcess.run("--port", "" + taken.port()).err())
                    .contains("Cannot listen on " + taken.address());
        }
    }

    @Test
    void aTakenDefaultPortGivesWayAndTheBannerSaysSo() {
        try (InProcess first = new InProcess(Map.of(), List.of());
                InProcess second = new InProcess(Map.of(), List.of())) {
            assertThat(second.tcpPort("line")).isNotIn(1102, first.tcpPort("line"));
            assertThat(Banner.of(second.application))
                    .contains(second.url(""), "(7070 is taken)")
                    .containsPattern("line +127.0.0.1:" + second.tcpPort("line") + " +hosted +\\(1102 is taken\\)");
        }
    }

    @Test
    void theDefaultPortIsLeftToAnUpstreamOnThisMachine() {
        try (InProcess app = new InProcess(Map.of(), List.of("--port", "0", "--upstream", "lab7=localhost"))) {
            assertThat(Banner.of(app.application)).contains("relays to localhost:5462  (5462 is left to the upstream)");
        }
    }

    @Test
    void flagsComeFromTheEnvironmentUnlessGiven() {
        Map<String, String> environment = Map.of(
                "TICTACWIRE_BOT",
                "perfect",
                "TICTACWIRE_PORT",
                "1",
                "TICTACWIRE_TCP_PORT",
                "line=off,tlv=off",
                "TICTACWIRE_MAX_UPLOAD",
                "3");
        try (InProcess app = new InProcess(environment, List.of("--port", "0"));
                Gamer gamer = app.play("protocol=line")) {
            assertThat(app.get("api/server").get("level").asText()).isEqualTo("perfect");
            assertThat(app.get("api/server").get("uploadMegabytes").asInt()).isEqualTo(3);
            assertThat(app.get("api/protocols").get(1).get("tcpPort").isNull()).isTrue();
            assertThat(gamer.playOut().get("result").asText())
                    .as("a port that is off still hosts the page's games")
                    .isNotEqualTo("win");
        }
    }

    @Test
    void aSeedRepeatsPlay() {
        Function<String, List<String>> games = seed -> {
            try (InProcess app = new InProcess("--seed", seed, "--bot", "easy")) {
                return IntStream.range(0, 6)
                        .mapToObj(i -> {
                            try (Gamer gamer = app.play("protocol=line")) {
                                return gamer.playOut().get("board").asText();
                            }
                        })
                        .toList();
            }
        };
        assertThat(games.apply("7")).isEqualTo(games.apply("7")).isNotEqualTo(games.apply("8"));
    }

    @Test
    void valuesFromTheEnvironmentAreTakenLiterallyAndKubernetesOwnAreIgnored() {
        Map<String, String> environment =
                Map.of("TICTACWIRE_KEY", "pa$$word${user.name}", "TICTACWIRE_PORT", "tcp://10.96.0.7:7070");
        try (InProcess app = new InProcess(environment, List.of())) {
            assertThat(app.application.key).isEqualTo("pa$$word${user.name}");
        }
    }

    @Test
    void eachCommandHasItsHelp() {
        for (String command : List.of("check", "decode", "describe")) {
            assertThat(InProcess.run(command, "-h").out()).contains("Usage: tictacwire " + command, "-h, --help");
        }
    }
}
