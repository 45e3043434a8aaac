package tictacwire.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tictacwire.support.Gamer;
import tictacwire.support.Hosted;
import tictacwire.support.Instance;
import tictacwire.support.ScriptedClass;
import tictacwire.support.Tab;

/** A phone upright and on its side. */
class PhoneIT extends Hosted {
    private static final String LATEST = ".entry:nth-last-child(-n + 3)";

    private static void assertInSight(Tab tab, String more) {
        tab.seesWhole(".cell, " + LATEST);
        tab.seesWhole(more);
        tab.assertNoScrolling();
    }

    @ParameterizedTest
    @CsvSource({"390, 664", "844, 340"})
    void theBoardTheLatestMessagesAndPlayAgainAreInSightTogether(int width, int height) {
        try (Tab tab = Tab.phone(app.url("?view=lessons"), width, height)) {
            for (String id : List.of("line", "lab7", "xmpp")) {
                tab.go("?protocol=" + id);
                tab.move();
                assertInSight(tab, ".headline");
                assertThat(tab.find(".cell").first().boundingBox().width)
                        .as("a finger's width")
                        .isGreaterThan(48);
                tab.playOut();
                assertInSight(tab, "button:text-is('Play again')");
                tab.sees(".why", "line");
            }
            tab.find(".entry.wire").last().tap();
            tab.seesWhole(".details .lead, .cell");
            tab.assertNoScrolling();
            tab.press("Done");
            assertInSight(tab, ".headline");
        }
    }

    @ParameterizedTest
    @CsvSource({"390, 664", "844, 340"})
    void aDrawIsAcceptedAndAnotherGameAskedFor(int width, int height) {
        String invite = "?protocol=ttts&invite=draw" + width;
        try (Gamer bob = app.play(invite.substring(1) + "&name=Bob")) {
            bob.waiting();
            try (Tab ann = Tab.phone(app.url(invite), width, height)) {
                bob.myTurn();
                bob.ws.say("{'type':'act','action':'offer-draw'}");
                assertInSight(ann, "button:text-is('Accept')");
                ann.press("Accept");
                ann.sees(".why", "agree on a draw");
                try (Gamer again = app.play(invite.substring(1) + "&name=Bob")) {
                    ann.sees(".offer", "Bob wants another game");
                    assertInSight(ann, ".offer, button:text-is('Play again')");
                    ann.press("Play again");
                    again.myTurn();
                    ann.counts(".offer", 0);
                }
                ann.sees(".why", "Your opponent left");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"390, 664", "844, 340"})
    void noViewIsWiderThanTheScreen(int width, int height) {
        try (ScriptedClass players = new ScriptedClass(app, 30);
                Tab tab = Tab.phone(app.url("#key=" + Instance.KEY), width, height)) {
            tab.sees(".entry", "");
            Map.ofEntries(
                            Map.entry("?protocol=xmpp&entry=rooms", ".rooms"),
                            Map.entry("?protocol=raw", ".empty"),
                            Map.entry("?protocol=line&invite=wide" + width, ".invite"),
                            Map.entry("?flow=" + players.gamer(3).flow() + "&from=class", ".entry"),
                            Map.entry("?view=ports", ".port-list"),
                            Map.entry("?view=flows", ".flow"),
                            Map.entry("?view=class", ".mini"),
                            Map.entry("?view=class&summary", "table"),
                            Map.entry("?view=check", ".checks"),
                            Map.entry("?view=compare", ".said"),
                            Map.entry("?view=lessons&lesson=binary", ".readable"))
                    .forEach((view, sign) -> {
                        tab.go(view);
                        assertAsWide(tab, sign, width);
                    });
            tab.page.navigate(app.url("manual/describing"));
            assertAsWide(tab, "main h2", width);
        }
    }

    private static void assertAsWide(Tab tab, String sign, int width) {
        tab.sees(sign, "");
        assertThat(tab.page.evaluate("document.documentElement.scrollWidth"))
                .as(tab.page.url())
                .isEqualTo(width);
    }

    @Test
    void setUpIsFoldedAwayAndNothingThatNeedsTheKeyIsShown() {
        try (Gamer other = app.play("protocol=line");
                Tab tab = Tab.phone(app.url(""))) {
            tab.sees(".board", "");
            tab.counts(".setup:visible, nav:visible", 0);
            tab.find(".unfold").tap();
            tab.seesWhole(".protocols a");
            assertThat(tab.find(".setup").innerText()).doesNotContain("raw", "Server");
            tab.find(".protocols a:has-text('liang')").tap();
            tab.sees(".unfold", "liang");
            tab.press("Menu");
            tab.seesWhole("nav[aria-label=Views] a");
            assertThat(tab.find("nav[aria-label=Views]").innerText()).doesNotContain("Ports");
            tab.page.navigate(app.url("?flow=" + other.flow()));
            tab.sees(".badge", "live");
            assertThat(tab.find("main").textContent())
                    .contains("Inspector")
                    .doesNotContain("Faults", "Pin", "Remove player", "127.0.0.1");
            tab.page.navigate(app.url("?view=class"));
            tab.sees(".mini", "");
            tab.counts("select, summary:has-text('Faults')", 0);
        }
    }
}
