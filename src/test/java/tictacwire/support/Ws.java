package tictacwire.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.EOFException;
import java.io.UncheckedIOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A WebSocket client written out by hand, so that a test decides when it reads and what it answers. */
public final class Ws implements AutoCloseable {
    public static final int TEXT = 1;
    public static final int BINARY = 2;
    public static final int CLOSE = 8;
    public static final int PING = 9;

    public final Tcp tcp;
    /** The status line and headers of the answer to the upgrade. */
    public final String response;

    public record Frame(int type, String payload) {
        public int code() {
            return payload.charAt(0) << 8 | payload.charAt(1);
        }
    }

    public Ws(int port, String path, String... headers) {
        String given = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
        tcp = new Tcp(port)
                .send(
                        "GET " + path + " HTTP/1.1\r\n"
                                + (given.contains("Host:") ? "" : "Host: 127.0.0.1:" + port + "\r\n") + given
                                + "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n");
        response = tcp.readThrough("\r\n\r\n");
    }

    public int status() {
        return Integer.parseInt(response.substring(9, 12));
    }

    /** The mask is all zeros, which leaves the payload as it is. */
    public Ws send(int type, String payload) {
        int length = payload.length();
        String extended = length < 65536 ? "\u00fe" + Tcp.ints(length).substring(2) : "\u00ff" + Tcp.ints(0, length);
        String size = length < 126 ? String.valueOf((char) (0x80 | length)) : extended;
        tcp.send((char) (0x80 | type) + size + "\0\0\0\0" + payload);
        return this;
    }

    /** JSON with single quotes for double ones. */
    public Ws say(String json) {
        return send(TEXT, new String(json.replace('\'', '"').getBytes(UTF_8), ISO_8859_1));
    }

    /** The next frame that is no ping. */
    public Frame frame() {
        String head = tcp.read(2);
        if (head.length() < 2) {
            throw new UncheckedIOException(new EOFException("The connection ended without a close frame."));
        }
        int length = head.charAt(1);
        if (length >= 126) {
            length = tcp.read(length == 126 ? 2 : 8).chars().reduce(0, (sum, next) -> sum << 8 | next);
        }
        Frame frame = new Frame(head.charAt(0) & 15, tcp.read(length));
        return frame.type() == PING ? send(10, frame.payload()).frame() : frame;
    }

    public JsonNode json() {
        Frame frame = frame();
        assertThat(frame.type()).as("the type of the frame %s", frame).isEqualTo(TEXT);
        return Instance.json(frame.payload().getBytes(ISO_8859_1));
    }

    /** Skips to the close frame. */
    public int closeCode() {
        Frame frame = frame();
        while (frame.type() != CLOSE) {
            frame = frame();
        }
        return frame.code();
    }

    @Override
    public void close() {
        tcp.close();
    }
}
