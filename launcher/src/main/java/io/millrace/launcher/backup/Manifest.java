package io.millrace.launcher.backup;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import java.util.List;

/**
 * What a backup holds. Every later release reads this form, so fields are only ever added.
 *
 * @param createdAt when the snapshot was taken, in ISO 8601
 * @param migrations the versions of the schema's steps
 * @param keyIds the keys that its secrets are encrypted with
 * @param beforeRows statements that create the tables
 * @param afterRows statements that add constraints, indexes and triggers, and set the sequences
 * @param files what it holds of the data folder, by the path there
 */
@JsonIgnoreProperties(ignoreUnknown = true)
public record Manifest(
    int formatVersion,
    String release,
    String createdAt,
    List<String> migrations,
    List<String> keyIds,
    List<String> beforeRows,
    List<Table> tables,
    List<String> afterRows,
    List<String> files) {
  static final String ENTRY = "millrace-backup.json";
  static final int FORMAT_VERSION = 1;

  /** A table, whose rows are in an entry of the backup in the text format of COPY. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  public record Table(String name, String entry, long rows) {}

  public String summary() {
    return "%d rows in %d tables"
        .formatted(tables.stream().mapToLong(Table::rows).sum(), tables.size());
  }
}
