package io.millrace.nodes.sql;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Binds JSON values to a statement. */
final class Parameters {
  private static final int MAX_SCALE = 16_383;

  private final PreparedStatement statement;
  private final boolean postgresql;
  private final Map<Integer, String> typeNames = new HashMap<>();

  Parameters(PreparedStatement statement) throws SQLException {
    this.statement = statement;
    this.postgresql = Databases.isPostgresql(statement.getConnection());
  }

  void bind(List<JsonNode> values) throws SQLException {
    for (int index = 0; index < values.size(); index++) {
      bind(index + 1, values.get(index));
    }
  }

  private void bind(int position, JsonNode value) throws SQLException {
    if (Json.isNothing(value)
        || (value.isNumber() && !value.isBigDecimal() && !Double.isFinite(value.doubleValue()))) {
      statement.setNull(position, Types.NULL);
    } else if (value.isBoolean()) {
      statement.setBoolean(position, value.booleanValue());
    } else if (value.isIntegralNumber() && value.canConvertToInt()) {
      statement.setInt(position, value.intValue());
    } else if (value.isIntegralNumber() && value.canConvertToLong()) {
      statement.setLong(position, value.longValue());
    } else if (value.isNumber()) {
      statement.setBigDecimal(position, decimal(value));
    } else if (postgresql) {
      // Sent with no type, text can be whatever its place needs: a time, a UUID, JSON or an enum.
      boolean asArray = value.isArray() && typeName(position).startsWith("_");
      statement.setObject(position, asArray ? arrayLiteral(value) : Json.text(value), Types.OTHER);
    } else {
      statement.setString(position, Json.text(value));
    }
  }

  /** PostgreSQL's wire format has 16 bits for the exponent. */
  private static BigDecimal decimal(JsonNode value) {
    BigDecimal number = new BigDecimal(value.asText());
    if (number.scale() > MAX_SCALE || number.scale() < -MAX_SCALE) {
      throw NodeFailure.wrongData("parameters", "numbers that a database can hold", value);
    }
    return number;
  }

  private String typeName(int position) throws SQLException {
    if (!typeNames.containsKey(position)) {
      // The server can only be asked while each parameter has a type, or is known to have none.
      statement.setNull(position, Types.OTHER);
      typeNames.put(position, statement.getParameterMetaData().getParameterTypeName(position));
    }
    return requireNonNull(typeNames.get(position));
  }

  private static String arrayLiteral(JsonNode value) {
    if (value.isArray()) {
      return value
          .valueStream()
          .map(Parameters::arrayLiteral)
          .collect(Collectors.joining(",", "{", "}"));
    }
    return Json.isNothing(value)
        ? "NULL"
        : '"' + Json.text(value).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
