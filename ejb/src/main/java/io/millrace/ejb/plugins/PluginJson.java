package io.millrace.ejb.plugins;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.millrace.core.json.Json;
import io.millrace.plugin.PayloadProvider;
import jakarta.persistence.Entity;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Converts between plugins' objects and JSON. Of an entity, only listed fields ever get out. */
public final class PluginJson {
  private final Registrations registrations;
  private final ObjectMapper mapper;
  private final Map<Class<?>, Map<String, String>> aliasesByProperty = new ConcurrentHashMap<>();

  public PluginJson(Registrations registrations) {
    this.registrations = registrations;
    SimpleModule own =
        new SimpleModule("millrace").setSerializerModifier(new Restrictions(registrations));
    this.mapper =
        Json.MAPPER
            .copy()
            .registerModules(new JavaTimeModule(), new Jdk8Module(), own)
            .disable(
                SerializationFeature.FAIL_ON_EMPTY_BEANS,
                SerializationFeature.WRITE_DATES_AS_TIMESTAMPS,
                SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS);
  }

  /** What the event provides, or else its public properties with each model under its alias. */
  public JsonNode payloadOf(Object event) {
    if (event instanceof PayloadProvider provider) {
      return tree(provider.toPayload());
    }
    JsonNode properties = tree(event);
    Optional<Model> itself = Model.of(event.getClass(), registrations);
    if (itself.isPresent()) {
      return Json.object().set(itself.get().alias(), properties);
    }
    Map<String, String> aliases =
        aliasesByProperty.computeIfAbsent(event.getClass(), this::aliases);
    if (aliases.isEmpty() || !properties.isObject()) {
      return properties;
    }
    ObjectNode payload = Json.object();
    properties.forEachEntry((name, value) -> payload.set(aliases.getOrDefault(name, name), value));
    return payload;
  }

  public JsonNode row(Model model, Object entity) {
    return tree(model.view(entity));
  }

  /** Empty where the value is not one of that type. */
  public Optional<Object> read(JsonNode value, Class<?> type) {
    try {
      return value.isValueNode()
          ? Optional.ofNullable(mapper.treeToValue(value, type))
          : Optional.empty();
    } catch (JsonProcessingException | IllegalArgumentException misfit) {
      return Optional.empty();
    }
  }

  private JsonNode tree(Object value) {
    try {
      // By way of its text, so that a run sees the same before and after a restart.
      return Json.parse(mapper.writeValueAsBytes(value));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(
          "%s cannot be given to a workflow: %s"
              .formatted(value.getClass().getName(), e.getOriginalMessage()),
          e);
    }
  }

  /** A property keeps its own name where the alias would collide with another's. */
  private Map<String, String> aliases(Class<?> eventClass) {
    List<BeanPropertyDefinition> properties =
        mapper
            .getSerializationConfig()
            .introspect(mapper.constructType(eventClass))
            .findProperties();
    Map<String, String> wanted = new HashMap<>();
    for (BeanPropertyDefinition property : properties) {
      if (property.couldSerialize()) {
        wanted.put(
            property.getName(),
            Model.of(property.getRawPrimaryType(), registrations)
                .map(Model::alias)
                .orElse(property.getName()));
      }
    }
    Map<String, String> aliases = new HashMap<>(wanted);
    aliases
        .values()
        .removeIf(
            alias ->
                wanted.containsKey(alias) || Collections.frequency(wanted.values(), alias) > 1);
    return aliases;
  }

  private static final class Restrictions extends BeanSerializerModifier {
    private static final long serialVersionUID = 1L;

    private final transient Registrations registrations;

    Restrictions(Registrations registrations) {
      this.registrations = registrations;
    }

    @Override
    public JsonSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription bean, JsonSerializer<?> usual) {
      Class<?> type = bean.getBeanClass();
      if (Set.of(double.class, Double.class, float.class, Float.class).contains(type)) {
        return writing(
            value ->
                Double.isFinite(((Number) value).doubleValue())
                    ? new BigDecimal(value.toString())
                    : null);
      }
      Optional<Model> model = Model.of(type, registrations);
      if (model.isPresent()) {
        return writing(model.get()::view);
      }
      if (bean.getClassAnnotations().has(Entity.class)) {
        throw new IllegalArgumentException(
            "the entity " + type.getName() + " has no registered model fields");
      }
      return usual;
    }

    private static JsonSerializer<Object> writing(Function<Object, @Nullable Object> inItsPlace) {
      return new JsonSerializer<>() {
        @Override
        public void serialize(Object value, JsonGenerator out, SerializerProvider provider)
            throws IOException {
          provider.defaultSerializeValue(inItsPlace.apply(value), out);
        }
      };
    }
  }
}
