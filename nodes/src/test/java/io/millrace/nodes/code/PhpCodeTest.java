package io.millrace.nodes.code;

import static io.millrace.core.kit.TestJson.assertJson;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.FlowKit;
import io.millrace.core.kit.FlowResult;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhpCodeTest {
  private final NodeKit kit =
      NodeKit.of(new PhpCode()).service(PhpRuntime.class, ExampleServices.PHP);

  private NodeResult run(String code, Object input) {
    return kit.with("code", code).run(input);
  }

  @Test
  void byDefaultPassesEveryValueOnExactly() {
    String input =
        """
        {"empty":{},"list":[],"numbered":{"0":"a","1":{}},"rows":[{}],"serial":9007199254740993,\
        "counter":18446744073709551615,"price":1.10,"pi":3.14159265358979323846,"none":null,\
        "text":"°C \\u0000 \\n ?> $input {{ 6 * 7 }}"}""";
    assertThat(Json.write(kit.run(Json.parse(input)).output())).isEqualTo(input);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          return 'text'; → 'text'
          $unused = 1; → null
          <?php return true; ?> → true
          <?php return 1 ?> → 1
          return $input + ['net' => round($input['total'] * 0.85, 2)]; → {total: 600, net: 510}
          return [NAN, ['x' => -INF], collect([INF]), new stdClass]; → [null, {x: null}, [null], {}]
          $n = 2; $f = function () use ($n) { return "{$n}"; }; use Illuminate\\Support\\{Arr as A}; return A::wrap($f()); → ['2']
          trait T { function one() { return 1; } } class C { use T; } return (new C)->one(); → 1
          declare(strict_types=1); try { strlen(1); } catch (TypeError) { return 'strict'; } → 'strict'
          return @$input['nope']; → null
          return [Str::slug('Größe & Co'), Str::limit('abcdef', 3), strlen(Str::uuid()->toString())]; → ['grosse-co', 'abc...', 36]
          return [substr(now()->toIso8601String(), -6), Date::parse('2027-03-05')->dayName]; → ['+00:00', 'Friday']
          return collect([1, 2])->map(fn ($n) => $n * data_get($input, 'total')); → [600, 1200]
          """)
  void givesOutWhatTheCodeReturns(String code, String expected) {
    run(code, "{total: 600}").assertOutput(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          throw new \\RuntimeException("Lot {$input['id']} is blocked"); → Lot 7 is blocked
          throw new LogicException; → LogicException
          throw new Exception("caf\\xe9"); → caf
          return $input['nope']; → Undefined array key "nope"
          return 1 % 0; → Modulo by zero
          exit(0); → end it with return
          function strlen() {} → Cannot redeclare
          return "\\xff"; → use base64_encode()
          for ($all = [];;) $all[] = str_repeat('x', 100000); → Allowed memory size
          return array_fill(0, 4000, array_fill(0, 1000, 1)); → more than 3000000 keys and values
          for (;;) echo str_repeat('x', 100000); → more than 32 MB
          return \\Illuminate\\Support\\Facades\\DB::table('x'); → no facade for 'db'
          """)
  void failsWithTheCause(String code, String message) {
    run(code, "{id: 7}").assertFailed(ErrorCode.PHP_CODE_EXCEPTION, message);
  }

  @Test
  void aFailureKnowsItsLine() {
    JsonNode details =
        run("<?php\nuse Illuminate\\Support\\Arr;\n\nArr::random([1], 2);", "{}").failureOutput();
    assertThat(details.path("line").asInt()).isEqualTo(4);
    assertThat(details.path("exception").asText()).isEqualTo("InvalidArgumentException");
  }

  @Test
  void savingParsesTheCodeAndRunsNothing() {
    kit.with("code", "$a = 1;\nreturn $a +;").assertInvalid("code", "syntax error at line 2");
    kit.with("code", "}; for (;;); {").assertInvalid("code", "Unmatched '}'");
    kit.with("code", "throw new Exception('ran');").assertValid();
  }

  @Test
  void outputFieldsPickFromTheResult() {
    kit.with("output_fields", List.of("a", "absent"));
    run("return ['a' => 1, 'b' => 2];", "{}").assertOutput("{a: 1}");
    run("return [];", "{}").assertOutput("{}");
    run("return 5;", "{}").assertFailed(ErrorCode.VALIDATION_ERROR, "output_fields", "5");
  }

  @Test
  void variablesGoFromNodeToNode() {
    FlowResult result =
        FlowKit.of(new PhpCode())
            .service(PhpRuntime.class, ExampleServices.PHP)
            .node("a", "php_code_node", Map.of("code", "$context->setVariable('n', [41]);"))
            .node(
                "b",
                "php_code_node",
                Map.of(
                    "code",
                    """
                    return [$context->getVariable('n'), $context->getVar('no', 'else'),
                        $context->executionId, $context->workflow->version, $context->nodeId];"""))
            .edges("start>a a>b")
            .run();
    assertJson(result.outputs("b").get(0), "[[41], 'else', %d, 1, 'b']".formatted(result.id()));
  }

  @Test
  void whatTheCodePrintsGoesToTheLogAndNotIntoTheResult() {
    NodeResult result =
        run("echo 'lot ', 3 + 4; Log::warning('low' . 1, ['left' => 2]); return 1;", "{}");
    result.assertOutput("1");
    assertThat(result.flow().execution().toString())
        .contains("\"lot 7\"", "\"low1\"", "{\"left\":2}");
  }

  @Test
  void oneRunLeavesNothingForTheNext() {
    for (int run = 0; run < 2; run++) {
      run("return $GLOBALS['runs'] = ($GLOBALS['runs'] ?? 0) + 1;", "{}").assertOutput("1");
    }
  }

  @Test
  void worksThroughAHundredThousandRows() {
    ArrayNode rows = Json.array();
    for (int id = 0; id < 100_000; id++) {
      rows.addObject().put("id", id).put("name", "part " + id).put("price", 2.5);
    }
    JsonNode output =
        run("return array_map(fn ($row) => $row + ['gross' => $row['price'] * 2], $input);", rows)
            .output();
    assertThat(output.size()).isEqualTo(100_000);
    assertJson(output.get(99_999), "{id: 99999, name: 'part 99999', price: 2.5, gross: 5}");
  }
}
