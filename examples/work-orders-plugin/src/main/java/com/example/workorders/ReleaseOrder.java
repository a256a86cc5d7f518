package com.example.workorders;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.expression.Template;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;

/** A node type. Its form and validation come from the record, as with the built-in types. */
@NodeType(
    id = "workorders.release",
    title = "Release Work Order",
    group = "Work orders",
    effect = Effect.UNREPEATABLE_WRITE,
    announcesWrite = true)
@Doc("Stores a work order and releases it for production. Passes its input on.")
public final class ReleaseOrder implements Node<ReleaseOrder.Config> {
  /** The order. */
  public record Config(
      @Doc("The order's number.") @Default("{{number}}") Template number,
      @Doc("How many pieces.") @Default("{{quantity}}") Template quantity,
      @Doc("The due date, such as 2027-01-08.") @Default("{{due}}") Template due,
      @Doc("The customer's name.") @Default("{{customer}}") Template customer,
      @Doc("Who releases it.") @Default("planning") String releasedBy) {}

  @Override
  public Outcome run(Config config, NodeContext context) {
    String number = name("number", config.number().evaluate(context));
    String customer = name("customer", config.customer().evaluate(context));
    LocalDate due = date(config.due().evaluate(context));
    JsonNode quantity = config.quantity().evaluate(context);
    if (!quantity.isIntegralNumber() || !quantity.canConvertToInt() || quantity.intValue() < 1) {
      throw NodeFailure.wrongData("quantity", "a whole number above 0", quantity);
    }
    context.beginWrite(Json.object().put("number", number));
    context
        .service(WorkOrders.class)
        .release(number, quantity.intValue(), due, customer, config.releasedBy());
    return Outcome.of(context.input());
  }

  private static String name(String field, JsonNode value) {
    if (!value.isTextual() || value.asText().isBlank()) {
      throw NodeFailure.wrongData(field, "text", value);
    }
    return value.asText();
  }

  private static LocalDate date(JsonNode value) {
    try {
      return LocalDate.parse(value.asText());
    } catch (DateTimeParseException notADate) {
      throw NodeFailure.wrongData("due", "a date such as 2027-01-08", value);
    }
  }
}
