package io.millrace.ejb.connections;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/**
 * A connection as the API shows it.
 *
 * @param fault why it cannot be used, as when its adapter or the secret key is missing
 */
public record SavedConnection(ConnectionEntity stored, ObjectNode masked, @Nullable String fault) {}
