package io.millrace.core.config;

/** A configuration record with rules that span its fields. */
public interface Checked {
  /** Called once each field has been read. Field names are relative to this record. */
  void check(Problems problems);
}
