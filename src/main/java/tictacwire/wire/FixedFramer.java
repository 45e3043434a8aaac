package tictacwire.wire;

/** Cuts a stream into frames of one size. */
public final class FixedFramer extends Framer {
    public FixedFramer(int size) {
        super(size);
    }

    @Override
    protected int measure(int available, Pause pause) {
        return available == maxLength() ? available : 0;
    }

    @Override
    public int awaited() {
        return maxLength();
    }
}
