package io.millrace.nodes.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CronTimetableTest {
  private static Timetable cron(String expression, String zone) {
    return new CronTimetable(CronExpression.parse(expression), ZoneId.of(zone));
  }

  private static Instant utc(String time) {
    return Instant.parse(time + (time.length() == 16 ? ":00Z" : "Z"));
  }

  private static void assertFires(Timetable timetable, String from, String times) {
    List<Instant> expected = Stream.of(times.split(" ")).map(CronTimetableTest::utc).toList();
    assertThat(timetable.after(utc(from)).limit(expected.size())).isEqualTo(expected);
  }

  /** 1 January 2027 is a Friday. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 0 0 * * *           | 2027-01-02T00:00 2027-01-03T00:00
          0 */15 * * * *        | 2027-01-01T00:15 2027-01-01T00:30
          0 0 9 * * MON         | 2027-01-04T09:00 2027-01-11T09:00
          0 30 14 * * FRI       | 2027-01-01T14:30 2027-01-08T14:30
          0 0 */2 * * *         | 2027-01-01T02:00 2027-01-01T04:00
          0 0 0 1 * *           | 2027-02-01T00:00 2027-03-01T00:00
          30 0 0 * * *          | 2027-01-01T00:00:30 2027-01-02T00:00:30
          0 0 10 * * SAT,SUN    | 2027-01-02T10:00 2027-01-03T10:00 2027-01-09T10:00
          @daily                | 2027-01-02T00:00 2027-01-03T00:00
          @midnight             | 2027-01-02T00:00
          @Hourly               | 2027-01-01T01:00 2027-01-01T02:00
          @weekly               | 2027-01-03T00:00 2027-01-10T00:00
          @monthly              | 2027-02-01T00:00
          @yearly               | 2028-01-01T00:00 2029-01-01T00:00
          @annually             | 2028-01-01T00:00
          0 0 0 * * 0           | 2027-01-03T00:00 2027-01-10T00:00
          0 0 0 * * 7           | 2027-01-03T00:00 2027-01-10T00:00
          0 0 0 * * 6-7         | 2027-01-02T00:00 2027-01-03T00:00 2027-01-09T00:00
          0 0 0 * * sun-mon     | 2027-01-03T00:00 2027-01-04T00:00 2027-01-10T00:00
          0 0 0 * * Sat-Mon     | 2027-01-02T00:00 2027-01-03T00:00 2027-01-04T00:00 2027-01-09T00:00
          0 0 0 * * SUN/3       | 2027-01-02T00:00 2027-01-03T00:00 2027-01-06T00:00
          0 0 0 * * 1/2         | 2027-01-04T00:00 2027-01-06T00:00 2027-01-08T00:00
          0 0 0 ? * wed         | 2027-01-06T00:00 2027-01-13T00:00
          0 0 0 15 jul,Oct ?    | 2027-07-15T00:00 2027-10-15T00:00
          0 0 0 1 NOV-JAN *     | 2027-11-01T00:00 2027-12-01T00:00 2028-01-01T00:00 2028-11-01T00:00
          0 0 0 */10 * *        | 2027-01-11T00:00 2027-01-21T00:00 2027-01-31T00:00 2027-02-01T00:00
          0 0 22-2/2 * * *      | 2027-01-01T02:00 2027-01-01T22:00 2027-01-02T00:00
          10/20 0 00 * * *      | 2027-01-01T00:00:10 2027-01-01T00:00:30 2027-01-01T00:00:50
          0 5,10-30/10 * * * *  | 2027-01-01T00:05 2027-01-01T00:10 2027-01-01T00:20 2027-01-01T00:30
          0 0 0 13 * FRI        | 2027-01-08T00:00 2027-01-13T00:00 2027-01-15T00:00
          0 0 6 31 11 MON       | 2027-11-01T06:00
          0 0 6 29 2 *          | 2028-02-29T06:00 2032-02-29T06:00
          """)
  void firesAtTheTimesThatTheExpressionNames(String expression, String times) {
    assertFires(cron(expression, "UTC"), "2027-01-01T00:00", times);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 30 2 * * *    | Europe/Berlin    | 2027-03-27T12:00 | 2027-03-28T01:00 2027-03-29T00:30
          0 30 2,3 * * *  | Europe/Berlin    | 2027-03-27T12:00 | 2027-03-28T01:00 2027-03-28T01:30
          0 0 2,3 * * *   | Europe/Berlin    | 2027-03-27T12:00 | 2027-03-28T01:00 2027-03-29T00:00
          0 30 * * * *    | Europe/Berlin    | 2027-03-28T00:00 | 2027-03-28T00:30 2027-03-28T01:30
          0 15 1 * * *    | America/Chicago  | 2027-11-07T00:00 | 2027-11-07T06:15 2027-11-08T07:15
          0 15 1 * * *    | America/Chicago  | 2027-11-07T07:05 | 2027-11-08T07:15
          0 */15 * * * *  | America/Chicago  | 2027-11-07T06:30 | 2027-11-07T06:45 2027-11-07T07:00 2027-11-07T07:15
          0 */30 0-5 * * *| America/Chicago  | 2027-11-07T06:00 | 2027-11-07T06:30 2027-11-07T07:00 2027-11-07T07:30
          @hourly         | America/Chicago  | 2027-11-07T05:30 | 2027-11-07T06:00 2027-11-07T07:00 2027-11-07T08:00
          0 0 */2 * * *   | Europe/Berlin    | 2027-10-30T23:00 | 2027-10-31T00:00 2027-10-31T03:00
          @daily          | America/Sao_Paulo| 2018-11-03T12:00 | 2018-11-04T03:00 2018-11-05T02:00
          0 0 9 * * *     | America/New_York | 2027-03-13T00:00 | 2027-03-13T14:00 2027-03-14T13:00
          0 0 10 * * SAT  | Asia/Tokyo       | 2027-01-01T00:00 | 2027-01-02T01:00
          """)
  void crossesClockChanges(String expression, String zone, String from, String times) {
    assertFires(cron(expression, zone), from, times);
  }

  /** Should this fail after an upgrade, the library's own calculation deserves another look. */
  @Test
  void theLibraryAloneWouldDropTheDayOnWhichTheTimeIsSkipped() {
    var parser = new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.SPRING));
    var from = ZonedDateTime.parse("2027-03-27T13:00+01:00[Europe/Berlin]");
    assertThat(ExecutionTime.forCron(parser.parse("0 30 2 * * *")).nextExecution(from))
        .map(ZonedDateTime::toInstant)
        .hasValue(utc("2027-03-29T00:30"));
  }

  @ParameterizedTest
  @CsvSource({"0 0 6 31 11 *", "0 0 0 30-31 FEB ?", "'0 0 0 31 4,6,9 *'"})
  void aDateThatNeverOccursNeverFires(String expression) {
    assertThat(cron(expression, "Europe/Berlin").next(utc("2027-01-01T00:00"))).isEmpty();
  }

  @Test
  void readsAnExpressionPastedWithOddSpaces() {
    assertFires(cron(" 0\u00a00  9\t* * *\r\n", "UTC"), "2027-01-01T00:00", "2027-01-01T09:00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          60 * * * * *      | '60' for the second, which takes 0 to 59
          0 */0 * * * *     | '*/0' for the minute
          0 */90 * * * *    | '*/90' for the minute
          0 1,,2 * * * *    | '1,,2' for the minute
          0 1-5/2/3 * * * * | '1-5/2/3' for the minute
          0 ? * * * *       | '?' for the minute
          0 0 24 * * *      | '24' for the hour, which takes 0 to 23
          0 0 MON * * *     | 'MON' for the hour
          0 0 0 0 * *       | '0' for the day of month, which takes 1 to 31
          0 0 0 L * *       | 'L' for the day of month
          0 0 0 * 13 *      | '13' for the month, which takes 1 to 12 or JAN to DEC
          0 0 0 * MAI *     | 'MAI' for the month
          0 0 0 * * 8       | '8' for the day of week, which takes 0 to 7 or SUN to SAT
          0 0 0 * * MON#2   | 'MON#2' for the day of week
          @every 5m         | '@every 5m' is not one of the macros @annually, @daily
          """)
  void namesTheFieldThatIsWrong(String expression, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CronExpression.parse(expression))
        .withMessageContaining(message);
  }

  @Test
  void findsAndCountsWhatAnOutageMissed() {
    Timetable daily = cron("0 0 6 * * *", "UTC");
    Instant down = utc("2027-01-01T06:00");
    assertThat(daily.latest(down, utc("2029-05-05T05:59:59"))).hasValue(utc("2029-05-04T06:00"));
    assertThat(daily.latest(down, utc("2027-01-02T06:00"))).hasValue(utc("2027-01-02T06:00"));
    assertThat(daily.latest(down, utc("2027-01-02T05:59:59"))).isEmpty();
    assertThat(daily.count(down, utc("2027-01-11T06:00"))).isEqualTo(10);
  }
}
