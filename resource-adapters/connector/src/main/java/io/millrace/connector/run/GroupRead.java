package io.millrace.connector.run;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.JointRead;
import io.millrace.connector.Link;
import io.millrace.connector.Operation;
import io.millrace.connector.profile.Profile;
import io.millrace.connector.profile.SavedFunction;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs several reads of one connection, and keeps the result of each. */
public final class GroupRead {
  /** What one read gave: its value or its failure. */
  public record Result(JsonNode value, @Nullable NodeFailure failure, long durationMs) {}

  private final Connections connections;
  private final Profile profile;
  private final Caller caller;
  private final boolean stopAtFailure;
  private final List<Integer> positions = new ArrayList<>();
  private final List<Operation<Record, Link>> reads = new ArrayList<>();
  private final Map<Integer, Result> results = new HashMap<>();
  private final Map<String, NodeFailure> silentUnits = new HashMap<>();
  private boolean stopped;
  private int added;

  public GroupRead(Connections connections, Profile profile, Caller caller, boolean stopAtFailure) {
    this.connections = connections;
    this.profile = profile;
    this.caller = caller;
    this.stopAtFailure = stopAtFailure;
  }

  public void add(SavedFunction function, JsonNode params) {
    try {
      reads.add(function.operation(params, caller.scope()));
      positions.add(added);
    } catch (NodeFailure unusable) {
      keep(added, new Result(Json.NULL, unusable, 0));
    }
    added++;
  }

  /** The results by the order of adding. Reads that a failure kept from running have none. */
  public Map<Integer, Result> run(boolean joined) {
    if (joined) {
      profile.device().protocol().join(profile.device().config(), reads).forEach(this::runJoint);
    }
    for (int index = 0; index < reads.size() && !stopped; index++) {
      if (!results.containsKey(positions.get(index))) {
        keep(positions.get(index), attempt(reads.get(index)));
      }
    }
    return results;
  }

  private void runJoint(JointRead<Record, Link> joint) {
    if (stopped) {
      return;
    }
    Result all = attempt(joint);
    if (all.failure() != null && all.failure().code() == ErrorCode.DEVICE_ERROR) {
      return;
    }
    for (int member = 0; member < joint.members().size(); member++) {
      keep(
          positions.get(joint.members().get(member)),
          new Result(all.value().path(member), all.failure(), all.durationMs()));
    }
  }

  /** A silent unit is waited for once, not once for each of its reads. */
  private Result attempt(Operation<Record, Link> read) {
    String unit = read.unit(profile.device().config());
    if (silentUnits.containsKey(unit)) {
      return new Result(Json.NULL, silentUnits.get(unit), 0);
    }
    long start = System.nanoTime();
    try {
      return new Result(connections.read(profile, read, caller), null, millisSince(start));
    } catch (NodeFailure failure) {
      if (failure.code() == ErrorCode.NODE_TIMEOUT) {
        throw failure;
      }
      if (failure.code() == ErrorCode.NETWORK_ERROR) {
        silentUnits.put(unit, failure);
      }
      return new Result(Json.NULL, failure, millisSince(start));
    }
  }

  private void keep(int position, Result result) {
    results.put(position, result);
    stopped |= stopAtFailure && result.failure() != null;
  }

  public static long millisSince(long startNanos) {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
  }
}
