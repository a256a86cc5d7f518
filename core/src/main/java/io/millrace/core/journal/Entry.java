package io.millrace.core.journal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.Failure;
import io.millrace.core.node.LogLevel;
import org.jspecify.annotations.Nullable;

/**
 * One line of a run's journal. Entries are stored as JSON under these names, so a name is never
 * changed. {@code item} is the place in the loops around the node, such as {@code "3.0"}, and empty
 * outside any. Times are milliseconds since 1970.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "is")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Step.class, name = "step"),
  @JsonSubTypes.Type(value = Entry.Write.class, name = "write"),
  @JsonSubTypes.Type(value = Entry.Retry.class, name = "retry"),
  @JsonSubTypes.Type(value = Entry.Resume.class, name = "resume"),
  @JsonSubTypes.Type(value = Entry.Restored.class, name = "restored"),
  @JsonSubTypes.Type(value = Entry.Log.class, name = "log")
})
public sealed interface Entry
    permits Step, Entry.Write, Entry.Retry, Entry.Resume, Entry.Restored, Entry.Log {
  String node();

  String item();

  long at();

  /** A write is about to leave. */
  record Write(String node, String item, long at, JsonNode what) implements Entry {}

  /**
   * An attempt failed, and another follows: by the node's settings, or by the workflow's policy.
   */
  record Retry(String node, String item, long at, long until, Failure error, boolean byPolicy)
      implements Entry {}

  /** A person resumed the run at the node that failed. */
  record Resume(String node, String item, long at, String by, @Nullable WriteDecision write)
      implements Entry {}

  /**
   * The run came out of a backup, so it may have got further than this journal says. The command
   * {@code restore} writes this entry, at the run's first node.
   */
  record Restored(String node, String item, long at, long backupAt) implements Entry {}

  /** A line that a node or the engine logged. */
  record Log(
      String node,
      String item,
      long at,
      LogLevel level,
      String message,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable JsonNode details)
      implements Entry {}
}
