package io.millrace.s7;

import static java.util.Objects.requireNonNull;

import com.sourceforge.snap7.moka7.S7Client;
import io.millrace.connector.BadReplyException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.function.IntSupplier;

/**
 * Moka7's client, with each of its telegrams passing through an {@link Exchange}. On its own socket
 * it would take any reply of the right length, drop the CPU's reason for a refusal, and notice a
 * closed link only by a timeout. It has no hook for this, so its private members are set here.
 */
final class Moka {
  /** Sends one telegram, which it may change, and returns the reply. */
  interface Exchange {
    byte[] apply(byte[] telegram) throws IOException;
  }

  private final S7Client client = new S7Client();

  /** Asks for an ISO connection. */
  void connect(Exchange exchange) throws IOException {
    run(exchange, () -> invoke("ISOConnect"));
  }

  /** Agrees on the size of a PDU, and returns it. */
  int negotiate(Exchange exchange) throws IOException {
    run(exchange, () -> invoke("NegotiatePduLength"));
    return client.PDULength();
  }

  byte[] read(Region region, int start, int size, Exchange exchange) throws IOException {
    byte[] bytes = new byte[size];
    run(exchange, () -> client.ReadArea(region.code(), region.dbNumber(), start, size, bytes));
    return bytes;
  }

  void write(Region region, int start, byte[] bytes, Exchange exchange) throws IOException {
    run(
        exchange,
        () -> client.WriteArea(region.code(), region.dbNumber(), start, bytes.length, bytes));
  }

  private void run(Exchange exchange, IntSupplier step) throws IOException {
    set("OutStream", new DataOutputStream(new Outlet(exchange)));
    int error;
    try {
      error = step.getAsInt();
    } catch (UncheckedIOException carried) {
      throw requireNonNull(carried.getCause());
    }
    if (error != 0) {
      throw new BadReplyException(S7Client.ErrorText(error));
    }
  }

  /** Moka7 flushes after each telegram, and then finds the whole reply waiting. */
  private final class Outlet extends ByteArrayOutputStream {
    private final Exchange exchange;

    Outlet(Exchange exchange) {
      this.exchange = exchange;
    }

    @Override
    public void flush() {
      try {
        byte[] reply = exchange.apply(toByteArray());
        reset();
        set("InStream", new DataInputStream(new ByteArrayInputStream(reply)));
      } catch (IOException failed) {
        // Moka7 would turn a checked exception into a number.
        throw new UncheckedIOException(failed);
      }
    }
  }

  private void set(String name, Object stream) {
    try {
      Field field = S7Client.class.getDeclaredField(name);
      field.setAccessible(true);
      field.set(client, stream);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of Moka7 has no " + name, e);
    }
  }

  private int invoke(String name) {
    try {
      Method method = S7Client.class.getDeclaredMethod(name);
      method.setAccessible(true);
      return (Integer) method.invoke(client);
    } catch (InvocationTargetException thrown) {
      throw thrown.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(thrown);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of Moka7 has no " + name, e);
    }
  }
}
