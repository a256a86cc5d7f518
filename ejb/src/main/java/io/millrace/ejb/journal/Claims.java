package io.millrace.ejb.journal;

import io.millrace.ejb.support.Sql;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which instance has which unfinished run. A run has one owner or none, and passes to another only
 * if its owner gives it up or has lost its lease. No statement waits for a locked run.
 */
public record Claims(Sql sql) {
  private static final String UNFINISHED = "status in ('pending', 'running')";
  private static final String ORPHANED = "not exists (select from instance where epoch = owner)";

  /** Queues the runs of lost leases. False if some were locked, and are left for another try. */
  public boolean queueOrphans() {
    return sql.numbers(
                """
                with orphans as (select id from execution where %1$s and owner is not null and %2$s),
                freed as (
                  update execution set owner = null where id = any(array(
                    select id from execution where id = any(array(select id from orphans)) and %2$s
                    for update skip locked))
                  returning id)
                select (select count(*) from orphans) - (select count(*) from freed)"""
                    .formatted(UNFINISHED, ORPHANED))
            .get(0)
        == 0;
  }

  /** Claims the oldest queued runs: the lead's if {@code leads}, and any other up to an id. */
  public List<Long> takeQueued(long epoch, boolean leads, long upToId, int limit) {
    return take(
        epoch,
        "owner is null and case when for_lead then ? else id <= ? end",
        limit,
        leads,
        upToId);
  }

  /** Claims the run that a message from the broker names, if it is still to be had. */
  public boolean takeAnnounced(long epoch, long id) {
    return !take(epoch, "id = ? and owner is null and not for_lead", 1, id).isEmpty();
  }

  /** Claims a run that no other instance has, even one for the lead. */
  public boolean takeToCancel(long epoch, long id) {
    return !take(epoch, "id = ? and (owner = ? or " + ORPHANED + ")", 1, id, epoch).isEmpty();
  }

  public void giveToLead(long epoch, long id) {
    sql.update(
        "update execution set owner = null, for_lead = true where id = ? and owner = ?", id, epoch);
  }

  /** Zero where none is queued. */
  public long newestQueued() {
    return sql.numbers(
            "select coalesce(max(id), 0) from execution where owner is null and " + UNFINISHED)
        .get(0);
  }

  /** How many runs of each workflow wait to start, other than in this epoch's hands. */
  public Map<Long, Integer> waitingElsewhere(long epoch) {
    return sql
        .query(
            "select workflow_id, count(*) from execution where status = 'pending' and owner is distinct from ? group by 1",
            row -> Map.entry(row.getLong(1), row.getInt(2)),
            epoch)
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private List<Long> take(long epoch, String condition, int limit, Object... values) {
    return sql.numbers(
        """
        update execution set owner = ?
        where exists (select from instance where epoch = ?) and id = any(array(
          select id from execution where %s and %s order by id limit %d for update skip locked))
        returning id"""
            .formatted(UNFINISHED, condition, limit),
        Stream.concat(Stream.of(epoch, epoch), Stream.of(values)).toArray());
  }
}
