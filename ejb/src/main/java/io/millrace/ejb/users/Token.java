package io.millrace.ejb.users;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.json.Json;
import io.millrace.core.view.Times;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What is stored of a token: its hash and what it is good for. */
@Entity
@Table(name = "token")
public class Token {
  /** Where a token is accepted. */
  public enum Kind {
    /** As a bearer token, by the API and by every webhook. */
    API,
    /** As a bearer token, by one webhook. */
    HOOK,
    /** As a browser's cookie, by the API. */
    SESSION
  }

  /** What a token is good for. With no time of expiry it lasts until it is revoked. */
  public record Terms(
      Kind kind, String name, Role role, @Nullable String hook, @Nullable Instant expiresAt) {}

  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  @Column(name = "id")
  private long id;

  @Column(name = "hash")
  private String hash;

  @Enumerated(EnumType.STRING)
  @Column(name = "kind")
  private Kind kind;

  @Column(name = "owner")
  private String owner;

  @Column(name = "name")
  private String name;

  @Column(name = "role")
  private String role;

  @Column(name = "hook")
  private @Nullable String hook;

  @Column(name = "created_at")
  private Instant createdAt;

  @Column(name = "expires_at")
  private @Nullable Instant expiresAt;

  protected Token() {}

  Token(String hash, String owner, Terms terms) {
    this.hash = hash;
    this.owner = owner;
    this.kind = terms.kind();
    this.name = terms.name();
    this.role = terms.role().key();
    this.hook = terms.hook();
    this.expiresAt = terms.expiresAt();
    this.createdAt = Instant.now();
  }

  String hash() {
    return hash;
  }

  String owner() {
    return owner;
  }

  Grant grantFor(Account account) {
    return new Grant(
        id, new Actor(owner, account.role().atMost(Role.ofKey(role))), kind, hook, expiresAt);
  }

  public ObjectNode toJson() {
    return Json.object()
        .put("id", id)
        .put("kind", ConfigBinder.nameOf(kind))
        .put("user", owner)
        .put("name", name)
        .put("role", role)
        .put("hook", hook)
        .put("createdAt", Times.text(createdAt))
        .put("expiresAt", Times.text(expiresAt));
  }
}
