package io.headcount.site;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReceiverAddressTest {
  @ParameterizedTest
  @CsvSource({
    "mqtt://user_1:p_w@shop_mosquitto_1:1884/a_b, shop_mosquitto_1, 1884",
    "http://node_red/alerts, node_red, -1",
    "https://[::1]:8443/, [::1], 8443"
  })
  void aHostMayHaveUnderscores(String url, String host, int port) {
    assertThat(ReceiverAddress.parse(url).orElseThrow())
        .extracting(ReceiverAddress::host, ReceiverAddress::port)
        .containsExactly(host, port);
  }
}
