package io.millrace.nodes.http;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.config.Checked;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Problems;
import io.millrace.core.config.ShownWhen;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.FieldPath;
import io.millrace.core.json.Json;
import jakarta.validation.constraints.Min;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How an API leads from one page of a list to the next. */
public record Paging(
    @Doc(
            "`link` follows the `Link` header, or the address at `nextPath`. `cursor` sends back the value at `nextPath`."
                + " `page` counts pages and `offset` counts items, until a page is empty.")
        Mode mode,
    @Doc("Where a page holds its list. Empty if the page is the list.") @Default("") @Editor("text")
        FieldPath itemsPath,
    @Doc("Where a page holds the next address or cursor.")
        @Editor("text")
        @ShownWhen(
            field = "mode",
            is = {"link", "cursor"})
        @Nullable FieldPath nextPath,
    @Doc("The query parameter for the cursor, page or offset. By default, the name of the mode.")
        @ShownWhen(
            field = "mode",
            is = {"cursor", "page", "offset"})
        @Nullable String parameter,
    @Doc("The first page or offset. By default, page 1 or offset 0.")
        @Min(0)
        @ShownWhen(
            field = "mode",
            is = {"page", "offset"})
        @Nullable Integer start,
    @Doc("The node fails if the list has not ended after this many requests.")
        @Default("100")
        @Min(1)
        int maxPages)
    implements Checked {

  private static final Pattern NEXT_LINK =
      Pattern.compile("(?i)<([^<>]*)>[^<]*?;\\s*rel\\s*=\\s*(?:\"(?:[^\"]* )?)?next(?![\\w-])");

  public enum Mode {
    LINK,
    CURSOR,
    PAGE,
    OFFSET
  }

  @Override
  public void check(Problems problems) {
    if (mode == Mode.CURSOR && nextPath == null) {
      problems.add("nextPath", "is required for the mode cursor");
    }
  }

  Url first(Url url) {
    return mode == Mode.PAGE || mode == Mode.OFFSET ? counted(url, 0) : url;
  }

  ArrayNode items(JsonNode page) {
    if (itemsPath.find(page) instanceof ArrayNode list) {
      return list;
    }
    throw NodeFailure.wrongData("paging.itemsPath", "the path to a list in each page", page);
  }

  Optional<Url> next(Url asked, HttpReply reply, int itemsOnPage, int pagesSoFar, int itemsSoFar) {
    return switch (mode) {
      case PAGE, OFFSET ->
          itemsOnPage == 0
              ? Optional.empty()
              : Optional.of(counted(asked, mode == Mode.PAGE ? pagesSoFar : itemsSoFar));
      case CURSOR -> pointer(reply).map(cursor -> asked.with(parameterName(), cursor));
      case LINK -> pointer(reply).map(link -> follow(asked, reply, link));
    };
  }

  private Optional<String> pointer(HttpReply reply) {
    if (nextPath == null) {
      return NEXT_LINK
          .matcher(reply.header("link"))
          .results()
          .map(link -> link.group(1))
          .findFirst();
    }
    JsonNode value = nextPath.find(reply.content());
    return value.isBoolean()
        ? Optional.empty()
        : Optional.of(Json.text(value)).filter(text -> !text.isEmpty());
  }

  /** The node's headers go to every page, so all pages must be on its server. */
  private static Url follow(Url asked, HttpReply reply, String link) {
    Url next;
    try {
      next = reply.url().resolve(link);
    } catch (IllegalArgumentException unusable) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR, "The link to the next page is not an HTTP address");
    }
    if (!next.isSameServerAs(asked)) {
      throw new NodeFailure(
          ErrorCode.VALIDATION_ERROR,
          "The link to the next page leads away from " + asked.origin());
    }
    return next;
  }

  private Url counted(Url url, int passed) {
    long from = requireNonNullElse(start, mode == Mode.PAGE ? 1 : 0);
    return url.with(parameterName(), Long.toString(from + passed));
  }

  private String parameterName() {
    return requireNonNullElse(parameter, ConfigBinder.nameOf(mode));
  }
}
