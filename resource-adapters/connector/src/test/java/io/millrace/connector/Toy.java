package io.millrace.connector;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Default;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A protocol without a socket, whose devices do what a test tells them. */
abstract class Toy implements Protocol<Toy.Config, Toy.ToyLink> {
  final List<ToyLink> opened = new CopyOnWriteArrayList<>();
  final AtomicInteger mostOpen = new AtomicInteger();
  final Set<String> refusing = ConcurrentHashMap.newKeySet();
  final AtomicInteger feedsRunning = new AtomicInteger();
  volatile Behaviour behaviour = unit -> {};

  interface Behaviour {
    void answer(String unit) throws IOException;
  }

  record Config(String host, @Default("1") int maxLinks, @Default("a") String unit) {}

  @ConnectionType(id = "toy", title = "Toy", stallsAfterMs = 100)
  static final class Pooled extends Toy {}

  @ConnectionType(id = "toy", title = "Toy", resident = true)
  static final class Resident extends Toy {}

  final class ToyLink implements Link {
    final List<Consumer<JsonNode>> sinks = new CopyOnWriteArrayList<>();
    final Toy toy = Toy.this;
    volatile boolean alive = true;
    volatile boolean closed;

    @Override
    public boolean isAlive() {
      return alive && !closed;
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  @FunctionType(id = "echo", title = "Echo", node = "toy.read")
  record Echo(@Nullable JsonNode text) implements Operation<Config, ToyLink> {
    @Override
    public JsonNode run(ToyLink link, Call<Config> call) throws IOException {
      link.toy.behaviour.answer(call.config().unit());
      return Json.of(text);
    }
  }

  @FunctionType(id = "set", title = "Set", node = "toy.write", access = Access.MACHINE_WRITE)
  record SetValue() implements Operation<Config, ToyLink> {
    @Override
    public JsonNode run(ToyLink link, Call<Config> call) throws IOException {
      link.toy.behaviour.answer("before");
      call.beginWrite(Json.object());
      link.toy.behaviour.answer("sent");
      return Json.NULL;
    }
  }

  @FunctionType(id = "watch", title = "Watch", node = "toy_trigger")
  record Watch() implements Feed<Config, ToyLink> {
    @Override
    public AutoCloseable start(ToyLink link, Config config, Consumer<JsonNode> sink) {
      link.sinks.add(sink);
      link.toy.feedsRunning.incrementAndGet();
      return link.toy.feedsRunning::decrementAndGet;
    }
  }

  static String document(String config, boolean writable) {
    return """
        {"type": "toy", "writable": %s, "config": %s, "functions": [
          {"id": "echo", "type": "echo"}, {"id": "set", "type": "set"}, {"id": "watch", "type": "watch"}]}"""
        .formatted(writable, config.replace('\'', '"'));
  }

  long openLinks() {
    return opened.stream().filter(link -> !link.closed).count();
  }

  @Override
  public List<Class<? extends Record>> functions() {
    return List.of(Echo.class, SetValue.class, Watch.class);
  }

  @Override
  public Endpoint endpoint(Config config) {
    return new Endpoint(config.host(), config.maxLinks());
  }

  @Override
  public Object linkSettings(Config config) {
    return config.host();
  }

  @Override
  public ToyLink open(Config config, LinkContext context) throws IOException {
    if (refusing.contains(config.host())) {
      throw new IOException("Connection refused");
    }
    ToyLink link = new ToyLink();
    opened.add(link);
    mostOpen.accumulateAndGet((int) openLinks(), Math::max);
    return link;
  }
}
