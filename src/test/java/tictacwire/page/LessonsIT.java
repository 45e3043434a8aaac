package tictacwire.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tictacwire.support.Hosted;
import tictacwire.support.Tab;

/** Holds what each step says against what it shows. */
class LessonsIT extends Hosted {
    private static final String SELECTED = ".entry[aria-selected=true]";

    /** @param says words of the step's text, which {@code shows} in {@code where} bears out */
    private record Claim(int step, String says, String where, String shows) {}

    static Stream<Arguments> lessons() {
        return Stream.of(
                Arguments.of(
                        "stream",
                        List.of(
                                new Claim(1, "one line for each message", ".entry.wire", "YOUR TURN\\r\\n"),
                                new Claim(
                                        1, "what each read from the socket returned", ".entry.read", "One TCP read of"),
                                new Claim(
                                        2,
                                        "breaks into 20 pieces",
                                        SELECTED + ":has(.piece:nth-of-type(20))",
                                        "BOARD IS O...X...."),
                                new Claim(2, "one at a time", ".sequence:not(:has(.entry.read))", "in 11 pieces"),
                                new Claim(2, "B, then O, then A", ".pieces code:nth-child(3)", "A"),
                                new Claim(3, "in one write of 31 bytes", ".fate-note", "one write of 31 bytes"),
                                new Claim(3, "the board and the prompt", SELECTED + ".joined + .joined", "YOUR TURN"))),
                Arguments.of(
                        "binary",
                        List.of(
                                new Claim(
                                        1,
                                        "twenty bytes for a board",
                                        SELECTED + ":has-text('BOARD IS') .length",
                                        "20 B"),
                                new Claim(1, "two of them only say where", ".fields li:last-child", "CRLF"),
                                new Claim(2, "every message is five bytes", SELECTED + " .length", "5 B"),
                                new Claim(
                                        2,
                                        "the character '5', which is the byte 35",
                                        ".packet > div:has-text('position') code",
                                        "35"),
                                new Claim(
                                        3,
                                        "two 32-bit integers with the highest byte first",
                                        SELECTED,
                                        "00 00 00 01 00 00 00 01"))),
                Arguments.of(
                        "resend",
                        List.of(
                                new Claim(1, "sends count 1", ".entry.from-client", "0,13,1,1,0,0,0,0,1,0,0,0,0"),
                                new Claim(1, "answers with count 2", SELECTED, "0,13,2,2,2,0,0,0,1,0,0,0,0"),
                                new Claim(
                                        2,
                                        "throw the client's next packet away",
                                        ".from-client[data-fate=dropped]",
                                        "0,13,3,1,2,1,0,0,1,0,0,0,0"),
                                new Claim(
                                        2,
                                        "the very same packet again",
                                        "[data-fate=dropped] + .from-client",
                                        "0,13,3,1,2,1,0,0,1,0,0,0,0"),
                                new Claim(
                                        3,
                                        "the answer is lost",
                                        ".from-server[data-fate=dropped]",
                                        "0,13,6,2,2,1,2,0,1,0,1,2,0"),
                                new Claim(
                                        3,
                                        "repeats its reply",
                                        ".from-server[data-fate=dropped] + .from-client + .from-server",
                                        "0,13,6,2,2,1,2,0,1,0,1,2,0"))),
                Arguments.of(
                        "sequence",
                        List.of(
                                new Claim(1, "New Game is 0", ".entry", "05 00 00 ff ff"),
                                new Claim(1, "the server's move 1", ".entry.from-server", "05 01 01 31"),
                                new Claim(1, "ours 2", SELECTED, "05 02 01 35"),
                                new Claim(
                                        2,
                                        "8, where 4 is due",
                                        ".details:has(.hex .byte.error:text-is('08')) .finding code",
                                        "4"),
                                new Claim(2, "marks the byte", ".finding", "The client's fault, at byte 1"),
                                new Claim(
                                        3,
                                        "the server closes the socket",
                                        ".entry.event.from-server",
                                        "The server closes"),
                                new Claim(
                                        3,
                                        "names the broken rule",
                                        ".report li:has(.error)",
                                        "New Game has sequence 0"),
                                new Claim(
                                        3,
                                        "under the side that broke it: the client",
                                        ".columns:not(:has([aria-label*=server] .error)) [aria-label*=client]",
                                        "broken"))),
                Arguments.of(
                        "handshake",
                        List.of(
                                new Claim(
                                        1,
                                        "the server offers a session id",
                                        ".entry.from-client:has-text('CONN') + .from-server",
                                        "CSID:"),
                                new Claim(1, "The state diagram", ".state.current", ""),
                                new Claim(
                                        2,
                                        "the server confirms it",
                                        ".entry.from-client:has-text('CSID:') + .from-server",
                                        "CONF"),
                                new Claim(3, "We are X", ".entry.from-server", "this client plays X"),
                                new Claim(3, "TURN with position 0", ".entry.from-server:has-text('TURN:')", ":0\\n"),
                                new Claim(
                                        4,
                                        "closes the game, then the session, and only then TCP",
                                        ".entry.wire:has-text('DCON') + .entry.wire:has-text('ends the session') + .event",
                                        "closes"),
                                new Claim(4, "Without DCON", ".state.current", "Closed"))));
    }

    private static void assertStep(Tab tab, int step, List<Claim> claims) {
        tab.sees(".lesson[aria-busy=false] h2", step + " of");
        List<Claim> own = claims.stream().filter(claim -> claim.step() == step).toList();
        assertThat(own).isNotEmpty().allSatisfy(claim -> {
            assertThat(tab.find(".lesson p").innerText()).contains(claim.says());
            tab.sees(claim.where(), claim.shows());
        });
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("lessons")
    void eachStepShowsWhatItSaysAlsoWhenAClickerGoesBack(String lesson, List<Claim> claims) {
        try (Tab tab = new Tab(app.url("?view=lessons&lesson=" + lesson))) {
            int steps = claims.get(claims.size() - 1).step();
            List<String> pictures = new ArrayList<>();
            for (int step = 1; step <= steps; step++) {
                assertStep(tab, step, claims);
                pictures.add(tab.find(".position").innerText() + tab.board());
                if (step < steps) {
                    tab.page.keyboard().press("PageDown");
                }
            }
            tab.sees(".lesson .primary", "Finish");
            for (int step = steps - 1; step >= 1; step--) {
                tab.page.keyboard().press("PageUp");
                assertStep(tab, step, claims);
                assertThat(tab.find(".position").innerText() + tab.board()).isEqualTo(pictures.get(step - 1));
            }
            tab.page.keyboard().press("PageDown");
            assertStep(tab, 2, claims);
            tab.counts(".alert", 0);
        }
    }

    @Test
    void enterOnNextKeepsTheFocusToTheEnd() {
        try (Tab tab = new Tab(app.url("?view=lessons&lesson=binary"))) {
            tab.find(".lesson .primary").focus();
            for (int step = 1; step <= 3; step++) {
                tab.sees(".lesson[aria-busy=false] h2", step + " of");
                tab.counts(".lesson .primary:focus", 1);
                tab.page.keyboard().press("Enter");
            }
            tab.sees(".tile", "Lesson 1");
        }
    }
}
