package io.millrace.connector.run;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Access;
import io.millrace.connector.Call;
import io.millrace.connector.Link;
import io.millrace.connector.Operation;
import io.millrace.connector.pool.LinkTask;
import io.millrace.connector.profile.Profile;
import io.millrace.core.expression.Scope;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.Services;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** One operation on its way to a link, and the guard around its write. */
final class OperationCall implements LinkTask, Call<Record> {
  private final Profile profile;
  private final Operation<Record, Link> operation;
  private final Access access;
  private final Caller caller;
  private final Services services;
  private final Consumer<JsonNode> beforeWrite;
  private boolean writeBegun;

  OperationCall(
      Profile profile,
      Operation<Record, Link> operation,
      Access access,
      Caller caller,
      Services services,
      Consumer<JsonNode> beforeWrite) {
    this.profile = profile;
    this.operation = operation;
    this.access = access;
    this.caller = caller;
    this.services = services;
    this.beforeWrite = beforeWrite;
  }

  @Override
  public JsonNode run(Link link) throws IOException {
    return operation.run(link, this);
  }

  @Override
  public void beginWrite(JsonNode targetAndValue) {
    if (access == Access.READ) {
      throw new IllegalStateException(operation.getClass().getName() + " is declared as a read");
    }
    beforeWrite.accept(targetAndValue);
    writeBegun = true;
  }

  boolean writeBegun() {
    return writeBegun;
  }

  /** A plain write need not announce itself, so there is no telling how far it got. */
  @Override
  public boolean mayRepeat() {
    return access != Access.WRITE && !writeBegun;
  }

  @Override
  public String unit() {
    return operation.unit(config());
  }

  @Override
  public Record config() {
    return profile.device().config();
  }

  @Override
  public Duration timeLeft() {
    return caller.timeLeft();
  }

  @Override
  public Optional<NodeContext> node() {
    return caller.node();
  }

  @Override
  public Scope.Registration onAbort(Runnable stop) {
    return caller.scope().onAbort(stop);
  }

  @Override
  public <T> T service(Class<T> type) {
    return services.service(type);
  }
}
