package io.millrace.ejb.users;

import io.millrace.ejb.support.Page;
import io.millrace.ejb.support.RandomValues;
import io.millrace.ejb.support.Refusal;
import io.millrace.ejb.support.Sha256;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Issues, lists and revokes tokens. */
@ApplicationScoped
public class Tokens {
  /** The only time at which the token itself is known. */
  public record Issued(String secret, Token token) {}

  /** The prefix lets scanners of source code and logs tell a token when they see one. */
  public static final String PREFIX = "mr_";

  @PersistenceContext private EntityManager entities;
  @Inject private Event<AccessChanged> changed;

  @Transactional
  public Issued issue(String owner, Token.Terms terms) {
    String secret = PREFIX + RandomValues.text();
    Token token = new Token(Sha256.hex(secret), owner, terms);
    entities.persist(token);
    entities.flush();
    return new Issued(secret, token);
  }

  /** An admin sees everyone's, and others their own. Newest first. */
  public Page<Token> list(Actor actor, Page.Window window) {
    String from = " from Token t where t.owner = :owner or :everyone = true";
    return new Page<>(
        window.of(
            visible(
                actor,
                entities.createQuery("select t" + from + " order by t.id desc", Token.class))),
        visible(actor, entities.createQuery("select count(t)" + from, Long.class))
            .getSingleResult());
  }

  @Transactional
  public void revoke(long id, Actor actor) {
    Token token = entities.find(Token.class, id);
    if (token == null || !(actor.isAdmin() || token.owner().equals(actor.name()))) {
      throw Refusal.notFound("token", id);
    }
    entities.remove(token);
    changed.fire(new AccessChanged());
  }

  /** By hash, for those that are stored and whose owner is not disabled. */
  Map<String, Grant> grants(List<String> hashes) {
    return entities
        .createQuery(
            "select t, a from Token t, Account a where t.hash in :hashes and a.name = t.owner and a.disabled = false",
            Object[].class)
        .setParameter("hashes", hashes)
        .getResultList()
        .stream()
        .collect(
            Collectors.toMap(
                row -> ((Token) row[0]).hash(),
                row -> ((Token) row[0]).grantFor((Account) row[1])));
  }

  @Transactional
  void deleteExpiredBefore(Instant time) {
    entities
        .createQuery("delete from Token t where t.expiresAt < :time")
        .setParameter("time", time)
        .executeUpdate();
  }

  private static <T> TypedQuery<T> visible(Actor actor, TypedQuery<T> query) {
    return query.setParameter("owner", actor.name()).setParameter("everyone", actor.isAdmin());
  }
}
