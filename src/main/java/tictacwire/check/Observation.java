package tictacwire.check;

import java.util.List;
import java.util.function.Consumer;
import tictacwire.machine.Protocol;
import tictacwire.referee.Problem;
import tictacwire.referee.Rule;
import tictacwire.referee.Severity;
import tictacwire.traffic.decode.Decoder;
import tictacwire.traffic.export.Transcript;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Text;

/**
 * Something that a server did wrong.
 *
 * @param received the message, or null when the problem is that none came
 * @param instead what happened in place of a message
 * @param exchange the connection's events up to then
 * @param atEnding whether the board was decided
 * @param fatal whether the scenario could not go on
 */
record Observation(
        Problem problem, byte[] received, String instead, List<Event> exchange, boolean atEnding, boolean fatal) {
    private static final int SHOWN_MESSAGES = 12;
    private static final int SHOWN_WIDTH = 400;

    Observation blaming(Rule rule) {
        return new Observation(
                new Problem(rule, problem.offset(), problem.length(), problem.text(), problem.expected()),
                received,
                instead,
                exchange,
                atEnding,
                fatal);
    }

    Severity severity() {
        return problem.rule().severity();
    }

    /** @param keep gets the exchange as a flow */
    Verdict.Evidence evidence(Protocol protocol, String scenario, String cause, Consumer<Flow> keep) {
        Flow flow = new Flow(protocol, new Flow.Origin(Flow.Source.CHECK, scenario, null, null, false));
        exchange.forEach(flow::record);
        flow.seal();
        keep.accept(flow);
        boolean binary = protocol.facts().binary();
        List<String> lines = Transcript.lines(Decoder.decode(flow), false).stream()
                .map(line -> Text.clip(line, SHOWN_WIDTH))
                .toList();
        Rule rule = problem.rule();
        return new Verdict.Evidence(
                rule.id(),
                rule.text(),
                cause == null ? rule.cause() : cause,
                problem.expected(),
                received == null ? instead : Text.clip(Transcript.show(received, binary), SHOWN_WIDTH),
                lines.subList(Math.max(0, lines.size() - SHOWN_MESSAGES), lines.size()),
                received == null ? List.of() : Transcript.point(received, problem.offset(), binary),
                flow.id());
    }
}
