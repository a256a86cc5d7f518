package io.millrace.system.schedules;

import static io.millrace.system.harness.Eventually.eventually;
import static io.millrace.system.harness.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Server;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.Workflow;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** One test, since each restart is costly. */
@Order(SystemTest.DISRUPTIVE)
class ScheduleRecoveryIT extends SystemTest {
  private Firings start(String fields) {
    return new Firings(
        api.save(Workflow.triggeredBy("schedule_trigger", "{" + fields + "}")).activate());
  }

  @Test
  void schedulesAndZonesGoOnAfterAnOutageAndACrash() throws Exception {
    Firings interval = start("interval: 700, intervalUnit: 'milliseconds'");
    Instant lastDue = Instant.now().minus(Duration.ofHours(2)).truncatedTo(ChronoUnit.HOURS);
    String daily =
        "scheduleType: 'cron', cronExpression: '0 0 %d * * *'"
            .formatted(lastDue.atZone(ZoneOffset.UTC).getHour());
    Firings plain = start(daily);
    Firings catchUp = start(daily + ", catchUp: true");
    Firings alreadyRan = start(daily + ", catchUp: true");
    Firings pruned = start(daily + ", catchUp: true");
    for (Firings firings : List.of(plain, catchUp, alreadyRan, pruned)) {
      execute(
          "update workflow set activated_at = now() - interval '9 days' where id = "
              + firings.flow().id());
    }
    interval.flow().awaitExecution("success");
    moveARun(interval, alreadyRan, lastDue);
    interval.flow().awaitExecution("success");
    moveARun(interval, pruned, lastDue);
    execute("delete from execution where workflow_id = " + pruned.flow().id());

    String van = "/objects/" + unique("van");
    api.put(van, "{domain: '%s'}".formatted(van));
    Flow crossings =
        api.save(
                Workflow.triggeredBy(
                    "object_trigger",
                    """
        {event: 'crosses', domains: ['%s'],
         zones_as_polygons: [{polygon: [{lat: 0, lng: 0}, {lat: 0, lng: 9}, {lat: 9, lng: 0}]}]}"""
                        .formatted(van)))
            .activate();
    assertThat(driveTo(van, 1)).isEqualTo(1);

    interval.flow().awaitExecution("success");
    try (Server.Outage outage = server.postgresOutage()) {
      eventually(() -> server.http().get("/health").expect(503));
      api.raw().put(van + "/state", position(20)).expect(503);
    }
    awaitNewRun(interval);

    server.killServer();
    server.awaitHealthy();
    awaitNewRun(interval);
    interval.flow().pause();
    interval.assertRhythm(700);

    catchUp.flow().awaitExecution("success");
    assertThat(catchUp.planned()).containsExactly(lastDue.toEpochMilli());
    for (Firings firings : List.of(plain, alreadyRan, pruned)) {
      JsonNode status = eventually(firings::status, now -> now.path("running").asInt() == 0);
      assertThat(status.path("state").asText()).isEqualTo("scheduled");
      assertThat(status.path("started").asInt()).isZero();
      assertThat(status.hasNonNull("error")).isFalse();
    }

    assertThat(driveTo(van, 2)).isZero();
    assertThat(driveTo(van, 20)).isEqualTo(1);
    assertThat(crossings.executions("").path("total").asInt()).isEqualTo(2);
  }

  private void awaitNewRun(Firings firings) {
    firings.await("started", firings.status().path("started").asLong() + 2);
  }

  /** Makes a finished run count as another workflow's firing. */
  private void moveARun(Firings from, Firings to, Instant planned) throws Exception {
    execute(
        """
        update execution set workflow_id = %d, planned_at = '%s'
        where id = (select min(id) from execution where workflow_id = %d and status = 'success')"""
            .formatted(to.flow().id(), planned, from.flow().id()));
  }

  private int driveTo(String object, int degrees) {
    return api.put(object + "/state", position(degrees)).path("executions").size();
  }

  private static String position(int degrees) {
    return "{additional_properties: {latitude: %d, longitude: 1}}".formatted(degrees);
  }

  private void execute(String sql) throws Exception {
    try (Connection database = server.database();
        Statement statement = database.createStatement()) {
      assertThat(statement.executeUpdate(sql)).isEqualTo(1);
    }
  }
}
