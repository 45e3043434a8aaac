package tictacwire.traffic.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.protocol.Catalog;
import tictacwire.protocol.FuzzTargets;
import tictacwire.protocol.Samples;
import tictacwire.support.Tcp;
import tictacwire.traffic.decode.Decoder;
import tictacwire.traffic.decode.Entry;
import tictacwire.traffic.export.Transcript;

class CaptureReaderTest {
    private static final String MACS = "020000000001 020000000002 ";
    private static final List<String> GAME = Samples.BY_NAME.get("line");

    /** Builds pcap files from literal headers, without the product's writer. */
    private static final class Pcap {
        final List<String> packets = new ArrayList<>();
        boolean ipv6;

        /** The client's sequence numbers wrap in the middle of the game. */
        Pcap talk(int clientPort, List<String> lines, boolean handshake) {
            int[] next = {-4, 7000};
            if (handshake) {
                packets.add(ip(true, clientPort, next[0] - 1, 0x02, ""));
                packets.add(ip(false, clientPort, next[1] - 1, 0x12, ""));
            }
            for (String line : lines) {
                int side = line.charAt(0) == 'C' ? 0 : 1;
                packets.add(ip(side == 0, clientPort, next[side], 0x18, line.substring(1)));
                next[side] += line.length() - 1;
            }
            return this;
        }

        String ip(boolean fromClient, int clientPort, int sequence, int flags, String payload) {
            String tcp = Tcp.ints(
                            fromClient ? clientPort << 16 | 4242 : 4242 << 16 | clientPort,
                            sequence,
                            0,
                            0x6000ffff | flags << 16,
                            0,
                            0x01010101)
                    + payload;
            return ipv6
                    ? Tcp.ints(0x60000000, tcp.length() << 16 | 0x0640, 0, 0, 0, 1, 0, 0, 0, 1) + tcp
                    : Tcp.ints(0x45000000 | (20 + tcp.length()), 0, 0x40060000, 0x7f000001, 0x7f000001) + tcp;
        }

        byte[] file(int linkType, String linkHeader, ByteOrder order) {
            ByteBuffer file = ByteBuffer.allocate(1 << 16)
                    .order(order)
                    .putInt(0xa1b2c3d4)
                    .putShort((short) 2)
                    .putShort((short) 4)
                    .putLong(0)
                    .putInt(65535)
                    .putInt(linkType);
            for (String packet : packets) {
                // Ethernet pads short frames, and that is not payload.
                byte[] frame = (Tcp.hex(linkHeader) + packet + (linkType == 1 ? "\0\0" : "")).getBytes(ISO_8859_1);
                file.putInt(1)
                        .putInt(file.position())
                        .putInt(frame.length)
                        .putInt(frame.length)
                        .put(frame);
            }
            return Arrays.copyOf(file.array(), file.position());
        }

        byte[] file() {
            return file(101, "", ByteOrder.LITTLE_ENDIAN);
        }
    }

    private static CaptureReader.Games read(byte[] file) throws IOException, BadCapture {
        return CaptureReader.read(new ByteArrayInputStream(file), "", null, Catalog.STANDARD, 1);
    }

    private static List<String> onlyGame(byte[] file) throws IOException, BadCapture {
        assertThat(read(file).flows()).hasSize(1);
        return Samples.lines(read(file).flows().get(0));
    }

