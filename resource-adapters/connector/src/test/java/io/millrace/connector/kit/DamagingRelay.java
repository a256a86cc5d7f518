package io.millrace.connector.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.millrace.core.failure.NodeFailure;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A loopback path to a test's peer that damages replies, for protocols that sign theirs. */
public final class DamagingRelay implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(45);

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger toSpare = new AtomicInteger();
  private final Predicate<byte[]> isReply;
  private volatile Damage damage = Damage.NONE;

  /** What becomes of a reply, and whether the link ends with it. */
  public record Damage(String name, UnaryOperator<byte[]> change, boolean hangsUp) {
    static final Damage NONE = new Damage("none", reply -> reply, false);

    /** Cuts and flipped bits at random places, and one reply whose rest never comes. */
    public static List<Damage> seeded(long seed, int ofEachKind) {
      Random random = new Random(seed);
      List<Damage> all = new ArrayList<>();
      all.add(
          new Damage("half, then silence", reply -> Arrays.copyOf(reply, reply.length / 2), false));
      for (int count = 0; count < ofEachKind; count++) {
        int place = random.nextInt(10_000);
        all.add(
            new Damage(
                "cut at " + place, reply -> Arrays.copyOf(reply, place % reply.length), true));
        all.add(flip(random.nextInt(10_000), 1 + random.nextInt(255)));
      }
      return all;
    }

    /** A place beyond the end counts on from the start. */
    public static Damage flip(int place, int bits) {
      return new Damage(
          "bits %x flipped at %d".formatted(bits, place),
          reply -> {
            reply[place % reply.length] ^= (byte) bits;
            return reply;
          },
          false);
    }
  }

  /** What is no reply, such as a handshake, passes unharmed. */
  public DamagingRelay(Predicate<byte[]> isReply) throws IOException {
    this.isReply = isReply;
  }

  public int port() {
    return listener.getLocalPort();
  }

  public void forwardTo(int peerPort) {
    threads.execute(() -> accept(peerPort));
  }

  /**
   * Waits until a read works, and asserts that it fails once all but its first {@code spared}
   * replies are damaged.
   */
  public void assertFails(Damage harm, int spared, Runnable read) {
    // On a busy machine a read may time out before its reply is there to be damaged.
    for (int attempt = 0; attempt < 10; attempt++) {
      awaitWorking(read);
      toSpare.set(spared);
      damage = harm;
      Throwable failure =
          assertTimeoutPreemptively(PATIENCE, () -> catchThrowable(read::run), harm.name());
      damage = Damage.NONE;
      assertThat(failure).as(harm.name()).isInstanceOf(NodeFailure.class);
      if (toSpare.get() < 0) {
        return;
      }
    }
    throw new AssertionError("No reply was damaged: " + harm.name());
  }

  public static void awaitWorking(Runnable read) {
    await()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .ignoreExceptionsInstanceOf(NodeFailure.class)
        .until(
            () -> {
              read.run();
              return true;
            });
  }

  private void accept(int peerPort) {
    try {
      while (!listener.isClosed()) {
        Socket client = listener.accept();
        Socket peer = new Socket(InetAddress.getLoopbackAddress(), peerPort);
        sockets.addAll(List.of(client, peer));
        threads.execute(() -> copy(client, peer, request -> false));
        threads.execute(() -> copy(peer, client, isReply));
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private void copy(Socket from, Socket to, Predicate<byte[]> exposed) {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[65_536];
      int count;
      while ((count = from.getInputStream().read(buffer)) > 0) {
        byte[] bytes = Arrays.copyOf(buffer, count);
        Damage harm = damage;
        boolean hit =
            !harm.equals(Damage.NONE) && exposed.test(bytes) && toSpare.decrementAndGet() < 0;
        to.getOutputStream().write(hit ? harm.change().apply(bytes) : bytes);
        if (hit && harm.hangsUp()) {
          return;
        }
      }
    } catch (IOException closed) {
      // One side has hung up, and now the other sees the same.
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
    threads.shutdown();
  }
}
