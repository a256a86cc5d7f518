package io.millrace.launcher.instance;

import io.millrace.launcher.process.Ports;
import io.millrace.launcher.process.Service;
import java.io.IOException;

/** An application server that runs the EAR. Its start returns once the application is healthy. */
public interface AppServer extends Service {
  /** Unpacks what is missing and takes the settings for all starts to come. */
  void prepare(ServerSettings settings, Ports ports) throws IOException;

  @Override
  default String name() {
    return "server";
  }
}
