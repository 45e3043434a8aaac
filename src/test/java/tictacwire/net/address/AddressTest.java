package tictacwire.net.address;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lab.example:1234         | lab.example:1234
            ' lab.example : 1234 '   | lab.example:1234
            lab.example 1234         | lab.example:1234
            TCP://lab.example:1234/  | lab.example:1234
            lab.example              | lab.example:1102
            [::1]:1234               | [::1]:1234
            [::1]                    | [::1]:1102
            ::1                      | [::1]:1102
            :1234                    | localhost:1234
            1234                     | localhost:1234
            """)
    void readsAddressesAsPeopleTypeThem(String typed, String meant) {
        assertThat(Address.parse(typed, 1102)).hasToString(meant);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "host:", "host:0", "host:65536", "host:http", "ws://host:1", "a b c", "[::1", "host/path"})
    void refusesWhatIsNoAddress(String typed) {
        assertThatThrownBy(() -> Address.parse(typed, 1102)).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "10.1.0.0/17,10.1.127.9,true",
        "10.1.0.0/17,10.1.128.0,false",
        "127.0.0.2,127.0.0.1,false",
        "0.0.0.0/0,::1,false",
        "fd00::/8,fd12::1,true",
        "127.0.0.0/8,::ffff:127.0.0.1,true"
    })
    void rangesHoldExactlyTheirAddresses(String range, String address, boolean inside) throws UnknownHostException {
        assertThat(Cidr.parse(range).contains(InetAddress.getByName(address))).isEqualTo(inside);
    }

    @Test
    void aNameInBracketsIsStillANameToLookUp() {
        assertThat(Address.parse("[mypc:1102]", 1))
                .isEqualTo(new Address("mypc", 1102))
                .matches(address -> !address.isLiteral());
        assertThatThrownBy(() -> Route.to(Address.parse("[my:pc:x]:5", 1)).resolve())
                .hasMessageContaining("could not be resolved");
    }
}
