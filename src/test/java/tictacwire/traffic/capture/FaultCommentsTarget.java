package tictacwire.traffic.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static tictacwire.wire.Side.CLIENT;

import java.util.ArrayList;
import java.util.List;
import tictacwire.protocol.Catalog;
import tictacwire.traffic.export.Diagram;
import tictacwire.traffic.recording.Event;
import tictacwire.traffic.recording.Flow;
import tictacwire.wire.Text;

/** Whatever an export's comments say, its flow can be drawn and exported again. Each line is a comment. */
public final class FaultCommentsTarget {
    public static final String SEED = """
        Delivery: client 1 kept_back
        CONN
        Injected fault: Edited a message.
        Injected at: client 2 fate
        Delivered instead: 4142
        Delivery: client 3 changed 5,5,0
        Delivery: client 4 written 5,1,1 5,1,0
        Delivery: client 5 lost 5,5,0""";

    private FaultCommentsTarget() {}

    /** A line that is no comment of ours is sent by the client. */
    public static void read(byte[] bytes) {
        Flow flow = new Flow(Catalog.RAW, new Flow.Origin(Flow.Source.CAPTURE, "", null, null, false));
        flow.connect();
        List<String> comments = new ArrayList<>();
        for (String line : (new String(bytes, UTF_8) + "\n").split("\n", -1)) {
            if (line.contains(": ")) {
                comments.add(line);
            } else {
                FaultComments.read(comments, CLIENT, 0).forEach(flow::record);
                comments.clear();
                flow.record(Event.Kind.DATA, CLIENT, 1, Text.bytes(line + "\n"));
            }
        }
        flow.seal();
        assertThat(new Diagram(flow, null).svg()).endsWith("</svg>\n").doesNotContain("\u001b");
        assertThat(CaptureWriter.write(flow)).isNotEmpty();
    }
}
