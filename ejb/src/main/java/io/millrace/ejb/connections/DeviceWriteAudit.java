package io.millrace.ejb.connections;

import io.millrace.connector.run.WriteAudit;
import io.millrace.core.failure.Failure;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.logging.Logger;

/** Puts writes to machines on record. */
@ApplicationScoped
public class DeviceWriteAudit implements WriteAudit {
  private static final Logger LOG = Logger.getLogger(DeviceWriteAudit.class.getName());

  @Override
  public void sending(Write write) {
    LOG.info(() -> "Device write by %s: %s".formatted(write.actor(), write.details()));
  }

  @Override
  public void failed(Write write, Failure failure) {
    LOG.info(() -> "Device write by %s failed: %s".formatted(write.actor(), failure.packet()));
  }
}
