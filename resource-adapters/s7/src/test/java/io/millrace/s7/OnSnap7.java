package io.millrace.s7;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.connector.kit.PlcKit;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** A connection to a Snap7 server with a PDU of 240 bytes, through a relay. */
@Timeout(180)
abstract class OnSnap7 {
  static Snap7 snap7;
  Relay relay;
  PlcKit plc;

  @BeforeAll
  static void startServer() throws IOException {
    snap7 = new Snap7(240);
  }

  @AfterAll
  static void stopServer() {
    snap7.close();
  }

  @BeforeEach
  void connect() throws IOException {
    relay = new Relay(snap7.port);
    plc = new PlcKit(new Siemens(), relay.config(20_000));
  }

  @AfterEach
  void disconnect() throws IOException {
    plc.close();
    relay.close();
  }

  static String block(int dbNumber, String point) {
    return "{dbNumber: %d, dataPoints: [{name: 'p', %s}]}".formatted(dbNumber, point);
  }

  JsonNode read(int dbNumber, String point) {
    return plc.run("read.db.multi", block(dbNumber, point)).at("/dataPoints/p/value");
  }
}
