package io.millrace.connector;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;

/**
 * A function's parameters, and what it does with them. The record checks all that it can in {@code
 * Checked.check}, such as whether a value fits its type, since that runs before a link is taken.
 */
public interface Operation<C, L extends Link> {
  /**
   * Returns the {@code data} of the node's output.
   *
   * @throws IOException where the link is lost or silent: it is closed, and the device counts as
   *     down. A {@link BadReplyException} closes the link alone. A {@code NodeFailure} leaves it
   *     open, and is {@code certain()} where the other side clearly refused.
   */
  JsonNode run(L link, Call<C> call) throws IOException;

  /** Which of the devices behind a gateway is asked. Each is up or down on its own. */
  default String unit(C config) {
    return "";
  }
}
