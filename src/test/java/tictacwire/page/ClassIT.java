package tictacwire.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import tictacwire.cli.InProcess;
import tictacwire.support.Gamer;
import tictacwire.support.Instance;
import tictacwire.support.Packaged;
import tictacwire.support.Tab;
import tictacwire.support.Tcp;
import tictacwire.support.Wait;
import tictacwire.wire.Text;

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
                    .isEqualTo(PUBLIC + "?join");
        }
    }

    @Test
    void aTeacherAndSeveralStudentsOneOfWhomReloadsMidGame() {
        try (Tab teacher = open("?view=class#key=" + Instance.KEY);
                Tab ann = Tab.phone(jar.url("?join")).join("<i>Ann</i>");
                Tab bob = open("?protocol=toenail&opponent=human");
                Tab cy = open("?protocol=lab7&opponent=human")) {
            teacher.sees(".mini", "<i>Ann</i>");
            bob.move();
            cy.move();
            String flow = cy.flow();
            String place = teacher.find(".mini[href*='" + flow + "']").getAttribute("data-place");
            cy.page.reload();
            cy.counts(".cell:not([data-mark='.'])", 2);
            assertThat(cy.flow()).isEqualTo(flow);
            Tab.playOut(List.of(bob, cy));
            assertThat(bob.board()).isEqualTo(cy.board()).isEqualTo("XOXOXOX..");
            cy.press("Play again");
            cy.sees(".headline", "Waiting");
            teacher.counts(".mini[data-place='" + place + "'][href*='" + cy.flow() + "']", 1);
            bob.sees(".offer", "wants another game");

            teacher.find(".mini:has-text('Ann')").click();
            teacher.sees(".game-footer", "127.0.0.1:");
            assertThat(teacher.flow()).isEqualTo(ann.flow());
            teacher.sees(".tabs", "Faults");
            bob.page.navigate(jar.url("?flow=" + ann.flow()));
            bob.sees(".badge", "live");
            assertThat(bob.find("main").innerText()).doesNotContain("127.0.0.1:", "Remove player", "Faults");
            teacher.press("Remove player");
            ann.sees(".alert", "Removed");
            teacher.sees(".mini", "Guest");
            teacher.counts(".mini:has-text('Ann')", 0);
            assertThat(jar.log().lines().filter(line -> line.contains(Instance.KEY)))
                    .as("only the banner has the key")
                    .hasSize(1);
        }
    }

    @Test
    void phonesAreAskedTheirNameOnceAndFollowTheTeacherAtTheirNextGame() {
        try (InProcess app = new InProcess();
                Tab teacher = new Tab(app.url("?view=class#key=" + Instance.KEY));
                Tab one = Tab.phone(app.url("?join")).join("Sam");
                Tab two = Tab.phone(app.url("?join")).join("Sam")) {
            teacher.sees(".mini", "Sam (2)");
            one.move();
            String flow = one.flow();
            teacher.field("Protocol").selectOption("toenail");
            teacher.field("Opponent").selectOption("pairs");
            two.sees(".offer", "No classmate is free yet");
            one.page.reload();
            one.sees(".unfold", "line");
            assertThat(one.flow()).isEqualTo(flow);
            one.playOut();
            one.sees(".offer", "Next game: toenail against a classmate");

            teacher.find("summary:text-is('Faults')").click();
            teacher.field("Slice, bytes").fill("2");
            teacher.field("Slice, bytes").press("Enter");
            teacher.sees(".wall-bar .injected", "slices of 2");
            teacher.page.keyboard().press("Escape");
            teacher.counts("details[open]", 0);
            one.press("Play again");
            one.sees(".headline", "against Sam on toenail");
            teacher.sees(".mini .state", "v Sam (2)");
            Tab.playOut(List.of(one, two));
            List.of(one, two).forEach(phone -> phone.sees(".entry.lane-0 .fate", "pieces"));
            teacher.counts(".mini", 2);

            two.press("Play again");
            two.press("Play the bot");
            two.sees(".headline", "against the medium bot");
        }
    }

    @Test
    void aFaultOnTheClassBlamesNobodyAndAPausedGameCanBeFollowedByAnother() {
        try (InProcess app = new InProcess();
                Tab phone = Tab.phone(app.url("?join")).join("Ann")) {
            phone.sees(".headline", "Your turn");
            app.post("api/class/faults", Instance.KEY, "{'from':'server','next':'drop'}");
            phone.move();
            phone.sees(".headline h2", "Stopped after a fault");
            assertThat(phone.find(".alert").innerText()).contains("fault").doesNotContain("server");
            assertThat(app.get("api/class/wall").at("/players/0/problems").asInt())
                    .isZero();

            app.request("PUT", "api/class", Instance.KEY, Text.bytes("{\"protocol\":\"xmpp\",\"opponent\":\"pairs\"}"));
            phone.press("Try again");
            phone.sees(".headline", "Waiting");
            try (Gamer other = app.play("protocol=toenail&opponent=human&name=Bob")) {
                other.ws.say("{'type':'pace','millis':0}");
                phone.move();
                phone.sees(".headline", "Your turn");
            }
            phone.sees(".headline", "your opponent left");
            phone.press("Play again");
            phone.sees(".headline", "Waiting");
        }
    }

    @Test
    void aGameSurvivesALookAtOtherViewsAndIsNotLeftUnasked() {
        try (Gamer other = jar.play("protocol=toenail&invite=stay")) {
            other.waiting();
            try (Tab tab = open("?protocol=liang&invite=stay")) {
                other.myTurn();
                String flow = tab.flow();
                tab.find("nav >> text=Lessons").click();
                tab.find(".tile").first().click();
                tab.sees(".lesson", "1 of");
                tab.find("nav >> text=Compare").click();
                tab.page.reload();
                other.move(5);
                tab.find("nav a:has(.dot)").click();
                tab.sees(".headline", "Your turn");
                assertThat(tab.flow() + tab.board()).isEqualTo(flow + "....X....");

                tab.find(".protocols a:has(code:text-is('tlv'))").click();
                tab.press("Stay");
                tab.press("New game");
                tab.press("Stay");
                tab.move();
                assertThat(other.state(state -> state.get("board").asText().startsWith("O"))
                                .get("result")
                                .isNull())
                        .isTrue();
                tab.find(".protocols a:has(code:text-is('tlv'))").click();
                tab.press("Leave");
                tab.sees(".protocols [aria-current]", "tlv");
                other.state(state -> state.get("result").asText().equals("win"));
            }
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
    void aDemoPlaysItself() {
        try (Tab tab = open("?protocol=xmpp&pace=3000")) {
            tab.sees(".entry", "active");
            tab.field("Pace").fill("2900");
            tab.sees(".entry", "The round is over");
            assertThat(tab.page.url()).contains("pace=100");
        }
    }
}
