package io.millrace.core.config;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers all that is wrong with a document, so that its author hears of it at once. */
public final class Problems {
  private final List<Problem> found;
  private final @Nullable String nodeId;
  private final String prefix;

  public Problems() {
    this(new ArrayList<>(), null, "");
  }

  private Problems(List<Problem> found, @Nullable String nodeId, String prefix) {
    this.found = found;
    this.nodeId = nodeId;
    this.prefix = prefix;
  }

  /** A view that reports into the same list, about one node. */
  public Problems ofNode(String id) {
    return new Problems(found, id, "");
  }

  /** A view that reports into the same list, about what lies under a field. */
  public Problems in(String field) {
    return new Problems(found, nodeId, path(field));
  }

  public Problems at(int index) {
    return new Problems(found, nodeId, prefix + "[" + index + "]");
  }

  public void add(String field, String message) {
    found.add(new Problem(nodeId, path(field), message));
  }

  /** Reports on the field that this view stands for. */
  public void add(String message) {
    found.add(new Problem(nodeId, prefix, message));
  }

  /** How many the whole document has so far. */
  public int count() {
    return found.size();
  }

  public List<Problem> list() {
    return List.copyOf(found);
  }

  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw new InvalidDocumentException(found);
    }
  }

  private String path(String field) {
    return prefix.isEmpty() ? field : prefix + "." + field;
  }
}
