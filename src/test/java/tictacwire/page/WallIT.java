package tictacwire.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.ElementHandle;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tictacwire.cli.InProcess;
import tictacwire.support.Instance;
import tictacwire.support.ScriptedClass;
import tictacwire.support.Tab;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

/** A class of thirty and more on a projector. Each test has a server of its own, so that no other's players show. */
class WallIT {
    private static final String PLACES =
            "all => all.map(one => one.querySelector('.player').textContent + JSON.stringify(one.getBoundingClientRect()))";

    private final InProcess app = new InProcess("--public-url", "https://lab.example/ttt/");

    @AfterEach
    void stop() {
        app.close();
    }

    private Tab teacher(int width, int height) {
        return Tab.sized(app.url("?view=class#key=" + Instance.KEY), width, height);
    }

    private static void assertAllFit(Tab tab, int players, double leastPixels) {
        tab.counts(".mini", players);
        tab.seesWhole(".mini, .mini .player, .qr");
        tab.assertNoScrolling();
        assertThat(tab.cutOff(".mini .player")).isEmpty();
        assertThat(((Number)
                                tab.find(".mini .player")
                                        .evaluateAll(
                                                "all => Math.min(...all.map(one => parseFloat(getComputedStyle(one).fontSize)))"))
                        .doubleValue())
                .isGreaterThanOrEqualTo(leastPixels);
    }

    @ParameterizedTest
    @CsvSource({"1024, 768, 12, 12", "1920, 1080, 14, 20"})
    void thirtyAndSixtyFitWithTheirNames(int width, int height, int pixels, int presentingPixels) {
        try (ScriptedClass players = new ScriptedClass(app, 30);
                Tab tab = teacher(width, height)) {
            for (int size : List.of(30, 60)) {
                players.grow(size);
                tab.sees(".wall-bar h2", size + " players");
                assertAllFit(tab, size, pixels);
                tab.press("Present");
                tab.counts("select:visible, nav:visible", 0);
                assertAllFit(tab, size, presentingPixels);
                tab.page.keyboard().press("Escape");
                tab.sees("nav", "Lessons");
            }
        }
    }

    @Test
    void placesStayFromGameToGameAndAProblemStaysUntilTheTeacherHasLooked() {
        try (ScriptedClass players = new ScriptedClass(app, 30);
                Tab tab = teacher(1024, 768)) {
            assertAllFit(tab, 30, 12);
            Object places = tab.find(".mini").evaluateAll(PLACES);
            String wrong = players.gamer(12).flow();
            players.gamer(12).ws.say("{'type':'send','text':'A1\\\\n'}");
            players.playRound();
            players.playRound();
            Wait.until(() -> app.get("api/class/summary").get("games").asInt() == 60);
            tab.sees(".mini[href*='" + players.gamer(0).flow() + "']", ScriptedClass.name(0));
            assertThat(tab.find(".mini").evaluateAll(PLACES)).isEqualTo(places);

            tab.page.reload();
            tab.counts(".mini.troubled", 1);
            Wait.until(() -> tab.find(".mini").evaluateAll(PLACES).equals(places));
            try (Tab student = new Tab(app.url("?flow=" + wrong))) {
                student.sees(".entry.error", "A1");
            }
            tab.page.reload();
            tab.find(".mini.troubled").click();
            tab.sees(".finding", "The client's fault, at byte 0");
            tab.sees(".game-footer", ScriptedClass.name(12));
            tab.press("Pin");
            tab.counts(".game-footer [aria-pressed=true]", 1);
            tab.find("text=Back to the wall").click();
            tab.counts(".mini", 30);
            tab.counts(".mini.troubled", 0);
            tab.press("With problems");
            tab.counts(".mini", 1);

            tab.find("text=Summary").click();
            tab.sees(".figures > div:has-text('Games') dd", "60");
            tab.sees(".summary tr:has-text('lab7') [data-measure=games]", "10");
            tab.sees(".summary .report li", "A move starts with a digit");
            tab.find("nav >> text=Flows").click();
            tab.press("Pinned");
            tab.counts(".flow", 1);
            tab.sees(".flow[href*='" + wrong + "']", "1 problem");
        }
    }

    /** The wall once reused an element for the next game in its list, so a click that was under way opened that one. */
    @Test
    void aTileStaysItsPlayersWhenAnotherLeaves() {
        try (ScriptedClass players = new ScriptedClass(app, 3);
                Tab tab = teacher(1366, 768)) {
            ElementHandle aimedAt =
                    tab.find(".mini:has-text('" + ScriptedClass.name(1) + "')").elementHandle();
            app.request("DELETE", "api/flows/" + players.gamer(0).flow(), Instance.KEY, new byte[0]);
            tab.counts(".mini", 2);
            aimedAt.click();
            assertThat(tab.flow()).isEqualTo(players.gamer(1).flow());
        }
    }

    @Test
    void beyondSixtyProblemsComeFirst() {
        List<Tcp> clients = Stream.generate(() -> app.tcp("tlv").send("0,13,1,1,0,0,0,0,1,0,0,0,0"))
                .limit(200)
                .toList();
        try (Tab tab = teacher(1024, 768)) {
            tab.counts(".mini:not(.ended):has(.mark.x)", 200);
            clients.get(170).send("nonsense");
            tab.counts(".mini:first-child.troubled", 1);
            tab.seesWhole(".mini.troubled");
            tab.field("Find a name").fill("client 20");
            tab.counts(".mini", 2);
        } finally {
            clients.forEach(Tcp::close);
        }
    }

    @Test
    void everyViewSaysWhenTheServerIsGoneAndThatItIsBack() {
        String port = "" + Tcp.freePort();
        InProcess brief = new InProcess("--port", port);
        try (ScriptedClass players = new ScriptedClass(brief, 2);
                Tab tab = new Tab(brief.url("?view=class"));
                Tab watcher = new Tab(brief.url("?flow=" + players.gamer(0).flow()))) {
            tab.sees(".wall-bar", "2 playing");
            watcher.sees(".badge", "live");
            brief.close();
            watcher.sees(".server-gone", "not answering");
            watcher.counts(".badge.good", 0);
            tab.sees(".server-gone", "not answering");
            assertThat(tab.find(".players").innerText()).doesNotContain("playing");
            for (String view : List.of("Flows", "Check", "Compare", "Lessons", "Play")) {
                tab.find("nav >> text=" + view).first().click();
                tab.sees("nav [aria-current]", view);
                tab.seesWhole(".server-gone");
            }
            try (InProcess back = new InProcess("--port", port)) {
                tab.counts(".server-gone", 0);
                tab.press("Try again");
                tab.move();
                assertThat(back.flows()).hasSize(1);
            }
        }
    }
}
