package io.millrace.launcher.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.ClosedByInterruptException;
import java.util.concurrent.CountDownLatch;

/** For commands that stay until Ctrl-C or SIGTERM. */
final class Signals {
  /** Starts something, calls {@link #await}, and stops it again. */
  interface Stay {
    void run() throws IOException, InterruptedException;
  }

  private Signals() {}

  static void stayUntilSignalled(String what, PrintStream out, Stay stay) throws IOException {
    interruptOnSignal(Thread.currentThread(), () -> out.println("Stopping " + what));
    try {
      stay.run();
    } catch (InterruptedException | ClosedByInterruptException signalled) {
      if (signalled.getSuppressed().length > 0) {
        throw new IOException(signalled.getSuppressed()[0].getMessage(), signalled);
      }
      out.println(what + " has stopped");
    }
  }

  static void await() throws InterruptedException {
    new CountDownLatch(1).await();
  }

  /** Turns Ctrl-C and SIGTERM into an interrupt, and holds the JVM until the thread ends it. */
  private static void interruptOnSignal(Thread main, Runnable announce) {
    Runnable hook =
        () -> {
          announce.run();
          main.interrupt();
          try {
            main.join();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        };
    Runtime.getRuntime().addShutdownHook(new Thread(hook, "signal"));
  }
}
