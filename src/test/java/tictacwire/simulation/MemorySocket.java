package tictacwire.simulation;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.Arrays;

/** An endpoint as a blocking socket, for a simulated program. */
final class MemorySocket extends Socket {
    private final Endpoint endpoint;

    MemorySocket(Endpoint endpoint) {
        this.endpoint = endpoint;
    }

    @Override
    public InputStream getInputStream() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                if (length == 0) {
                    return 0;
                }
                ProgramThread.await(endpoint::isReadable);
                byte[] bytes = endpoint.read(length);
                if (bytes == null) {
                    return -1;
                }
                System.arraycopy(bytes, 0, buffer, offset, bytes.length);
                return bytes.length;
            }
        };
    }

    @Override
    public OutputStream getOutputStream() {
        return new OutputStream() {
            @Override
            public void write(int one) throws IOException {
                endpoint.write(new byte[] {(byte) one});
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                endpoint.write(Arrays.copyOfRange(bytes, offset, offset + length));
            }
        };
    }

    /** A simulation ends the threads that still wait, so no read needs a time-out. */
    @Override
    public synchronized void setSoTimeout(int millis) {}

    @Override
    public void setTcpNoDelay(boolean on) {}

    @Override
    public boolean isClosed() {
        return endpoint.isClosed();
    }

    @Override
    public synchronized void close() {
        endpoint.close(false);
    }
}
