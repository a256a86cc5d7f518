package io.millrace.nodes.code;

import static io.millrace.core.kit.TestJson.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.millrace.core.config.Problems;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.json.Json;
import io.millrace.core.kit.NodeKit;
import io.millrace.core.kit.NodeResult;
import io.millrace.nodes.model.ModelQueries;
import io.millrace.nodes.model.ModelQuery;
import io.millrace.nodes.model.ModelQuery.Criterion;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhpModelsTest {
  private static final String ADA =
      "{id: 7, name: 'Ada', subscription: {plan: 'pro'}, roles: [{name: 'admin'}]}";
  private static final String LOOK_UP =
      """
      $user = \\App\\Models\\User::find($input['user_id']);
      return $user
          ? [$user->name, $user->subscription?->plan, $user->hasRole('admin')]
          : 'nobody';""";

  private final List<ModelQuery> asked = new ArrayList<>();
  private final ArrayNode stored = Json.array();

  private NodeResult run(String code) {
    return NodeKit.of(new PhpCode())
        .service(PhpRuntime.class, ExampleServices.PHP)
        .service(ModelQueries.class, new StoredRows())
        .with("code", code)
        .run("{user_id: 7}");
  }

  @Test
  void findsARowWithItsRelations() {
    run(LOOK_UP).assertOutput("'nobody'");
    stored.add(json(ADA));
    run(LOOK_UP).assertOutput("['Ada', 'pro', true]");
    stored.set(0, json("{name: 'Bo', subscription: null, roles: []}"));
    run(LOOK_UP).assertOutput("['Bo', null, false]");
    Criterion byId = new Criterion("id", ModelQuery.Test.EQUALS, json("7"));
    assertThat(asked).containsOnly(new ModelQuery("User", List.of(byId), List.of(), 1, 0));
  }

  @Test
  void aChainOfCallsIsOneQuery() {
    stored.add(json(ADA));
    run("""
        use App\\Models\\User;
        return User::where('age', '>=', 18)->where(['left' => null])->whereIn('line', [3 => 'A'])
            ->orderByDesc('name')->skip(10)->take(5)->get();""")
        .assertOutput("[" + ADA + "]");
    assertThat(asked)
        .containsExactly(
            new ModelQuery(
                "User",
                List.of(
                    new Criterion("age", ModelQuery.Test.GREATER_THAN_OR_EQUAL, json("18")),
                    new Criterion("left", ModelQuery.Test.IS_NULL, Json.NULL),
                    new Criterion("line", ModelQuery.Test.IN, json("['A']"))),
                List.of(new ModelQuery.Sort("name", true)),
                5,
                10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          first()->password → no registered field 'password'; it has: id, name
          first()->name = 'x' → read-only
          where('id', '~', 1) → The operator '~'
          limit(10001)->get() → less than or equal to 10000
          all() → more than 10000 rows
          """)
  void failsRatherThanGiveAWrongAnswer(String call, String message) {
    JsonNode ada = json(ADA);
    Stream.generate(() -> ada).limit(ModelQuery.MAX_ROWS + 1).forEach(stored::add);
    run("return App\\Models\\User::" + call + ";")
        .assertFailed(ErrorCode.PHP_CODE_EXCEPTION, message);
  }

  private final class StoredRows implements ModelQueries {
    @Override
    public List<String> aliases() {
      return List.of("user");
    }

    @Override
    public void check(ModelQuery query, Problems problems) {}

    @Override
    public ArrayNode rows(ModelQuery query, Duration timeLimit) {
      asked.add(query);
      return Json.array().addAll(stored.valueStream().limit(query.limit()).toList());
    }

    @Override
    public long count(ModelQuery query, Duration timeLimit) {
      return stored.size();
    }
  }
}
