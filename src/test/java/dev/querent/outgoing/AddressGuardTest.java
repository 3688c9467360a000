package dev.querent.outgoing;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guard only judges numbers: nothing here looks up a name or opens a connection. */
class AddressGuardTest {
    private static void check(String literal, String... allow) throws UnknownHostException {
        new AddressGuard(List.of(allow)).check("labels.internal", InetAddress.getByName(literal));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "169.254.1.1",
                "::ffff:169.254.1.1",
                "64:ff9b::a9fe:101",
                "2002:a9fe:101::",
                "fe80::1",
                "0.0.0.0",
                "::",
                "224.0.0.1",
                "255.255.255.255"
            })
    void neverAllowsLinkLocalOrReservedAddresses(String address) {
        assertThatThrownBy(() -> check(address, "0.0.0.0/0", "::/0", "labels.internal"))
                .hasMessageContaining("never");
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1,127.0.0.1",
        "10.1.2.3,10.0.0.0/8",
        "172.31.0.1,172.16.0.0/12",
        "192.168.0.9,Labels.Internal",
        "100.64.0.1,100.64.0.0/10",
        "::1,::1",
        "fd12::1,fd00::/8",
        "::ffff:10.0.0.1,10.0.0.1",
        "64:ff9b::a00:1,10.0.0.1"
    })
    void allowsAPrivateAddressOnlyIfItIsListed(String address, String entry) {
        assertThatThrownBy(() -> check(address, "10.9.9.9", "other.internal"))
                .hasMessageContaining("QUERENT_OUTGOING_ALLOW");
        assertThatCode(() -> check(address, entry)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(strings = {"203.0.113.7", "172.32.0.1", "2001:db8::1", "64:ff9b::cb00:7107"})
    void allowsOtherAddresses(String address) {
        assertThatCode(() -> check(address)).doesNotThrowAnyException();
    }
}
