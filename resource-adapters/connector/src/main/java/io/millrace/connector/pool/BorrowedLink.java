package io.millrace.connector.pool;

import io.millrace.connector.Link;
import org.jspecify.annotations.Nullable;

/** One loan of a {@link ManagedLink}. Once closed, it no longer touches the link. */
public final class BorrowedLink implements LinkHandle {
  private final ManagedLink lender;
  private final Gate gate;
  private final Wire wire;
  private boolean closed;

  BorrowedLink(ManagedLink lender, Gate gate, Wire wire) {
    this.lender = lender;
    this.gate = gate;
    this.wire = wire;
  }

  @Override
  public @Nullable Link usable() {
    return wire.usable();
  }

  @Override
  public void adopt(Link opened) {
    wire.connect(opened);
  }

  @Override
  public synchronized void discard() {
    if (!closed) {
      wire.disconnect();
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      gate.checkIn(wire);
      lender.returned(this);
    }
  }
}
