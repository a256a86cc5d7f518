package io.millrace.system.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs ./millrace as a user does. */
public final class Launcher {
  private Launcher() {}

  public static Peer millrace(Map<String, String> environment, Object... arguments) {
    List<String> command = new ArrayList<>(List.of(Project.ROOT.resolve("millrace").toString()));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    return Peer.start(environment, command);
  }
}
