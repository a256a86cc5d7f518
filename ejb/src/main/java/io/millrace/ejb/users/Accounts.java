package io.millrace.ejb.users;

import static java.util.Objects.requireNonNull;

import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problems;
import io.millrace.ejb.support.Page;
import io.millrace.ejb.support.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.Locale;
import java.util.Optional;

/** The users. No change may leave the server without an admin. */
@ApplicationScoped
public class Accounts {
  private static final int LONGEST_PROVIDED_NAME = 100;

  @PersistenceContext private EntityManager entities;
  @Inject private Event<AccessChanged> changed;

  public Page<Account> list(Page.Window window) {
    return new Page<>(
        window.of(entities.createQuery("select a from Account a order by a.name", Account.class)),
        count());
  }

  public Account get(String name) {
    return find(name).orElseThrow(() -> Refusal.notFound("user", name));
  }

  Optional<Account> find(String name) {
    return name.indexOf('\0') >= 0
        ? Optional.empty()
        : Optional.ofNullable(entities.find(Account.class, name));
  }

  long count() {
    return entities.createQuery("select count(a) from Account a", Long.class).getSingleResult();
  }

  /** Creates or changes a user. A new password ends their browser sessions. */
  @Transactional
  public Account save(String name, AccountChange change) {
    String hash = change.password() == null ? null : PasswordHash.of(change.password().reveal());
    beginChange();
    Account account = find(name).orElseGet(() -> create(name, change));
    Optional.ofNullable(change.role()).ifPresent(account::setRole);
    Optional.ofNullable(change.disabled()).ifPresent(account::setDisabled);
    if (hash != null) {
      if (!account.isLocal()) {
        throw new InvalidDocumentException(
            "password", "a user of single sign-on has no password here");
      }
      account.setPasswordHash(hash);
      entities
          .createQuery("delete from Token t where t.owner = :owner and t.kind = :kind")
          .setParameter("owner", name)
          .setParameter("kind", Token.Kind.SESSION)
          .executeUpdate();
    }
    requireAnAdmin();
    return account;
  }

  /** The user's tokens go too. */
  @Transactional
  public void delete(String name) {
    beginChange();
    entities.remove(get(name));
    requireAnAdmin();
  }

  /** Finds or creates the user whom the provider has signed in, and gives them the role it says. */
  @Transactional
  public Account provided(String subject, String preferredName, Role role) {
    beginChange();
    Account account =
        withSubject(subject).orElseGet(() -> createProvided(subject, preferredName, role));
    account.setRole(role);
    return account;
  }

  /** For a user whom the provider no longer gives any role. */
  @Transactional
  public void revokeProvided(String subject) {
    beginChange();
    withSubject(subject)
        .ifPresent(
            account ->
                entities
                    .createQuery("delete from Token t where t.owner = :owner")
                    .setParameter("owner", account.name())
                    .executeUpdate());
  }

  private Optional<Account> withSubject(String subject) {
    return entities
        .createQuery("select a from Account a where a.subject = :subject", Account.class)
        .setParameter("subject", subject)
        .getResultList()
        .stream()
        .findFirst();
  }

  private Account create(String name, AccountChange change) {
    Problems problems = new Problems();
    if (!Account.NAME.matcher(name).matches()) {
      problems.add("name", "must be 1 to 100 lower-case letters, digits or the signs . _ @ + -");
    }
    if (change.role() == null) {
      problems.add("role", "is required for a new user");
    }
    if (change.password() == null) {
      problems.add("password", "is required for a new user");
    }
    problems.throwIfAny();
    return persisted(new Account(name, requireNonNull(change.role()), null));
  }

  private Account createProvided(String subject, String preferredName, Role role) {
    String plain = preferredName.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{Nd}._@+-]", "_");
    String wanted = "sso:" + plain.substring(0, Math.min(plain.length(), LONGEST_PROVIDED_NAME));
    // A provider may hand a name on to someone else, who must not inherit the earlier user's
    // tokens.
    String name = wanted;
    for (int number = 2; find(name).isPresent(); number++) {
      name = wanted + "-" + number;
    }
    return persisted(new Account(name, role, subject));
  }

  private Account persisted(Account account) {
    entities.persist(account);
    return account;
  }

  /** Changes take turns, or two admins could each remove the other. */
  private void beginChange() {
    entities.createNativeQuery("lock table account in share row exclusive mode").executeUpdate();
    changed.fire(new AccessChanged());
  }

  private void requireAnAdmin() {
    entities.flush();
    long admins =
        entities
            .createQuery(
                "select count(a) from Account a where a.role = :role and a.disabled = false",
                Long.class)
            .setParameter("role", Role.ADMIN.key())
            .getSingleResult();
    if (admins == 0) {
      throw Refusal.conflict("This would leave no admin. Make another user an admin first");
    }
  }
}
