package io.millrace.opcda;

import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Problems;
import io.millrace.core.config.Secret;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;

/** Where an OPC DA server is, and as whom to reach it. */
public record DaConfig(
    @Doc("The Windows machine's name or IPv4 address.") @NotBlank String host,
    @Doc("The port of DCOM's activation service.") @Default("135") @Min(1) @Max(65535) int port,
    @Doc("The server's CLSID, as in the registry.") String clsid,
    @Doc("The user's domain. Leave it out for a local account.") @Default("") String domain,
    @Doc("A Windows account that may launch and access the server.") @NotBlank String username,
    @Doc("Its password.") Secret password,
    @Doc("How long to wait for each answer.") @Default("5000") @Min(100) @Max(120_000) @Advanced
        int timeoutMs)
    implements Checked {

  @Override
  public void check(Problems problems) {
    if (!bareClsid().matches("(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")) {
      problems.add(
          "clsid",
          "must look like F8582CF2-88FB-11D0-B850-00C0F0104305; a ProgID is not looked up");
    }
  }

  String bareClsid() {
    return clsid.replaceAll("[{}\\s]", "");
  }
}
