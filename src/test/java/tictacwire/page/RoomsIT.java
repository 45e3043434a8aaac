package tictacwire.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tictacwire.cli.InProcess;
import tictacwire.support.Instance;
import tictacwire.support.Tab;
import tictacwire.wire.Text;

class RoomsIT {
    private static void submit(Tab tab, String field, String text) {
        tab.field(field).fill(text);
        tab.field(field).press("Enter");
    }

    @Test
    void peopleInviteWatchAndChatUntilTheTeacherTurnsThatOff() {
        try (InProcess app = new InProcess();
                Tab ann = new Tab(app.url("?protocol=xmpp&opponent=human"));
                Tab bob = new Tab(app.url("?protocol=xmpp&entry=rooms"))) {
            ann.press("Room");
            submit(ann, "A friend's address", bob.find(".room .command").innerText());
            bob.find(".offer >> text=Play").click();
            ann.move();
            try (Tab eve = new Tab(app.url("?protocol=xmpp&entry=rooms"))) {
                eve.find(".rooms li:has-text('table-') >> text=Watch").click();
                eve.sees(".headline", "O to move");
                submit(eve, "Say something", "<b>hi</b>");
                ann.sees(".chat li", "<b>hi</b>");
                ann.sees(".occupants li", "watching");
                assertThat(app.request("PUT", "api/chat", Instance.KEY, Text.bytes("{\"on\":false}"))
                                .statusCode())
                        .isEqualTo(204);
                submit(eve, "Say something", "again");
                eve.sees(".notice", "turned chat off");
                Tab.playOut(List.of(ann, bob));
                eve.sees(".headline", "X wins");
            }
        }
    }

    @Test
    void aPlayerResignsInTtts() {
        try (InProcess app = new InProcess();
                Tab tab = new Tab(app.url("?protocol=ttts"))) {
            tab.press("Offer a draw");
            tab.sees(".entry", "DRAW|2|R|");
            tab.press("Resign");
            tab.sees(".headline", "You lose");
        }
    }
}
