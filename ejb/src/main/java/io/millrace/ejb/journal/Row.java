package io.millrace.ejb.journal;

import io.millrace.core.journal.Commit;
import io.millrace.core.journal.Execution;
import io.millrace.core.journal.Pages;
import io.millrace.core.journal.Progress;
import io.millrace.core.json.Json;
import org.jspecify.annotations.Nullable;

/** A commit with its JSON already written, which keeps that work off the one writing thread. */
record Row(
    Commit commit,
    Custody custody,
    @Nullable String input,
    @Nullable String facts,
    @Nullable String page,
    @Nullable String output) {

  static Row of(Commit commit, Custody custody) {
    Execution execution = commit.execution();
    return new Row(
        commit,
        custody,
        commit.creates() ? Json.write(execution.input()) : null,
        commit.creates() ? Json.write(execution.facts()) : null,
        commit.entries().isEmpty() ? null : Pages.write(commit.entries()),
        commit.output() == null ? null : Json.write(commit.output()));
  }

  long id() {
    return commit.execution().id();
  }

  Progress progress() {
    return commit.progress();
  }

  long size() {
    return (long) length(input) + length(page) + length(output);
  }

  private static int length(@Nullable String text) {
    return text == null ? 0 : text.length();
  }
}