    private static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(plain);
        }
        return zipped.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({
        "1,false," + MACS + "0800",
        "1,true," + MACS + "8100 0005 86dd",
        "0,false,02000000",
        "0,true,1e000000",
        "108,false,00000002",
        "101,true,''",
        "228,false,''",
        "113,false,0000 0304 0006 0000000000000000 0800",
        "276,true,86dd 0000 00000001 0304 00 06 0000000000000000",
        "258,false,0c000000 01000000 00000000 02000000",
        "9,true,57",
        "1,false," + MACS + "8864 1100 0001 0000 0021",
        "105,false,8801 0000 " + MACS + "020000000003 0000 0000 aaaa03000000 0800",
        "105,true,0803 0000 " + MACS + "020000000003 0000 020000000004 aaaa03000000 86dd",
        "127,false,0000 0900 02000000 20 8801 0000 " + MACS + "020000000003 0000 0000 0000 aaaa03000000 0800"
    })
    void readsEveryLinkTypeInEitherByteOrder(int linkType, boolean ipv6, String header) throws Exception {
        Pcap pcap = new Pcap();
        pcap.ipv6 = ipv6;
        pcap.talk(50000, GAME, true);
        assertThat(onlyGame(pcap.file(linkType, header, ByteOrder.BIG_ENDIAN))).isEqualTo(GAME);
        assertThat(onlyGame(gzip(pcap.file(linkType, header, ByteOrder.LITTLE_ENDIAN))))
                .isEqualTo(GAME);
    }

    @Test
    void readsBigEndianPcapngWithNanoseconds() throws Exception {
        String packet = new Pcap().ip(false, 50000, 1, 0x18, "YOUR TURN\r\n\n");
        String file = Tcp.ints(0x0a0d0d0a, 28, 0x1a2b3c4d, 0x00010000, -1, -1, 28)
                + Tcp.ints(1, 28, 101 << 16, 0, 0x00090001, 9 << 24, 28)
                + Tcp.ints(6, 32 + packet.length(), 0, 0, 2_000_000_000, packet.length(), packet.length())
                + packet
                + Tcp.ints(32 + packet.length());
        assertThat(Samples.messages(read(file.getBytes(ISO_8859_1)).flows().get(0))
                        .get(0))
                .extracting(Entry.WireMessage::label, Entry.WireMessage::at)
                .containsExactly("YOUR TURN", 2000.0);
    }

    @ParameterizedTest
    @MethodSource("tictacwire.protocol.Samples#names")
    void recognisesEachProtocolAndItsClientWithoutAHandshakeAmongOtherTraffic(String name) throws Exception {
        Pcap pcap = new Pcap()
                .talk(40000, List.of("CGET / HTTP/1.1\r\nHost: x\r\n\r\n", "SHTTP/1.1 200 OK\r\n\r\n"), true)
                .talk(1000, Samples.BY_NAME.get(name), false)
                .talk(
                        40001,
                        List.of("C" + Tcp.hex("16 03 01 00 05 01 00 00 01 00"), "S" + Tcp.hex("15 03 03 00 02 02 28")),
                        true);
        pcap.packets.add(Tcp.ints(0x4500001c, 0, 0x40110000, 1, 2, 3, 4));
        assertThat(onlyGame(pcap.file())).isEqualTo(Samples.BY_NAME.get(name));
        assertThat(read(pcap.file()).flows().get(0).protocol()).isSameAs(Samples.protocol(name));
    }

    @Test
    void retransmittedOverlappingAndReorderedSegmentsCountOnce() throws Exception {
        Pcap pcap = new Pcap().talk(50000, GAME, true);
        Collections.swap(pcap.packets, 2, 4);
        pcap.packets.add(7, pcap.packets.get(5));
        pcap.packets.add(1, pcap.packets.get(0));
        pcap.packets.add(pcap.ip(false, 50000, 7030, 0x18, "S O\r\nBOARD"));
        assertThat(onlyGame(pcap.file())).isEqualTo(GAME);
    }

    @Test
    void aCutOffFileGivesWhatItHasAndSaysSo() throws Exception {
        byte[] whole = new Pcap().talk(50000, GAME, true).file();
        byte[] cut = Arrays.copyOf(whole, whole.length - 6);
        assertThat(onlyGame(cut)).startsWith(GAME.get(0)).endsWith("SSERVER ");
        assertThat(read(cut).notes()).singleElement().asString().contains("cut off");
        byte[] ours = CaptureWriter.write(Samples.flow(Catalog.STANDARD.named("line"), GAME));
        IntStream.range(0, ours.length).forEach(length -> FuzzTargets.capture(Arrays.copyOf(ours, length)));
    }

    @Test
    void missingBytesBlameNobody() throws Exception {
        Pcap lossy = new Pcap().talk(50000, GAME, true);
        lossy.packets.remove(6);
        for (Pcap pcap : List.of(lossy, new Pcap().talk(50000, GAME.subList(4, 12), false))) {
            Decoder.Decoded decoded = Decoder.decode(read(pcap.file()).flows().get(0));
            assertThat(Transcript.of(decoded)).contains("lacks bytes");
            assertThat(decoded.card().lines()).noneMatch(line -> line.status().equals("broken"));
        }
    }

    @Test
    void whatCannotBeReadIsExplainedAndAnOverrideReadsAnything() throws Exception {
        byte[] web =
                new Pcap().talk(40000, List.of("CGET / HTTP/1.1\r\n"), true).file();
        assertThatThrownBy(() -> read(new byte[0])).hasMessageContaining("empty");
        assertThatThrownBy(() -> read(web)).hasMessageContaining("holds no game: 3 packets, 1 TCP");
        assertThatThrownBy(() -> read(gzip(new byte[2 << 20]))).hasMessageContaining("over 1 MB");
        assertThat(Samples.lines(CaptureReader.read(
                                new ByteArrayInputStream(web),
                                "",
                                Catalog.STANDARD.named("toenail"),
                                Catalog.STANDARD,
                                1)
                        .flows()
                        .get(0)))
                .containsExactly("CGET / HTTP/1.1\r\n");
    }

    @Test
    void damagedFilesNeverThrow() {
        Random random = new Random(4);
        List<byte[]> whole = List.of(
                new Pcap().talk(50000, GAME, true).file(),
                CaptureWriter.write(Samples.flow(Catalog.STANDARD.named("line"), GAME)));
        for (int round = 0; round < 1500; round++) {
            byte[] file = whole.get(round % 2).clone();
            for (int i = 0; i < 3; i++) {
                file[random.nextInt(file.length)] = (byte) random.nextInt();
            }
            FuzzTargets.capture(file);
        }
    }

    /** This file is format version 1 as it was released, and must open in every later release. */
    @Test
    void anExportOfTheFirstFormatOpensWhole() throws Exception {
        String transcript = Transcript.of(
                Decoder.decode(read(Files.readAllBytes(Path.of("src/test/resources/captures/export-1.pcapng")))
                        .flows()
                        .get(0)));
        assertThat(transcript)
                .startsWith("tlv flow")
                .containsSubsequence(
                        "C -> S 0,13,1,1,0,0,0,0,1,0,0,0,0",
                        "Injected: Duplicated a message.",
                        "The server repeats its last packet.");
    }

    /** So is this one, of the same format with the comments on deliveries. */
    @Test
    void anExportWithDeliveriesOpensWithItsFates() throws Exception {
        byte[] file = Files.readAllBytes(Path.of("src/test/resources/captures/export-1-deliveries.pcapng"));
        assertThat(Decoder.decode(read(file).flows().get(0)).all().fates())
                .extracting(fate -> fate.summary().replaceFirst("[\\d.]+ m?s late", "late"))
                .containsExactly(
                        "dropped",
                        "arrived twice",
                        "in 3 pieces, late",
                        "joined, late",
                        "joined, late",
                        "changed, late",
                        "never arrived");
        Random random = new Random(20);
        for (int round = 0; round < 300; round++) {
            byte[] damaged = file.clone();
            for (int i = 0; i < damaged.length; i++) {
                damaged[i] = Character.isDigit(file[i]) && random.nextInt(30) == 0
                        ? (byte) ('0' + random.nextInt(10))
                        : file[i];
            }
            FuzzTargets.capture(damaged);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "C05 01 00|S05 00|C05 01 00 01 7f 00 00 01 00 50|S05 00 00 01 00 00 00 00 00 00",
                "C05 00 00 03 10 00 00 00 18 00 00 00 01 00 00 00 00 00 00 00|S05 00 02 03 10 00 00 00 18 00",
                "C00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00|S00 00 00 01 00 00 00 00 00 00 00 00",
                "S32 32 30 20 68 69 0d 0a|C31 0d 0a|C32 0d 0a|C33 0d 0a|S35 30 30 20 77 68 61 74 0d 0a",
                "C00 00 00 08 04 d2 16 2f|S4e"
            })
    void smallNumbersAreNoProofOfAGame(String hex) {
        List<String> lines = Stream.of(hex.split("\\|", -1))
                .map(line -> line.charAt(0) + Tcp.hex(line.substring(1)))
                .toList();
        assertThatThrownBy(() -> read(new Pcap().talk(50000, lines, true).file()))
                .hasMessageContaining("no game");
    }

    @Test
    void aChatIsNoGameAndAnUnknownLinkIsNamed() {
        Pcap chat = new Pcap().talk(50000, Samples.BY_NAME.get("xmpp").subList(0, 11), true);
        assertThatThrownBy(() -> read(chat.file())).hasMessageContaining("xmpp without a game");
        assertThatThrownBy(() -> read(chat.file(187, "", ByteOrder.BIG_ENDIAN)))
                .hasMessageContaining("link type 187 (Bluetooth)");
    }
}
