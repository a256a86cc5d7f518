package io.millrace.nodes.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigBinder;
import io.millrace.core.config.InvalidDocumentException;
import io.millrace.core.config.Problem;
import io.millrace.core.config.Problems;
import io.millrace.core.json.Json;
import io.millrace.core.node.Example;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleConfigTest {
  private static final Instant NOW = Instant.parse("2027-01-08T10:49:00Z");

  private static JsonNode json(String singleQuoted) {
    return Json.parse(singleQuoted.replace('\'', '"'));
  }

  private static ScheduleConfig config(String data) {
    return ConfigBinder.bind(ScheduleConfig.class, json(data));
  }

  @Test
  void firesEveryFiveSecondsAndSkipsOverlapsByDefault() {
    ScheduleConfig config = config("{}");
    assertThat(config.timetable(NOW).next(NOW)).hasValue(NOW.plusSeconds(5));
    assertThat(config.enabled()).isTrue();
    assertThat(config.overlap()).isEqualTo(ScheduleConfig.Overlap.SKIP);
    assertThat(config.catchUp()).isFalse();
  }

  @Test
  void cronDefaultsToMidnightInUtc() {
    assertThat(config("{'scheduleType': 'cron', 'timezone': ''}").timetable(NOW).next(NOW))
        .hasValue(Instant.parse("2027-01-09T00:00:00Z"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'scheduleType': 'daily' | scheduleType | Schedule type must be either 'cron' or 'interval'
          'scheduleType': 'cron', 'cronExpression': ' ' | cronExpression | Cron expression is required for cron schedule type
          'scheduleType': 'cron', 'cronExpression': '0 0 0 * * * 2027' | cronExpression | Cron expression must have exactly 6 fields (second minute hour day month day-of-week)
          'scheduleType': 'cron', 'cronExpression': '30 9 * * MON' | cronExpression | Cron expression must have exactly 6 fields (second minute hour day month day-of-week). With the second put first, this one is '0 30 9 * * MON'
          'scheduleType': 'cron', 'timezone': true | timezone | Timezone must be a valid string
          'scheduleType': 'cron', 'timezone': 'EST' | timezone | Timezone must be a valid string: 'EST' is no IANA name such as America/New_York
          'interval': 150, 'intervalUnit': 'milliseconds' | interval | Interval must be one of: 100, 200, 300, 400, 500, 600, 700, 800, 900 for milliseconds
          'interval': 1000, 'intervalUnit': 'milliseconds' | interval | Interval must be one of: 100, 200, 300, 400, 500, 600, 700, 800, 900 for milliseconds
          'interval': 0 | interval | Interval must be between 1 and 30 for seconds
          'interval': 31 | interval | Interval must be between 1 and 30 for seconds
          'interval': 11, 'intervalUnit': 'minutes' | interval | Interval must be between 1 and 10 for minutes
          'interval': -1, 'intervalUnit': 'minutes' | interval | Interval must be between 1 and 10 for minutes
          'interval': 1.5 | interval | Interval must be a whole number greater than 0
          'interval': '' | interval | Interval value is required for interval schedule type
          'intervalUnit': '' | intervalUnit | Interval unit is required for interval schedule type
          'intervalUnit': 'hours' | intervalUnit | Interval unit must be milliseconds, seconds, or minutes
          'outputData': {'_metadata': 1} | outputData | must not hold _metadata, which the schedule fills in
          """)
  void refusesWithFieldAndMessage(String fields, String field, String message) {
    Problems problems = new Problems();
    ConfigBinder.bind(ScheduleConfig.class, json("{" + fields + "}"), problems);
    assertThat(problems.list()).containsExactly(new Problem(null, field, message));
  }

  @ParameterizedTest
  @CsvSource({
    "100, milliseconds, PT0.1S",
    "900, milliseconds, PT0.9S",
    "1, seconds, PT1S",
    "30, seconds, PT30S",
    "1, minutes, PT1M",
    "10, minutes, PT10M"
  })
  void anIntervalDoesNotDriftInAYear(int amount, String unit, Duration period) {
    Timetable timetable =
        config("{'interval': %d, 'intervalUnit': '%s'}".formatted(amount, unit)).timetable(NOW);
    Instant inAYear = NOW.plus(Duration.ofDays(365));
    assertThat(timetable.next(inAYear.plusMillis(37))).hasValue(inAYear.plus(period));
    assertThat(timetable.latest(NOW, inAYear.plusMillis(37))).hasValue(inAYear);
    assertThat(timetable.count(NOW, inAYear)).isEqualTo(Duration.ofDays(365).dividedBy(period));
  }

  @Test
  void eachTypeIgnoresTheOthersValues() {
    assertThat(config("{'cronExpression': 'nonsense'}").timetable(NOW).next(NOW)).isPresent();
    assertThat(config("{'scheduleType': 'cron', 'interval': 99}").timetable(NOW).next(NOW))
        .isPresent();
  }

  @Test
  void givesThePayloadsThatItsExamplesShow() {
    Example[] examples = ScheduleTrigger.class.getAnnotationsByType(Example.class);
    assertThat(examples).hasSize(2);
    for (Example example : examples) {
      JsonNode output = Json.parse(example.output());
      Instant planned = Instant.parse(output.at("/_metadata/scheduled_time").asText());
      assertThat(config(example.config()).payloadAt(planned)).isEqualTo(output);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'type': 'daily', 'recipients': ['a@example.com']} | {'payload': {}, 'type': 'daily', 'recipients': ['a@example.com']}
          '{\\'batchSize\\': 50}' | {'payload': {}, 'batchSize': 50}
          {'payload': {'line': 3}} | {'payload': {'line': 3}}
          'night {{ 6 * 7 }}' | {'payload': 'night {{ 6 * 7 }}'}
          '007' | {'payload': '007'}
          [1, 2] | {'payload': [1, 2]}
          '' | {'payload': {}}
          null | {'payload': {}}
          """)
  void addsOutputDataToThePayload(String outputData, String expected) {
    JsonNode payload =
        config("{'outputData': " + outputData + "}").payloadAt(NOW).without("_metadata");
    assertThat(payload).isEqualTo(json(expected));
  }

  private static JsonNode preview(String request) {
    return Json.of(SchedulePreview.of(json(request), NOW));
  }

  @Test
  void sevenMinutesStaySevenMinutesAcrossTheFullHour() {
    assertThat(preview("{'interval': 7, 'intervalUnit': 'minutes', 'count': 3, 'label': 'Tick'}"))
        .isEqualTo(
            json(
                "{'times': ['2027-01-08T10:56:00Z', '2027-01-08T11:03:00Z', '2027-01-08T11:10:00Z']}"));
  }

  @Test
  void previewStartsFromATimeWithAnyOffset() {
    assertThat(preview("{'from': '2027-01-08T09:00+01:00', 'count': 1}").get("times"))
        .isEqualTo(json("['2027-01-08T08:00:05Z']"));
  }

  @Test
  void previewSaysWhyAScheduleWillNotFire() {
    assertThat(preview("{'scheduleType': 'cron', 'cronExpression': '0 0 6 31 11 *'}"))
        .isEqualTo(
            json("{'times': [], 'warning': 'This schedule never fires: its date never occurs'}"));
    assertThat(preview("{'enabled': false}").get("warning").asText()).contains("disabled");
  }

  @Test
  void previewNamesAllThatIsWrong() {
    assertThatThrownBy(() -> preview("{'interval': 31, 'from': 'tomorrow'}"))
        .isInstanceOf(InvalidDocumentException.class)
        .hasMessageContainingAll("interval: Interval must be between", "from: must be a time");
    assertThatThrownBy(() -> preview("{'count': 1001}"))
        .hasMessageContaining("count: must be less");
    assertThatThrownBy(() -> preview("[]")).hasMessage("must be an object, but is []");
  }
}
