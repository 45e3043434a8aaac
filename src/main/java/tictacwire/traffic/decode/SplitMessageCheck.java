package tictacwire.traffic.decode;

import static tictacwire.wire.Side.SERVER;

import java.util.List;
import tictacwire.referee.Message;
import tictacwire.referee.Problem;
import tictacwire.referee.Referee;
import tictacwire.traffic.recording.Event;

/** Watches whether a client goes on after a message that a practice port has split or joined. */
final class SplitMessageCheck {
    /** Long for a program. A person who thinks for longer clears the client by moving. */
    private static final long SILENCE_MICROS = 5_000_000;

    private final Referee referee;
    private final ReportCard card;
    /** What was done to the server's bytes since the client's last message, or null. */
    private String disturbance;

    private long since;
    private int serversMessages;

    SplitMessageCheck(Referee referee, ReportCard card) {
        this.referee = referee;
        this.card = card;
    }

    void fault(Event event) {
        Event.Fault fault = event.fault();
        if (event.from() != SERVER || fault.harmful()) {
            return;
        }
        if (fault.arrived().size() > 1) {
            disturbance = "a message that was split into " + fault.arrived().size() + " writes";
        } else if (fault.text().startsWith(Event.Fault.JOINED) && serversMessages > 1) {
            disturbance = serversMessages + " messages that were joined in one write";
        }
        since = event.micros();
    }

    void judged(Message message) {
        if (message.from() == SERVER) {
            serversMessages++;
            return;
        }
        if (disturbance != null && !message.isRejected()) {
            card.kept(List.of(referee.rules.stream));
        }
        disturbance = null;
        serversMessages = 0;
        card.setProvisional(null);
    }

    /** What is wrong with the client's hanging up now, or null. */
    Problem closed() {
        card.setProvisional(null);
        return disturbance == null || referee.scene().isOver()
                ? null
                : problem("The client closed the connection right after " + disturbance + ".");
    }

    void tick(long now) {
        if (disturbance != null
                && now - since > SILENCE_MICROS
                && referee.expectedReply() == null
                && !referee.scene().isOver()) {
            card.setProvisional(problem("The client has sent nothing since " + disturbance
                    + ". If it only waits for you, this clears with its next message."));
        }
    }

    private Problem problem(String text) {
        return Problem.of(referee.rules.stream, text, "the client's next message");
    }
}
