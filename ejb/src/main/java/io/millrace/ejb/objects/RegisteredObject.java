package io.millrace.ejb.objects;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import io.millrace.core.view.Times;
import io.millrace.nodes.objects.ObjectDescription;
import io.millrace.nodes.objects.ObjectState;
import io.millrace.nodes.objects.Position;
import io.millrace.nodes.objects.StateReport;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A thing that workflows keep track of, with its latest state. */
@Entity
@Table(name = "registered_object")
public class RegisteredObject {
  @Id private String id;
  private String name;
  private String type;
  private String domain;

  @ElementCollection
  @CollectionTable(name = "object_tag", joinColumns = @JoinColumn(name = "object_id"))
  @OrderColumn(name = "place")
  @Column(name = "tag")
  private List<String> tags;

  private @Nullable String state;

  @Column(name = "state_updated_at")
  private @Nullable Instant stateUpdatedAt;

  private @Nullable Double latitude;
  private @Nullable Double longitude;
  private boolean located;

  @Column(name = "outline_stamp")
  private String outlineStamp;

  protected RegisteredObject() {}

  void describe(ObjectDescription description) {
    name = description.name().isBlank() ? id : description.name();
    type = description.type();
    domain = description.domain();
    if (!description.tags().equals(List.copyOf(tags))) {
      tags = new ArrayList<>(description.tags());
    }
  }

  /** Replaces the state, and returns it beside what was known before. */
  StateReport report(ObjectState after, Instant now) {
    Instant at = now.truncatedTo(ChronoUnit.MILLIS);
    StateReport report = new StateReport(id, description(), state(), lastPosition(), after, at);
    state = Json.write(after.toJson());
    stateUpdatedAt = at;
    Position position = after.position();
    located = position != null;
    if (position != null) {
      latitude = position.latitude();
      longitude = position.longitude();
    }
    if (!after.points().equals(report.before().points())) {
      outlineStamp = UUID.randomUUID().toString();
    }
    return report;
  }

  ObjectDescription description() {
    return new ObjectDescription(name, type, domain, List.copyOf(tags));
  }

  ObjectState state() {
    return readState(state);
  }

  static ObjectState readState(@Nullable String state) {
    return state == null
        ? ObjectState.unknown()
        : ConfigBinder.bind(ObjectState.class, Json.parse(state));
  }

  private @Nullable Position lastPosition() {
    return latitude == null || longitude == null ? null : new Position(latitude, longitude);
  }

  /** The object as the API shows it. */
  ObjectNode view() {
    ObjectNode view = Json.object().put("id", id);
    view.setAll((ObjectNode) Json.of(description()));
    view.setAll(state().toJson());
    view.set("position", Json.of(located ? lastPosition() : null));
    return view.put("state_updated_at", Times.text(stateUpdatedAt));
  }
}
