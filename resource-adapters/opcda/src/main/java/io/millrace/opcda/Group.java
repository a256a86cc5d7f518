package io.millrace.opcda;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jinterop.dcom.common.JIException;
import org.openscada.opc.dcom.common.FILETIME;
import org.openscada.opc.dcom.da.OPCDATASOURCE;
import org.openscada.opc.dcom.da.OPCITEMDEF;
import org.openscada.opc.dcom.da.OPCITEMRESULT;
import org.openscada.opc.dcom.da.OPCITEMSTATE;
import org.openscada.opc.dcom.da.impl.OPCGroupStateMgt;
import org.openscada.opc.dcom.da.impl.OPCItemMgt;
import org.openscada.opc.dcom.da.impl.OPCSyncIO;

/** A group of items on the server. */
record Group(DaLink link, OPCGroupStateMgt state, OPCItemMgt members, OPCSyncIO io) {
  /** Keeps a request within one fragment. */
  private static final int ITEMS_PER_REQUEST = 10;

  private static final long MILLIS_FROM_1601_TO_1970 = 11_644_473_600_000L;
  private static final int QUALITY_BITS = 0xC0;

  /** An item with the server's handle and type for it, or else a negative result. */
  record Item(String id, int handle, int variantType, int result) {
    boolean isKnown() {
      return result >= 0;
    }
  }

  static Group add(DaLink link, boolean active, int updateRateMs) throws IOException {
    return link.ask(
        () -> {
          var state =
              link.server()
                  .addGroup("millrace-" + UUID.randomUUID(), active, updateRateMs, 1, 0, 0f, 0);
          return new Group(
              link, state, state.getItemManagement(), requireNonNull(state.getSyncIO()));
        });
  }

  static boolean isBad(JsonNode entry) {
    return (entry.path("quality").asInt() & QUALITY_BITS) == 0;
  }

  List<Item> add(List<String> ids) throws IOException {
    List<Item> items = new ArrayList<>();
    for (int from = 0; from < ids.size(); from += ITEMS_PER_REQUEST) {
      OPCITEMDEF[] part =
          ids.stream()
              .skip(from)
              .limit(ITEMS_PER_REQUEST)
              .map(Group::definition)
              .toArray(OPCITEMDEF[]::new);
      for (var added : link.ask(() -> members.add(part))) {
        OPCITEMRESULT item = added.getValue();
        items.add(
            new Item(
                added.getKey().getItemID(),
                item.getServerHandle(),
                item.getCanonicalDataType(),
                added.getErrorCode()));
      }
    }
    return items;
  }

  /** An entry of {@code values} for each item. */
  List<ObjectNode> read(List<Item> items, OPCDATASOURCE source) throws IOException {
    return link.ask(
        () -> {
          var states = io.read(source, handles(items)).iterator();
          List<ObjectNode> entries = new ArrayList<>();
          for (Item item : items) {
            if (item.isKnown()) {
              var read = states.next();
              entries.add(
                  read.getErrorCode() < 0
                      ? fault(item, read.getErrorCode())
                      : entry(item, read.getValue()));
            } else {
              entries.add(fault(item, item.result()));
            }
          }
          return entries;
        });
  }

  void remove(List<Item> items) {
    link.askQuietly(() -> members.remove(handles(items)));
  }

  void dissolve() {
    link.askQuietly(
        () -> {
          link.server().removeGroup(state, true);
          return this;
        });
  }

  private static Integer[] handles(List<Item> items) {
    return items.stream().filter(Item::isKnown).map(Item::handle).toArray(Integer[]::new);
  }

  private static OPCITEMDEF definition(String id) {
    OPCITEMDEF definition = new OPCITEMDEF();
    definition.setItemID(id);
    definition.setActive(true);
    return definition;
  }

  private static ObjectNode entry(Item item, OPCITEMSTATE state) throws JIException {
    FILETIME time = state.getTimestamp();
    long ticks = (long) time.getHigh() << 32 | Integer.toUnsignedLong(time.getLow());
    int quality = Short.toUnsignedInt(state.getQuality());
    return Json.object()
        .put("itemId", item.id())
        .<ObjectNode>set(
            "value", (quality & QUALITY_BITS) == 0 ? Json.NULL : Variants.toJson(state.getValue()))
        .put("quality", quality)
        .put("timestamp", ticks / 10_000 - MILLIS_FROM_1601_TO_1970);
  }

  private static ObjectNode fault(Item item, int result) {
    return Json.object()
        .put("itemId", item.id())
        .putNull("value")
        .put("quality", 0)
        .put("timestamp", System.currentTimeMillis())
        .put("error", Results.explain(result));
  }
}
