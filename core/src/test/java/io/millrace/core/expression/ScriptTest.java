package io.millrace.core.expression;

import static io.millrace.core.expression.FakeScope.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
  private static final String INPUT =
      "{'list': [3, 1, 2], 'rows': [{'id': 2, 'tags': ['a']}, {'id': 1}], 'user': {'id': 7}}";

  private final FakeScope scope = FakeScope.withInput(INPUT);
  private final List<String> printed = new ArrayList<>();

  private JsonNode run(String code) {
    return Script.parse(code).run(scope, (method, line) -> printed.add(method + ": " + line));
  }

  /** The same code on a parsed copy of the input says what real objects and arrays do. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "d.list.push(4, 5); d.list.unshift(0)",
        "d.r = [d.list.pop(), d.list.shift()]",
        "d.r = d.list.splice(1, 1); d.rows.splice(0, 1, 'x', 'y')",
        "d.r = [d.list.splice(-1), d.list.splice(), d.list.splice('1', Infinity, 8), d.list.splice(9, -1, 9)]",
        "d.r = d.rows.splice(-Infinity, 1.5).map(row => row.id); d.r.push(d.rows.unshift())",
        "d.r = []; for (let i = 0; i < 4; i++) d.r.push(typeof d.list.shift())",
        "d.r = [Object.entries(d.list), Object.assign([], d.list), JSON.stringify(d.list)]",
        "d.list.sort(); d.rows.sort((a, b) => a.id - b.id)",
        "d.list.reverse(); d.rows.fill(0, 1)",
        "d.list.length = 1",
        "d.list[5] = 1",
        "d.rows[0].tags.push('b'); delete d.user.id; delete d.nothing",
        "d.rows.forEach(row => row.id++)",
        "const o = {}; d.user = o; o.late = 1",
        "const row = d.rows[1]; d.rows.shift(); row.seen = true",
        "Object.assign(d.user, {name: 'x'}); d.r = Object.assign({}, d.user)",
        "d.r = []; for (const k in d.user) d.r.push(k); for (const k in d.list) d.r.push(d.list[k])",
        "d.r = []; for (const [i, v] of d.list.entries()) d.r.push(i, v)",
        "const {list: [first, ...rest], ...others} = d; d.r = [first, rest, Object.keys(others)]",
        "d.r = [Object.keys(d.list), Object.values(d.user), d.list.toSorted(), d.list.at(-1)]",
        "d.r = Object.groupBy(d.rows, row => row.id)",
        "d.r = [typeof d.user, `${d.user}`, d.user instanceof Object, d.user.constructor === Object]",
        "d.r = d.rows.flatMap(row => row.tags ?? [])"
      })
  void dataBehavesLikeJavaScriptsOwnAndThePayloadStaysAsItWas(String statements) {
    String code = "const d = %s; " + statements + "; return d";
    assertThat(run(code.formatted("$input"))).isEqualTo(run(code.formatted(INPUT)));
    assertThat(scope.input()).isEqualTo(json(INPUT));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          list.push(4); return $input.list → [3,1,2,4]
          const list = 1, $input = 2; return list + $input → 3
          class A { #n = 2; static of() { return new A() } get n() { return this.#n } default() {} } return A.of().n → 2
          function* two() { yield 1; yield 2 } return [...two()] → [1,2]
          out: for (const n of list) { try { if (n < 2) break out } catch (e) {} } return 1 → 1
          list.length → null
          """)
  void runsModernJavaScript(String code, String expected) {
    assertThat(Json.write(run(code))).isEqualTo(expected);
  }

  @Test
  void hasNoWayOutToTheServer() {
    assertThat(
            run(
                """
                return ['Java', 'java', 'Packages', 'Polyglot', 'Graal', 'load', 'print', 'require',
                        'process', 'fetch', 'read', 'quit'].filter(name => name in globalThis)
                  .concat([$input.getClass, list.getClass, console.log.getClass].filter(Boolean))
                """))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "globalThis.left = 1",
        "Math.left = 1",
        "Math.left++",
        "Object.assign(Math, {left: 1}).left",
        "eval('Math.left = 1')",
        "['Math.left = 1'].map(eval)",
        "'Math.left = 1'.replace(/.+/, eval)",
        "'Math.left = 1'.replace(...[/.+/, eval])",
        "[eval].map(Number => Number('Math.left = 1'))",
        "[eval].map((Number = 0) => Number('Math.left = 1'))",
        "({trim: eval}).trim('Math.left = 1')",
        "({['tr' + 'im']: eval}).trim('Math.left = 1')",
        "JSON.stringify({'Math.left = 1': {toJSON: eval}})",
        "/(left)/.test('left')"
      })
  void anExpressionLeavesNothingBehind(String expression) {
    Template.parse("{{ " + expression + " }}").evaluate(scope);
    assertThat(
            Template.parse(
                    "{{ [globalThis.left, Math.left, RegExp.$1].filter(x => x !== undefined) }}")
                .evaluate(scope))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$input.raw / 10 > 80",
        "rows.filter(row => row.id > 1).map(row => ({...row, n: `${row.id}`}))",
        "Math.round(t) + (at | date: 'YYYY') + new Date().toISOString()"
      })
  void everydayExpressionsShareARealm(String expression) {
    assertThat(Purity.isPure(OrderingGuard.apply(DateFilter.parse(expression)))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(() => { for (;;) try { for (;;); } catch (e) {} finally { continue } })()",
        "/^(a+)+\\1$/.test('a'.padEnd(80, 'a') + '!')",
        "({get a() { for (;;); }})"
      })
  void endlessWorkEndsWhenTheNodeIsAborted(String expression) throws Exception {
    Template endless = Template.parse("{{ " + expression + " }}");
    var result = CompletableFuture.supplyAsync(() -> endless.evaluate(scope));
    Runnable stop = scope.stop().get(60, TimeUnit.SECONDS);
    Thread.sleep(200);
    stop.run();
    assertThatThrownBy(() -> result.get(60, TimeUnit.SECONDS))
        .hasCauseInstanceOf(NodeFailure.class)
        .hasMessageContaining("was stopped");
    assertThat(Template.parse("{{ 1 + 1 }}").text(scope)).isEqualTo("2");
  }

  @Test
  void anAbortThatComesTooLateHarmsNoOtherRun() {
    Template sum = Template.parse("{{ 1 + 1 }}");
    sum.evaluate(scope);
    scope.stop().join().run();
    assertThat(sum.text(scope)).isEqualTo("2");
  }

  @Test
  void errorsNameTheirLine() {
    assertThatThrownBy(() -> run("const a = 1;\nthrow new Error('no stock')"))
        .hasMessage("The script failed at line 2: Error: no stock");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Script.parse("const a = 1;\nreturn a +* 2"))
        .withMessageContaining("line 2, column 11");
    assertThatIllegalArgumentException().isThrownBy(() -> Script.parse("}); (function () {"));
  }

  @Test
  void theConsoleIsHandedOn() {
    run("console.warn('rows', list, 1, null, new Error('x'))");
    assertThat(printed).containsExactly("warn: rows [3,1,2] 1 null Error: x");
  }

  @Test
  void startsAgainAfterShuttingDown() {
    JavaScript.warmUp();
    Template sum = Template.parse("{{ 1 + 1 }}");
    sum.evaluate(scope);
    JavaScript.shutDown();
    assertThat(sum.text(scope)).isEqualTo("2");
  }
}
