package io.millrace.ejb.jms;

import io.millrace.core.json.Json;
import io.millrace.ejb.container.SeparateTransaction;
import io.millrace.ejb.support.Page;
import io.millrace.ejb.support.Refusal;
import io.millrace.nodes.jms.InboundMessage;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;

/** The dead-letter queue. It is a table, so it is paged, backed up and shared like the runs. */
@ApplicationScoped
@Transactional
public class DeadLetters {
  @PersistenceContext private EntityManager entities;
  @Inject private MessageRouter router;

  /** A message that is delivered again stays one dead letter. */
  @SeparateTransaction
  public void add(InboundMessage message, String reason) {
    entities
        .createNativeQuery(
            """
            insert into dead_letter (message_id, reason, headers, body) values (?, ?, ?, ?)
            on conflict (message_id) do nothing
            """)
        .setParameter(1, Json.write(message.id()))
        .setParameter(2, Json.write(reason))
        .setParameter(3, Json.write(message.headers()))
        .setParameter(4, Json.write(message.body().toJson()))
        .executeUpdate();
  }

  /** Newest first. */
  public Page<DeadLetter.Summary> list(Page.Window window) {
    List<Object[]> rows =
        window.of(
            entities.createQuery(
                "select d.id, d.receivedAt, d.reason, d.headers from DeadLetter d order by d.id desc",
                Object[].class));
    long total =
        entities.createQuery("select count(d) from DeadLetter d", Long.class).getSingleResult();
    return new Page<>(rows, total)
        .map(
            row ->
                new DeadLetter.Summary(
                    (Long) row[0], (Instant) row[1], (String) row[2], (String) row[3]));
  }

  public DeadLetter get(long id) {
    DeadLetter letter = entities.find(DeadLetter.class, id);
    if (letter == null) {
      throw Refusal.notFound("dead letter", id);
    }
    return letter;
  }

  public void delete(long id) {
    entities.remove(get(id));
  }

  /** Offers the message to the triggers that are active now. Without an objection, it is gone. */
  public MessageRouter.Routed retry(long id) {
    DeadLetter letter = get(id);
    MessageRouter.Routed routed = router.route(letter.message());
    String objection = routed.objection();
    if (objection == null) {
      entities.remove(letter);
    } else {
      letter.setReason(objection);
    }
    return routed;
  }

  /** Returns how many were deleted. */
  public int deleteReceivedBefore(Instant time) {
    return entities
        .createQuery("delete from DeadLetter d where d.receivedAt < :time")
        .setParameter("time", time)
        .executeUpdate();
  }
}
