package io.millrace.connector.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.millrace.core.failure.NodeFailure;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A loopback path to a test's peer that damages replies, for protocols that sign theirs. */
public final class DamagingRelay extends TcpRelay {
  private static final Duration PATIENCE = Duration.ofSeconds(45);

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

  @Override
  protected boolean pass(byte[] bytes, boolean fromPeer, OutputStream onward) throws IOException {
    Damage harm = damage;
    boolean hit =
        fromPeer
            && !harm.equals(Damage.NONE)
            && isReply.test(bytes)
            && toSpare.decrementAndGet() < 0;
    onward.write(hit ? harm.change().apply(bytes) : bytes);
    return !(hit && harm.hangsUp());
  }
}
