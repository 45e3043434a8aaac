package tictacwire.net.socket;

import java.io.IOException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.util.Collection;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.util.IO;

/** A channel's place in a loop's selector. */
final class Registration implements ManagedSelector.Selectable {
    private final SocketLoop loop;
    private final Runnable ready;
    private SelectionKey key;

    Registration(SocketLoop loop, SelectableChannel channel, Runnable ready) throws IOException {
        this.loop = loop;
        this.ready = ready;
        key = channel.configureBlocking(false).register(loop.selector(), 0, this);
    }

    void listenFor(int operations) {
        if (key.isValid()) {
            key.interestOps(operations);
        }
    }

    boolean isReadyFor(int operation) {
        return key.isValid() && (key.readyOps() & operation) != 0;
    }

    @Override
    public Runnable onSelected() {
        loop.handle(ready);
        return null;
    }

    @Override
    public void updateKey() {}

    @Override
    public void replaceKey(SelectionKey replacement) {
        key = replacement;
    }

    static void closeChannels(Collection<SelectionKey> keys) {
        keys.stream().filter(key -> key.attachment() instanceof Registration).forEach(key -> IO.close(key.channel()));
    }
}
