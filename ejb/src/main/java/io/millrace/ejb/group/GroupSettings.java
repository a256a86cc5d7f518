package io.millrace.ejb.group;

import io.millrace.ejb.support.Sha256;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import org.eclipse.microprofile.config.Config;

/** How this instance stands to others. */
record GroupSettings(boolean grouped, String name, Duration lease) {
  private static final String LEASE = "millrace.group.lease.seconds";
  private static final int USUAL_LEASE_SECONDS = 10;

  static GroupSettings read(Config config) {
    int seconds = config.getOptionalValue(LEASE, Integer.class).orElse(USUAL_LEASE_SECONDS);
    return new GroupSettings(
        config.getOptionalValue("millrace.group.enabled", Boolean.class).orElse(false),
        config
            .getOptionalValue("millrace.instance.name", String.class)
            .orElseGet(() -> nameFor(config.getValue("millrace.data.dir", String.class))),
        Duration.ofSeconds(seconds));
  }

  /** The same after a restart, and not that of another data folder on the machine. */
  private static String nameFor(String dataFolder) {
    return hostName() + "-" + Sha256.hex(dataFolder).substring(0, 6);
  }

  private static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException notInDns) {
      return "millrace";
    }
  }
}
