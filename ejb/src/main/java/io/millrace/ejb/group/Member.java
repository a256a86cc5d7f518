package io.millrace.ejb.group;

import java.time.Instant;

/** An instance's lease, as the database has it. */
public record Member(
    long epoch,
    String name,
    boolean grouped,
    boolean leads,
    String sessionName,
    String keyId,
    Instant joinedAt,
    Instant expiresAt,
    boolean expired) {}
