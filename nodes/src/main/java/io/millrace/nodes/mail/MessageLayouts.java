package io.millrace.nodes.mail;

import java.util.Optional;

/** The server's reusable message layouts. */
public interface MessageLayouts {
  Optional<MessageLayout> find(String id);
}
