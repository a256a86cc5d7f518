package io.millrace.opcda;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.Call;
import io.millrace.connector.FunctionType;
import io.millrace.connector.Operation;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jinterop.dcom.core.JIVariant;
import org.openscada.opc.dcom.common.impl.EnumString;
import org.openscada.opc.dcom.da.OPCBROWSETYPE;

@FunctionType(id = "opcda.browse", title = "Browse", node = "opcda.browse")
@Doc("Lists the ids of the server's items.")
record BrowseItems(
    @Doc("Which ids to list. `*` stands for any text, and `?` for one character.") @Default("*")
        String pattern,
    @Doc("The most ids to list. If there are more, `truncated` is true.")
        @Default("1000")
        @Min(1)
        @Max(100_000)
        int limit)
    implements Operation<DaConfig, DaLink> {

  private static final int IDS_PER_REQUEST = 100;

  @Override
  public JsonNode run(DaLink link, Call<DaConfig> call) throws IOException {
    List<String> ids = matching(link, List.of(pattern), limit + 1);
    return Json.object()
        .put("truncated", ids.size() > limit)
        .set("itemIds", Json.of(ids.stream().limit(limit).toList()));
  }

  /** Servers differ in their filters, so the flat list is matched here. */
  static List<String> matching(DaLink link, List<String> patterns, int enough) throws IOException {
    EnumString all =
        link.ask(
            () -> {
              var browser = link.server().getBrowser();
              if (browser == null) {
                throw new IOException("the server cannot be browsed");
              }
              return browser.browse(OPCBROWSETYPE.OPC_FLAT, "", 0, JIVariant.VT_EMPTY);
            });
    List<String> found = new ArrayList<>();
    Collection<String> page;
    do {
      page = link.ask(() -> all.next(IDS_PER_REQUEST));
      page.stream()
          .filter(id -> patterns.stream().anyMatch(one -> matches(one, id)))
          .forEach(found::add);
    } while (page.size() == IDS_PER_REQUEST && found.size() < enough);
    return found;
  }

  static boolean matches(String pattern, String id) {
    boolean[] reached = new boolean[id.length() + 1];
    reached[0] = true;
    for (int at = 0; at < pattern.length(); at++) {
      char wanted = pattern.charAt(at);
      boolean[] next = new boolean[reached.length];
      next[0] = wanted == '*' && reached[0];
      for (int length = 1; length < next.length; length++) {
        next[length] =
            wanted == '*'
                ? reached[length] || next[length - 1]
                : reached[length - 1] && (wanted == '?' || wanted == id.charAt(length - 1));
      }
      reached = next;
    }
    return reached[id.length()];
  }
}
