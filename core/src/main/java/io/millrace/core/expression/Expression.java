package io.millrace.core.expression;

import com.fasterxml.jackson.databind.JsonNode;

/** What stands between one pair of braces. */
interface Expression {
  /** The value, which is never a missing node. */
  JsonNode evaluate(Scope scope);
}
