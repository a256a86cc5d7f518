package io.millrace.launcher.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "rotate-key",
    description = "Has a running server make a new key, and encrypt all stored secrets with it.",
    footer = ServerOptions.CREDENTIALS_HELP)
final class RotateKeyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ServerOptions server;

  @Override
  public Integer call() throws InterruptedException {
    JsonNode rotation = server.signIn().post("/secret-key/rotate", Map.of());
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "The new key is %s. Secrets encrypted with it: %s. Back up secret.key now%n",
        rotation.path("keyId").asText(), rotation.path("reencrypted"));
    if (rotation.path("unreadable").asInt() > 0) {
      out.printf(
          "Secrets whose key is lost, and that must be entered again: %s%n",
          rotation.path("unreadable"));
    }
    return ExitCode.OK;
  }
}
