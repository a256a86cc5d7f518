package io.millrace.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

@Command(
    name = "rotate-key",
    description = "Has a running server make a new key, and encrypt all stored secrets with it.",
    footer = ServerOptions.CREDENTIALS_HELP)
final class RotateKeyCommand extends ClientCommand {
  @Override
  public Integer call() throws InterruptedException {
    JsonNode rotation = signIn().post("/secret-key/rotate", Map.of());
    out()
        .printf(
            "The new key is %s. Secrets encrypted with it: %s. Back up secret.key now%n",
            rotation.path("keyId").asText(), rotation.path("reencrypted"));
    if (rotation.path("unreadable").asInt() > 0) {
      out()
          .printf(
              "Secrets whose key is lost, and that must be entered again: %s%n",
              rotation.path("unreadable"));
    }
    return ExitCode.OK;
  }
}
