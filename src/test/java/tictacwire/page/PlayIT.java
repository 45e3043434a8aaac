package tictacwire.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tictacwire.cli.InProcess;
import tictacwire.support.Grid;
import tictacwire.support.Instance;
import tictacwire.support.Jar;
import tictacwire.support.Packaged;
import tictacwire.support.Stub;
import tictacwire.support.Tab;
import tictacwire.support.Tcp;

class PlayIT extends Packaged {
    private static void assertPlaysToTheEnd(Tab tab) {
        String headline = tab.playOut();
        String mine = tab.find(".headline .glyph").getAttribute("aria-label");
        char winner = Grid.winner(tab.board());
        assertThat(headline)
                .isEqualTo(
                        Map.of(Grid.DRAW, "A draw", mine.charAt(0), "You win").getOrDefault(winner, "You lose"));
        tab.counts(".board .winning-line", winner == Grid.DRAW ? 0 : 1);
        tab.sees("[data-score]", "1");
        tab.sees(".entry.wire.from-server", "");
    }

    @ParameterizedTest
    @MethodSource("tictacwire.support.Hosted#ids")
    void eachHostedProtocolIsPlayedToTheEndAndAgain(String id) {
        try (Tab tab = open("")) {
            tab.find(".protocols a:has(code:text-is('" + id + "'))").click();
            tab.sees(".protocols [aria-current]", id);
            assertThat(tab.page.url()).contains("protocol=" + id);
            assertPlaysToTheEnd(tab);
            tab.press("Play again");
            tab.sees(".headline", "Your turn");
            assertThat(tab.board().replace(".", "")).hasSizeLessThan(2);
        }
    }

    @Test
    void eachProtocolIsPlayedThroughAnUpstream() {
        try (InProcess upstream = new InProcess();
                Jar bridge = new Jar(upstream.asUpstream())) {
            for (String id : Instance.IDS) {
                try (Tab tab = new Tab(bridge.url("?protocol=" + id))) {
                    assertPlaysToTheEnd(tab);
                }
            }
            assertThat(upstream.flows()).hasSize(9);
        }
    }

    @Test
    void twoBrowsersPlayEachOtherAndSeeBothConnections() {
        try (Tab one = open("?protocol=toenail&opponent=human")) {
            one.sees(".headline", "Waiting for an opponent");
            try (Tab two = open("?protocol=toenail&opponent=human")) {
                Tab.playOut(List.of(one, two));
                assertThat(List.of(one.headline(), two.headline(), one.board(), two.board()))
                        .containsExactly("You win", "You lose", "XOXOXOX..", "XOXOXOX..");
                one.counts(".lane-heads .head", 3);
                one.sees(".entry.lane-1", ":L");
            }
        }
    }

    @Test
    void anInvitedFriendPicksAmongTheProtocolsThatFit() {
        try (Tab host = open("?protocol=tlv")) {
            host.field("Opponent").selectOption("friend");
            try (Tab friend = Tab.phone(host.field("Invite link").inputValue())) {
                friend.counts(".tile", 8);
                assertThat(friend.find(".tile > code").allInnerTexts()).doesNotContain("tlv");
                friend.find(".tile:has-text('lab7')").tap();
                Tab.playOut(List.of(host, friend));
                assertThat(List.of(host.headline(), host.board(), friend.headline(), friend.board()))
                        .containsExactly("You win", "OXOXOXO..", "You lose", "XOXOXOX..");
                assertThat(friend.page.evaluate("document.documentElement.scrollWidth"))
                        .isEqualTo(390);
            }
        }
    }

    @Test
    void fiveByFiveWithFourInARow() {
        try (Tab tab = open("?protocol=xmpp")) {
            for (String option : List.of("Rows=5", "Columns=5", "In a row=4")) {
                tab.field(option.substring(0, option.indexOf('=')))
                        .selectOption(option.substring(option.indexOf('=') + 1));
                tab.sees(".headline", "in a row");
            }
            tab.sees(".headline", "4 in a row");
            assertThat(tab.playOut()).isIn("You lose", "You win");
            assertThat(tab.board()).hasSize(25);
            tab.counts(".board .picture > g:not(.faded)", 4);
        }
    }

    @Test
    void theKeyboardPlaysAndTheMoveIsAnnounced() {
        try (Tab tab = open("?protocol=toenail")) {
            tab.sees(".headline", "Your turn");
            tab.page.keyboard().press("ArrowUp");
            tab.page.keyboard().press("ArrowRight");
            tab.page.keyboard().press("Enter");
            tab.counts(".cell[data-mark='O']", 1);
            assertThat(tab.board().charAt(5)).isEqualTo('X');
            assertThat(tab.find(".headline [role=status]").textContent())
                    .contains("O on cell " + (tab.board().indexOf('O') + 1));
            int free = Grid.firstFree(tab.board());
            tab.page.keyboard().press("" + free);
            tab.counts(".cell[data-cell='" + free + "'][data-mark='X']", 1);
        }
    }

    @Test
    void theBoardIsTheFirstTabStopAndAQuestionMarkListsTheKeys() {
        try (Tab tab = open("#key=" + Instance.KEY)) {
            tab.sees(".headline", "Your turn");
            tab.page.keyboard().press("Tab");
            tab.counts(".cell:focus", 1);
            tab.page.keyboard().press("?");
            tab.sees("dialog", "Go to the next problem");
            tab.page.keyboard().press("Escape");
            tab.counts("dialog[open]", 0);
            tab.counts(".cell:focus", 1);
        }
    }

    @Test
    void aBrokenRuleIsHeadedAsOneAboveTheBoardThatWasSent() {
        try (Stub server = new Stub(tcp -> {
                    tcp.send("WELCOME TO TICTACTOE! PLAYER IS X\nBOARD IS .........\nYOUR TURN\n")
                            .line();
                    tcp.send("BOARD IS X...O...O\nYOUR TURN\n").rest();
                });
                Tab tab = open("#key=" + Instance.KEY)) {
            tab.field("Server").fill(server.address());
            tab.field("Server").press("Enter");
            tab.sees(".headline", server.address());
            tab.move();
            tab.sees(".headline h2", "The server broke a rule");
            tab.sees(".headline", "the board that the server sent");
            assertThat(tab.board()).isEqualTo("X...O...O");
            tab.counts(".disputed", 2);
            tab.field("Server").fill("127.0.0.1:" + Tcp.freePort());
            tab.field("Server").press("Enter");
            tab.sees(".headline h2", "No connection");
        }
    }

    @Test
    void aFailedServerIsExplainedAndCanBeTriedAgain() {
        try (Stub server = Stub.manual();
                Tab tab = open("#key=" + Instance.KEY)) {
            tab.field("Server").fill("tcp://" + server.address());
            tab.field("Server").press("Enter");
            server.accepted().send("SSH-2.0-OpenSSH\r\n");
            tab.sees(".alert", "does not speak line");
            assertThat(tab.headline()).isEqualTo("Not this protocol");
            tab.press("Try again");
            server.accepted().send("WELCOME TO TICTACTOE! PLAYER IS O\nBOARD IS ..X......\nYOUR TURN\n");
            tab.sees(".headline", "Your turn");
            assertThat(tab.board()).isEqualTo("..X......");
            assertThat(tab.page.url()).doesNotContain(Instance.KEY);
        }
    }
}
