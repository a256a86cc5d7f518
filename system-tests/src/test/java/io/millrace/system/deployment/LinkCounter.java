package io.millrace.system.deployment;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands in front of a device, and counts the links that are opened to it. */
final class LinkCounter implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger opened = new AtomicInteger();
  private final AtomicInteger open = new AtomicInteger();

  LinkCounter(int devicePort) throws IOException {
    threads.execute(() -> accept(devicePort));
  }

  int port() {
    return listener.getLocalPort();
  }

  int everOpened() {
    return opened.get();
  }

  int stillOpen() {
    return open.get();
  }

  private void accept(int devicePort) {
    try {
      while (true) {
        Socket client = listener.accept();
        opened.incrementAndGet();
        open.incrementAndGet();
        Socket device = new Socket(InetAddress.getLoopbackAddress(), devicePort);
        threads.execute(() -> relay(device, client));
        threads.execute(
            () -> {
              relay(client, device);
              open.decrementAndGet();
            });
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private static void relay(Socket from, Socket to) {
    try (from;
        to) {
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException hungUp) {
      // Either side may end the link.
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }
}
