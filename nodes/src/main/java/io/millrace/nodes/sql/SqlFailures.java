package io.millrace.nodes.sql;

import static java.util.Objects.requireNonNullElse;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.sql.BatchUpdateException;
import java.sql.SQLException;

/** Says what a database's error means for the node, by its SQLSTATE. */
final class SqlFailures {
  private static final String READ_ONLY_TRANSACTION = "25006";

  private SqlFailures() {}

  static NodeFailure explain(
      SQLException thrown, String database, boolean begun, boolean committing) {
    SQLException error =
        thrown instanceof BatchUpdateException && thrown.getNextException() != null
            ? thrown.getNextException()
            : thrown;
    String state = requireNonNullElse(error.getSQLState(), "");
    ErrorCode code = code(state);
    String hint =
        state.equals(READ_ONLY_TRANSACTION)
            ? " If the statement is meant to change data, set changesData."
            : "";
    NodeFailure failure =
        new NodeFailure(
                code, "The database '%s': %s%s".formatted(database, error.getMessage(), hint))
            .withOutput(Json.object().put("sqlState", state));
    // Some databases commit parts of a statement by themselves, so a lost link is a doubt even
    // before the commit.
    boolean answered =
        code != ErrorCode.NETWORK_ERROR && !(committing && code == ErrorCode.NODE_TIMEOUT);
    return !begun || answered ? failure.certain() : failure;
  }

  private static ErrorCode code(String state) {
    return switch (state) {
      case "42501", READ_ONLY_TRANSACTION -> ErrorCode.PERMISSION_ERROR;
      case "57014", "HY008", "HYT00" -> ErrorCode.NODE_TIMEOUT;
      case "40003", "53300" -> ErrorCode.NETWORK_ERROR;
      default ->
          switch (state.length() < 2 ? "" : state.substring(0, 2)) {
            case "", "08", "57" -> ErrorCode.NETWORK_ERROR;
            case "28" -> ErrorCode.AUTH_ERROR;
            case "22", "23" -> ErrorCode.VALIDATION_ERROR;
            case "42", "3D", "3F" -> ErrorCode.CONFIG_ERROR;
            default -> ErrorCode.EXECUTION_ERROR;
          };
    };
  }
}
