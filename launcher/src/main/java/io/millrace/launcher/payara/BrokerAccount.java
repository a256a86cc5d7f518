package io.millrace.launcher.payara;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.millrace.launcher.files.PrivateFiles;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;

/**
 * The only user of a broker. It replaces Open MQ's guest and admin, whose passwords are well known,
 * since a message can start a workflow.
 */
record BrokerAccount(String user, String password) {
  /** Messaging, and no administration. */
  private static final String RIGHTS =
      """
      version=JMQFileAccessControlModel/100
      connection.NORMAL.allow.user=*
      queue.create.allow.user=*
      queue.*.produce.allow.user=*
      queue.*.consume.allow.user=*
      queue.*.browse.allow.user=*
      topic.create.allow.user=*
      topic.*.produce.allow.user=*
      topic.*.consume.allow.user=*""";

  static BrokerAccount keptIn(Path passwordFile) throws IOException {
    return with(PrivateFiles.secret(passwordFile));
  }

  static BrokerAccount with(String password) {
    return new BrokerAccount("millrace", password);
  }

  /** Into the folder where a broker keeps its state. */
  void writeTo(Path store) throws IOException {
    Path folder = store.resolve("instances/imqbroker/etc");
    PrivateFiles.write(folder.resolve("passwd"), entry());
    PrivateFiles.write(folder.resolve("accesscontrol.properties"), RIGHTS);
  }

  /** As payara-config reads it. */
  Map<String, String> environment() {
    return Map.of("MILLRACE_JMS_USER", user, "MILLRACE_JMS_PASSWORD", password);
  }

  /** A line of Open MQ's user file, which holds the digest as a signed number. */
  String entry() {
    try {
      byte[] digest =
          MessageDigest.getInstance("MD5").digest((user + ":" + password).getBytes(UTF_8));
      return "%s:%s:user:1".formatted(user, new BigInteger(digest).toString(16));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This Java runtime has no MD5, which Open MQ needs", e);
    }
  }
}
