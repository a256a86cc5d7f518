package io.millrace.mqtt.sparkplug;

import io.millrace.nodes.mqtt.EdgeStore;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gets samples to a host in order: at once, or through the backlog. One thread at a time uses it.
 */
final class Outbox {
  private final Backlog backlog;
  private final Map<String, DeviceMetrics> devices = new LinkedHashMap<>();
  private boolean restored;

  /** How many stored samples are older than the latest births, which gave the present values. */
  private long historical;

  Outbox(Backlog backlog) {
    this.backlog = backlog;
  }

  long waiting() {
    restore();
    return backlog.count();
  }

  void send(EdgeSession session, Sample sample) throws IOException {
    announceIfDue(session);
    session.sendData(sample, learn(sample, true), false);
    session.confirm();
  }

  void store(Sample sample) {
    restore();
    backlog.add(sample);
    learn(sample, true);
  }

  /** Sends the births that are due and one batch, which stays stored until the broker has it. */
  void forward(EdgeSession session) throws IOException {
    announceIfDue(session);
    if (waiting() > 0) {
      List<EdgeStore.Stored> batch = backlog.oldest();
      for (int index = 0; index < batch.size(); index++) {
        Sample sample = Sample.parse(batch.get(index).message());
        session.sendData(sample, learn(sample, false), index < historical);
      }
      session.confirm();
      backlog.remove(batch);
      historical = Math.max(0, historical - batch.size());
    }
  }

  private void announceIfDue(EdgeSession session) throws IOException {
    long waiting = waiting();
    if (session.announceIfDue(devices)) {
      historical = waiting;
    }
  }

  /** After a restart, the births must name the devices and metrics of what is stored. */
  private void restore() {
    if (!restored) {
      backlog.forEach(sample -> learn(sample, true));
      restored = true;
    }
  }

  private DeviceMetrics learn(Sample sample, boolean newest) {
    DeviceMetrics device = devices.computeIfAbsent(sample.deviceId(), id -> new DeviceMetrics());
    device.learn(sample, newest);
    return device;
  }
}
