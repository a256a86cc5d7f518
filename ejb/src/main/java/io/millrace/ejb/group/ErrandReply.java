package io.millrace.ejb.group;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problem;
import io.millrace.core.json.Json;
import io.millrace.ejb.support.Refusal;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What an errand gave or threw, on its way back to the instance that asked. */
record ErrandReply(
    @Nullable JsonNode result,
    List<Problem> problems,
    Refusal.@Nullable Kind refusal,
    @Nullable String message) {

  private static final Logger LOG = Logger.getLogger(ErrandReply.class.getName());

  static String of(Supplier<JsonNode> errand) {
    try {
      return Json.write(new ErrandReply(errand.get(), List.of(), null, null));
    } catch (InvalidDocumentException invalid) {
      return Json.write(new ErrandReply(null, invalid.problems(), null, null));
    } catch (Refusal refused) {
      return Json.write(new ErrandReply(null, List.of(), refused.kind(), refused.getMessage()));
    } catch (RuntimeException | Error fault) {
      LOG.log(Level.WARNING, "A request from another instance failed", fault);
      return Json.write(new ErrandReply(null, List.of(), null, fault.toString()));
    }
  }

  /** Gives or throws what the errand did. */
  static JsonNode open(String text) {
    ErrandReply reply = Json.STORED.convertValue(Json.readStored(text), ErrandReply.class);
    if (!reply.problems().isEmpty()) {
      throw new InvalidDocumentException(reply.problems());
    }
    if (reply.message() != null) {
      throw reply.refusal() == null
          ? new IllegalStateException("The lead failed: " + reply.message())
          : new Refusal(reply.refusal(), reply.message());
    }
    return requireNonNullElse(reply.result(), Json.NULL);
  }
}
