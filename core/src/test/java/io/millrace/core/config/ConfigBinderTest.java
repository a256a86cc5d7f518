package io.millrace.core.config;

import static io.millrace.core.kit.TestJson.assertJson;
import static io.millrace.core.kit.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.millrace.core.json.Json;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ConfigBinderTest {
  enum WordOrder {
    HIGH_FIRST,
    LOW_FIRST
  }

  record Point(
      @NotBlank String name, @Doc("How many.") @Default("1") @Min(1) @Max(125) int count) {}

  record Device(
      @NotEmpty List<Point> points,
      @Default("highFirst") WordOrder wordOrder,
      @Nullable Secret password) {}

  private static List<String> problemsOf(String config) {
    Problems problems = new Problems();
    assertThat(ConfigBinder.bind(Device.class, json(config), problems)).isNull();
    return problems.list().stream().map(Problem::toString).toList();
  }

  @Test
  void fillsDefaultsAndTakesEitherSpelling() {
    assertThat(
            ConfigBinder.bind(
                Device.class,
                json("{points: [{name: 'a'}, {name: 'b', count: '2'}], word_order: 'lowFirst'}")))
        .isEqualTo(
            new Device(List.of(new Point("a", 1), new Point("b", 2)), WordOrder.LOW_FIRST, null));
  }

  @Test
  void namesEveryWrongFieldByItsPath() {
    assertThat(
            problemsOf(
                "{points: [{count: 126}, {name: 'b', count: 1.5}], wordOrder: 'up', colour: 1}"))
        .containsExactly(
            "points[0].name: is required",
            "points[0].count: must be less than or equal to 125",
            "points[1].count: must be a whole number, but is 1.5",
            "wordOrder: must be one of highFirst, lowFirst, but is \"up\"",
            "colour: is not a known field; these are: points, wordOrder, password");
  }

  @Test
  void refusesANumberThatWouldWrap() {
    assertThat(problemsOf("{points: [{name: 'a', count: 4294967297}]}"))
        .singleElement()
        .asString()
        .contains("smaller");
  }

  @Test
  void neverQuotesASecret() {
    assertThat(problemsOf("{points: [{name: 'a'}], password: 123456}"))
        .singleElement()
        .asString()
        .doesNotContain("123456");
    assertThat(Json.write(new Device(List.of(), WordOrder.LOW_FIRST, new Secret("hush"))))
        .doesNotContain("hush");
  }

  @Test
  void theSchemaSaysWhatTheRecordDeclares() {
    assertJson(
        ConfigSchema.of(Device.class),
        """
        {type: 'object', required: ['points'], properties: {
          points: {type: 'array', minItems: 1, items: {type: 'object', required: ['name'], properties: {
            name: {type: 'string', minLength: 1},
            count: {type: 'integer', description: 'How many.', 'default': 1, minimum: 1, maximum: 125}}}},
          wordOrder: {type: 'string', enum: ['highFirst', 'lowFirst'], 'default': 'highFirst'},
          password: {type: 'string', format: 'secret', writeOnly: true}}}
        """);
  }
}
