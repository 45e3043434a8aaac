package tictacwire.protocol.lab7;

import java.util.List;
import tictacwire.machine.Client;
import tictacwire.machine.Protocol;
import tictacwire.machine.Setup;
import tictacwire.machine.Template;
import tictacwire.referee.Scene;

final class Lab7Client extends Client<Lab7Referee> {
    Lab7Client(Protocol protocol, Setup setup) {
        super(protocol, new Lab7Referee(), setup);
    }

    @Override
    public byte[] encodeMove(int cell) {
        return Lab7Frame.move(referee.nextSequence(), cell, referee.gameNumber())
                .bytes();
    }

    @Override
    protected void proceed() {
        if (referee.clientMustAcknowledge()) {
            send(gameOver());
        } else if (scene().phase() == Scene.Phase.CONNECTING) {
            send(Lab7Frame.newGame().bytes());
        }
    }

    @Override
    public boolean canPlayAgain() {
        return referee.isIdle();
    }

    @Override
    public void again() {
        send(Lab7Frame.newGame().bytes());
    }

    @Override
    public List<Template> templates() {
        return List.of(
                Template.of("New Game", Lab7Frame.newGame().bytes()),
                Template.of("Move", freeMove()),
                Template.of("Game Over", gameOver()),
                Template.mistake("a move in an unknown game", moveWith(4, referee.gameNumber() + 100)),
                Template.mistake("a wrong version", moveWith(0, 4)),
                Template.mistake("a wrong sequence number", moveWith(1, referee.nextSequence() + 4)),
                Template.mistake("an unknown command", moveWith(2, 9)),
                Template.mistake("a binary position", moveWith(3, freeCell())),
                Template.mistake("a taken cell", encodeMove(takenCell())),
                Template.mistake("the player's own cell", encodeMove(ownCell())),
                Template.unspecified("an early Game Over", gameOver()));
    }

    @Override
    public byte[] moveAfterTheEnd() {
        return idleCell() == 0 ? null : encodeMove(idleCell());
    }

    byte[] freeMove() {
        return encodeMove(freeCell());
    }

    private byte[] gameOver() {
        return Lab7Frame.gameOver(referee.nextSequence(), referee.gameNumber()).bytes();
    }

    private byte[] moveWith(int index, int value) {
        byte[] bytes = freeMove();
        bytes[index] = (byte) value;
        return bytes;
    }
}
