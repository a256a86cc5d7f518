package io.millrace.launcher.payara;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class GroupBrokerTest {
  private static Optional<GroupBroker> read(String url, String password, String database) {
    return GroupBroker.outside(
        Map.of(GroupBroker.URL, url, GroupBroker.PASSWORD, password, "MILLRACE_DB_URL", database));
  }

  @Test
  void readsAnAddressAndAPasswordAsTheyArePasted() {
    assertThat(read(" mq://mq-1.plant:7676/ ", "hush\n", "jdbc:"))
        .contains(new GroupBroker("mq-1.plant", 7676, "hush"));
    assertThat(read("", "", "")).isEmpty();
  }

  @Test
  void namesWhatIsWrongOrMissing() {
    for (String url : List.of("host:7676", "mq://host", "mq://host:70000", "tcp://host:1")) {
      assertThatThrownBy(() -> read(url, "hush", "jdbc:")).hasMessageContaining("mq://host:7676");
    }
    assertThatThrownBy(() -> read("mq://host:1", "", "jdbc:"))
        .hasMessageContaining(GroupBroker.PASSWORD);
    assertThatThrownBy(() -> read("mq://host:1", "hush", ""))
        .hasMessageContaining("MILLRACE_DB_URL");
  }
}
