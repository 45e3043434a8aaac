package tictacwire.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tictacwire.support.Instance;
import tictacwire.support.Packaged;
import tictacwire.support.Tab;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;

class ClassIT extends Packaged {
    private static final String PUBLIC = "https://lab.example/ttt/";

    ClassIT() {
        super("--public-url", PUBLIC);
    }

    @Test
    void theQrCodeOnScreenHoldsTheAddressAndNotTheKey() throws Exception {
        try (Tab teacher = open("?view=class#key=" + Instance.KEY)) {
            Wait.until(() -> (Boolean) teacher.find(".qr").evaluate("image => image.complete"));
            BufferedImage image =
                    ImageIO.read(new ByteArrayInputStream(teacher.find(".qr").screenshot()));
            int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
            assertThat(new QRCodeReader()
                            .decode(new BinaryBitmap(new HybridBinarizer(
                                    new RGBLuminanceSource(image.getWidth(), image.getHeight(), pixels))))
                            .getText())
                    .isEqualTo(PUBLIC);
        }
    }

    @Test
    void aTeacherAndSeveralStudentsOneOfWhomReloadsMidGame() {
        try (Tab teacher = open("?view=class#key=" + Instance.KEY);
                Tab ann = Tab.phone(jar.url("?protocol=line"));
                Tab bob = open("?protocol=toenail&opponent=human");
                Tab cy = open("?protocol=lab7&opponent=human")) {
            ann.field("Your name").fill("<i>Ann</i>");
            ann.field("Your name").press("Enter");
            teacher.sees(".mini", "<i>Ann</i>");
            bob.move();
            cy.move();
            String flow = cy.flow();
            cy.page.reload();
            cy.counts(".cell:not([data-mark='.'])", 2);
            assertThat(cy.flow()).isEqualTo(flow);
            teacher.field("Protocol").selectOption("lab7");
            teacher.counts(".mini", 1);
            Tab.playOut(List.of(bob, cy));
            assertThat(bob.board()).isEqualTo(cy.board()).isEqualTo("XOXOXOX..");

            teacher.field("Protocol").selectOption("line");
            teacher.find(".mini:not(.ended):has-text('Ann')").click();
            teacher.sees(".game-footer", "127.0.0.1:");
            bob.page.navigate(teacher.page.url());
            bob.press("Faults");
            bob.sees(".details", "needs the key");
            assertThat(bob.find("main").innerText()).doesNotContain("127.0.0.1:", "Remove player");
            teacher.press("Remove player");
            ann.sees(".alert", "Removed");
            assertThat(jar.log().lines().filter(line -> line.contains(Instance.KEY)))
                    .as("only the banner has the key")
                    .hasSize(1);
        }
    }

    @Test
    void aWaitingRawClientGetsABotFromThePage() {
        try (Tab tab = open("?view=class");
                Tcp raw = jar.tcp("liang").expect(Tcp.ints(1))) {
            tab.press("Give it a bot");
            raw.expect(Tcp.ints(1));
        }
    }

    @Test
    void theWallHolds200GamesAndPresenterModeHidesTheControls() {
        List<Tcp> clients = Stream.generate(() -> jar.tcp("tlv").send("0,13,1,1,0,0,0,0,1,0,0,0,0"))
                .limit(200)
                .toList();
        try (Tab tab = open("?view=class")) {
            tab.field("Protocol").selectOption("tlv");
            tab.field("Find a name").fill("TCP");
            tab.counts(".mini:not(.ended):has(.mark.x)", 200);
            clients.get(7).send("nonsense");
            tab.press("With problems");
            tab.counts(".mini", 1);
            tab.press("Present");
            tab.counts("select:visible, nav:visible", 0);
            tab.page.keyboard().press("Escape");
            tab.sees("nav", "Lessons");
        } finally {
            clients.forEach(Tcp::close);
        }
    }

    @Test
    void aDemoPlaysItself() {
        try (Tab tab = open("?protocol=xmpp&pace=3000")) {
            tab.sees(".entry", "active");
            tab.field("Pace").fill("2900");
            tab.sees(".entry", "The round is over");
            assertThat(tab.page.url()).contains("pace=100");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "stream,.details,Joined",
        "binary,.packet,column",
        "resend,.entry,repeats its last packet",
        "sequence,.report li:has(.error),New Game has sequence 0",
        "handshake,.state.current,Closed"
    })
    void eachLessonRunsToItsEnd(String lesson, String selector, String lastSight) {
        try (Tab tab = open("?view=lessons")) {
            tab.find("a[href$='lesson=" + lesson + "']").click();
            for (int step = 1; ; step++) {
                tab.sees(".lesson h2", step + " of");
                if (tab.find(".lesson .primary:not(:disabled)").innerText().equals("Finish")) {
                    break;
                }
                tab.press("Next");
            }
            tab.sees(selector, lastSight);
            tab.counts(".alert", 0);
        }
    }
}
