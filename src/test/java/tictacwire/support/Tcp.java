package tictacwire.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tictacwire.check.program.FreePorts;

/** A plain socket. In its text each character is one byte. */
public final class Tcp implements AutoCloseable {
    public final Socket socket;
    private final InputStream in;

    public Tcp(int port) {
        this(Wait.unchecked(() -> new Socket(InetAddress.getLoopbackAddress(), port)));
    }

    public Tcp(Socket socket) {
        this.socket = socket;
        in = Wait.unchecked(() -> {
            socket.setSoTimeout(Wait.MILLIS);
            socket.setTcpNoDelay(true);
            return new BufferedInputStream(socket.getInputStream(), 65536);
        });
    }

    public static String hex(String digits) {
        return new String(HexFormat.of().parseHex(digits.replace(" ", "")), ISO_8859_1);
    }

    public static String ints(int... values) {
        return IntStream.of(values)
                .mapToObj(value -> hex(HexFormat.of().toHexDigits(value)))
                .collect(Collectors.joining());
    }

    /** A port on which nothing listens. */
    public static int freePort() {
        return FreePorts.take();
    }

    public Tcp send(String text) {
        return Wait.unchecked(() -> {
            socket.getOutputStream().write(text.getBytes(ISO_8859_1));
            return this;
        });
    }

    /** So many bytes, or fewer at the end of the stream. */
    public String read(int length) {
        return new String(Wait.unchecked(() -> in.readNBytes(length)), ISO_8859_1);
    }

    /** What one read returns; nothing at the end of the stream. */
    public String readOnce() {
        byte[] buffer = new byte[65536];
        return new String(buffer, 0, Math.max(0, Wait.unchecked(() -> in.read(buffer))), ISO_8859_1);
    }

    /** Up to and including the ending. */
    public String readThrough(String ending) {
        StringBuilder text = new StringBuilder();
        while (text.length() < ending.length() || text.indexOf(ending, text.length() - ending.length()) < 0) {
            String next = read(1);
            if (next.isEmpty()) {
                throw new UncheckedIOException(new EOFException("The stream ended after: " + text));
            }
            text.append(next);
        }
        return text.toString();
    }

    public String line() {
        return readThrough("\n").strip();
    }

    public String rest() {
        return read(Integer.MAX_VALUE);
    }

    public Tcp expect(String text) {
        assertThat(read(text.length())).isEqualTo(text);
        return this;
    }

    public Tcp expectSilence() {
        timeout(250);
        assertThatThrownBy(this::readOnce).hasCauseInstanceOf(SocketTimeoutException.class);
        return timeout(Wait.MILLIS);
    }

    public void expectReset() {
        assertThatThrownBy(this::rest).hasMessageContaining("reset");
    }

    public Tcp timeout(int millis) {
        return Wait.unchecked(() -> {
            socket.setSoTimeout(millis);
            return this;
        });
    }

    public Tcp halfClose() {
        return Wait.unchecked(() -> {
            socket.shutdownOutput();
            return this;
        });
    }

    public void reset() {
        Wait.unchecked(() -> {
            socket.setSoLinger(true, 0);
            return this;
        });
        close();
    }

    @Override
    public void close() {
        Wait.unchecked(() -> {
            socket.close();
            return this;
        });
    }
}
