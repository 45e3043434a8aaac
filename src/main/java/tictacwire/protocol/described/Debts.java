package tictacwire.protocol.described;

import static tictacwire.wire.Side.CLIENT;

import java.util.Objects;
import tictacwire.referee.Debt;

/** What the server owes in a described protocol. */
final class Debts {
    private final DescribedProtocol protocol;
    private final Readings readings;

    Debts(DescribedProtocol protocol, Readings readings) {
        this.protocol = protocol;
        this.readings = readings;
    }

    /**
     * The least that any reading asks for, since no more is proven; or null.
     *
     * @param lastMistake the client's, or null
     */
    Debt lightest(Cue lastMistake) {
        Debt lightest = of(readings.best(), lastMistake);
        for (Reading reading : readings.front) {
            Debt other = of(reading, lastMistake);
            lightest = weight(other) < weight(lightest) ? other : lightest;
        }
        return lightest;
    }

    private static int weight(Debt debt) {
        if (debt == null) {
            return 0;
        }
        return switch (debt.kind()) {
            case NEWS -> 1;
            case ANSWER -> 2;
            case CLOSE -> 3;
        };
    }

    private Debt of(Reading reading, Cue lastMistake) {
        Cue cue = reading.cue();
        Step due = readings.course.due(reading);
        if (readings.course.isWaiting(reading) && (due == null || due.optional() || reading.index() == 0)) {
            return Debt.news(protocol.book.of(Cue.STARTED_FIRST), "word that the game begins");
        }
        if (due == null) {
            return switch (cue) {
                case THEIRS -> protocol.opponentsMove;
                case ASKED -> Debt.news(protocol.book.of(Cue.DECLINED), "the opponent's answer to the offer");
                case CLOSING -> Debt.close(protocol.book.of(Objects.requireNonNullElse(lastMistake, cue)));
                default -> null;
            };
        }
        if (due.from() == CLIENT) {
            return null;
        }
        boolean prompt = cue == Cue.OPENING
                || reading.index() > 0
                || reading.view().cell() > 0
                || cue.isRefusal()
                || reading.result() != null
                || (protocol.description.policies.seatsOnArrival()
                        && cue == Cue.seated(reading.view().seat()));
        return new Debt(prompt ? Debt.Kind.ANSWER : Debt.Kind.NEWS, protocol.book.of(cue), due.usual().spelling);
    }
}
