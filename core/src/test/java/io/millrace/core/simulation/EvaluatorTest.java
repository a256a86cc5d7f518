package io.millrace.core.simulation;

import static io.millrace.core.kit.TestJson.assertJson;
import static io.millrace.core.kit.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.config.ConfigBinder;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EvaluatorTest {
  private final ScheduledExecutorService watchdog = Executors.newSingleThreadScheduledExecutor();
  private Duration limit = Duration.ofMinutes(5);

  @AfterEach
  void stop() {
    watchdog.shutdownNow();
  }

  private JsonNode evaluate(String request) {
    return new Evaluator(watchdog, limit)
        .evaluate(
            ConfigBinder.bindKnown(Evaluator.Source.class, json(request)),
            ConfigBinder.bindKnown(Sample.class, json(request)));
  }

  @Test
  void seesTheInputTheTriggerAndOtherNodesByIdOrLabel() {
    assertJson(
        evaluate(
            "{template: '{{ a }} {{ trigger.b }} {{ read.c }} {{ $node[\"Oven\"].c * 2 }}',"
                + " input: {a: 1}, trigger: {b: 2}, outputs: {read: {c: 3}}, labels: {read: 'Oven'}}"),
        "{value: '1 2 3 6', error: null}");
  }

  @Test
  void theRunHasAStartThatCanBeFormatted() {
    JsonNode reply = evaluate("{template: \"{{ $execution.startedAt | date: 'YYYY-MM-DD' }}\"}");

    assertThat(reply.path("value").asText()).as("%s", reply).matches("\\d{4}-\\d\\d-\\d\\d");
  }

  @Test
  void keepsALargeNumberExactAndDoesNotEvaluateData() {
    assertJson(
        evaluate("{template: '{{ input }}', input: [9007199254740993, '{{ 1 + 1 }}']}")
            .path("value"),
        "[9007199254740993, '{{ 1 + 1 }}']");
  }

  @Test
  void aConditionFollowsTheRulesOfARun() {
    assertJson(evaluate("{condition: '$input.t < 20', input: {t: 5}}").path("value"), "true");
    assertThat(evaluate("{condition: '$input.t < 20', input: {}}").at("/error/message").asText())
        .contains("$input.t");
  }

  @Test
  void unfinishedTextIsAnErrorInTheReply() {
    assertJson(evaluate("{template: '{{ 1 + }}'}").at("/error/code"), "'CONFIG_ERROR'");
    assertJson(evaluate("{template: ''}").path("value"), "''");
    assertThatThrownBy(() -> evaluate("{input: 1}"))
        .hasMessageContaining("either a template or a condition");
  }

  @Test
  void stopsAnExpressionThatDoesNotEnd() {
    limit = Duration.ofMillis(200);

    assertJson(
        evaluate("{template: '{{ (() => { for (;;); })() }}'}").at("/error/code"),
        "'NODE_TIMEOUT'");
  }

  @Test
  void doesNotSendAHugeResult() {
    assertThat(evaluate("{template: '{{ \"x\".repeat(2e6) }}'}").at("/error/message").asText())
        .contains("larger than");
  }
}
