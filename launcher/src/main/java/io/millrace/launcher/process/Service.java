package io.millrace.launcher.process;

import java.io.IOException;

/** A long-running process of an instance. */
public interface Service {
  /** The name of its pid file and hold file, also used in messages. */
  String name();

  /** Starts the process and returns once it is ready for work. */
  Process start() throws IOException, InterruptedException;

  /** Ends whatever runs of this service, also what a launcher before this one left behind. */
  void stop() throws IOException, InterruptedException;
}
