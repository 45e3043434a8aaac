package tictacwire.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tictacwire.wire.TypedBytes;

class TypedBytesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "0x 05 00 00 FF FF",
                "05:00:00:ff:ff",
                "\\x05\\x00\\x00\\xff\\xff",
                "050000FFFF",
                "0x05, 0x00, 0x00, 0xFF, 0xFF",
                "5 0 0 ff ff",
                "b'\\x05\\x00\\x00\\xff\\xff'",
                "0x050000ffff",
                "05-00-00-FF-FF\n",
                "{0x5,0x0,0x0,0xff,0xff}"
            })
    void readsHexAsPeopleWriteIt(String typed) {
        assertThat(TypedBytes.fromHex(typed)).containsExactly(5, 0, 0, 0xff, 0xff);
    }

    @Test
    void namesWhatIsNotHex() {
        assertThatThrownBy(() -> TypedBytes.fromHex("05 0G")).hasMessageContaining("'0G' is not hexadecimal");
        assertThatThrownBy(() -> TypedBytes.fromHex("050")).hasMessageContaining("odd number");
    }

    @Test
    void textTakesEscapesAndLeavesOtherBackslashes() {
        assertThat(TypedBytes.fromText("é\\r\\n\\x00\\\\n\\q"))
                .containsExactly(0xc3, 0xa9, '\r', '\n', 0, '\\', 'n', '\\', 'q');
    }
}
