package io.millrace.nodes.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The check alone: addresses are built from literals, and nothing is looked up or connected to. */
class AddressPolicyTest {
  private final AddressPolicy policy =
      new AddressPolicy(
          List.of(
              "10.9.0.0/16",
              " 192.168.1.7",
              "fd00:1::/32",
              "erp.example.com",
              "*.office.example.com",
              ""));

  @ParameterizedTest
  @CsvSource({
    "169.254.10.20, link-local",
    "fe80::1, link-local",
    "::ffff:169.254.10.20, link-local",
    "::169.254.10.20, link-local",
    "64:ff9b::169.254.10.20, link-local",
    "0.0.0.0, single host",
    "::, single host",
    "224.0.0.1, single host",
    "10.9.0.0, administrator",
    "10.9.255.255, administrator",
    "64:ff9b::10.9.0.1, administrator",
    "192.168.1.7, administrator",
    "fd00:1:2::3, administrator"
  })
  void refusesWhatAHarmlessNameResolvesTo(String address, String reason) {
    assertThatThrownBy(() -> policy.permitted("mes.example.com", addresses(address)))
        .isInstanceOf(AddressPolicy.Refused.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "127.0.0.1",
        "::1",
        "10.8.255.255",
        "10.10.0.0",
        "192.168.1.8",
        "172.16.0.1",
        "fd00:2::1",
        "203.0.113.5"
      })
  void permitsLoopbackPrivateAndPublicAddresses(String address) throws Exception {
    assertThat(policy.permitted("mes.example.com", addresses(address)))
        .isEqualTo(addresses(address));
  }

  @Test
  void leavesOnlyThePermittedAddressesOfAHostWithSeveral() throws Exception {
    assertThat(policy.permitted("mes.example.com", addresses("fe80::1", "10.1.0.1", "10.9.0.1")))
        .isEqualTo(addresses("10.1.0.1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"erp.example.com", "ERP.Example.com.", "pc7.office.example.com"})
  void refusesADeniedName(String host) {
    assertThatThrownBy(() -> policy.permitted(host, addresses("10.1.0.1")))
        .hasMessageContaining("denied the host");
  }

  @ParameterizedTest
  @ValueSource(strings = {"10.9.0.0/33", "10.9.0.0/x", "erp/8", "erp.example.com:80", "two words"})
  void refusesAnEntryThatWouldDenyNothing(String entry) {
    assertThatThrownBy(() -> new AddressPolicy(List.of(entry))).hasMessageContaining(entry);
  }

  @ParameterizedTest
  @CsvSource({
    "mes.example.com, https://MES.example.com:8443/x, true",
    "mes.example.com, https://mes.example.com.other.test/, false",
    "*.example.com, http://a.b.example.com/, true",
    "*.example.com, http://badexample.com/, false",
    "https://mes.example.com, http://mes.example.com/, false",
    "mes.example.com:443, https://mes.example.com/, true",
    "127.0.0.1:9000, http://127.0.0.1:9001/, false",
    "[::1], http://[::1]:9000/, true"
  })
  void aHostPatternMatchesWholeLabelsAndWhatElseItNames(
      String pattern, String url, boolean matches) {
    assertThat(HostPattern.parse(pattern).matches(Url.parse(url))).isEqualTo(matches);
  }

  private static List<InetAddress> addresses(String... literals) throws UnknownHostException {
    List<InetAddress> addresses = new ArrayList<>();
    for (String literal : literals) {
      addresses.add(InetAddress.getByName(literal));
    }
    return addresses;
  }
}
