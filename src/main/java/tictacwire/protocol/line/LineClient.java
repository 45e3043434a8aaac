package tictacwire.protocol.line;

import java.util.List;
import tictacwire.machine.Client;
import tictacwire.machine.Protocol;
import tictacwire.machine.Setup;
import tictacwire.machine.Template;
import tictacwire.wire.Text;

final class LineClient extends Client<LineReferee> {
    LineClient(Protocol protocol, Setup setup) {
        super(protocol, new LineReferee(), setup);
    }

    @Override
    public byte[] encodeMove(int cell) {
        return Text.bytes(cell + "\r\n");
    }

    @Override
    public List<Template> templates() {
        return List.of(
                Template.of("Move", encodeMove(freeCell())),
                Template.mistake("a taken cell", encodeMove(takenCell())),
                Template.mistake("cell 0", encodeMove(0)),
                Template.mistake("a word for a move", Text.bytes("hello\r\n")),
                Template.mistake("an empty line", Text.bytes("\r\n")));
    }
}
