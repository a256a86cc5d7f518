package io.millrace.ejb.definitions;

import java.util.List;
import java.util.stream.Stream;

/** What applying a folder did, or would do. See {@link Plan} for the last two lists. */
public record Report(
    List<Change> changes,
    List<String> unchanged,
    List<String> unsetVariables,
    List<String> unlisted) {
  static Report of(Plan plan, Stream<Change> ofWorkflows) {
    List<Change> all =
        Stream.concat(plan.connections().stream().map(Plan.ConnectionStep::change), ofWorkflows)
            .toList();
    return new Report(
        all.stream().filter(Change::changesAnything).toList(),
        all.stream().filter(change -> !change.changesAnything()).map(Change::file).toList(),
        plan.unsetVariables(),
        plan.unlisted());
  }
}
