package io.millrace.ejb.users;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import io.millrace.core.view.Times;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A user: a local one with a password, or one whom an OpenID provider vouches for. */
@Entity
@Table(name = "account")
public class Account {
  /** Of local users. Those of single sign-on begin with {@code sso:}, which none of these can. */
  static final Pattern NAME =
      Pattern.compile("[\\p{Ll}\\p{Lo}\\p{Nd}][\\p{Ll}\\p{Lo}\\p{Nd}._@+-]{0,99}");

  @Id
  @Column(name = "name")
  private String name;

  @Column(name = "role")
  private String role;

  @Column(name = "password_hash")
  private @Nullable String passwordHash;

  @Column(name = "subject")
  private @Nullable String subject;

  @Column(name = "disabled")
  private boolean disabled;

  @Column(name = "created_at")
  private Instant createdAt;

  protected Account() {}

  Account(String name, Role role, @Nullable String subject) {
    this.name = name;
    this.role = role.key();
    this.subject = subject;
    this.createdAt = Instant.now();
  }

  public String name() {
    return name;
  }

  public Role role() {
    return Role.ofKey(role);
  }

  public boolean isDisabled() {
    return disabled;
  }

  boolean isLocal() {
    return subject == null;
  }

  String passwordHash() {
    return requireNonNullElse(passwordHash, PasswordHash.NOBODY);
  }

  void setRole(Role next) {
    role = next.key();
  }

  void setDisabled(boolean next) {
    disabled = next;
  }

  void setPasswordHash(String hash) {
    passwordHash = hash;
  }

  public ObjectNode toJson() {
    return Json.object()
        .put("name", name)
        .put("role", role)
        .put("disabled", disabled)
        .put("signIn", isLocal() ? "password" : "oidc")
        .put("createdAt", Times.text(createdAt));
  }
}
