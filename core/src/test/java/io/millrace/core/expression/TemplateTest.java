package io.millrace.core.expression;

import static io.millrace.core.expression.FakeScope.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateTest {
  private static final String RUN =
      """
      {'input': {'user': {'id': 7}, 'email': 'a@b.c', 'list': [3, 1, 2], 'none': null, 'raw': 853,
                 'serial': 9007199254740993, 'counter': 18446744073709551615, 'price': 1.10,
                 'pi': 3.14159265358979323846, 'note': '{{ 6 * 7 }}', 'trigger': 'mine',
                 'at': '2027-03-05T22:04:09.007Z', 'größe': 2, 'package': 4, 'Date': 'today',
                 'rows': [{'id': 1}, {'id': 2}], 'oven': 'field', 'top': 9223372036854775808},
       'trigger': {'status': 'active'}, 'variables': {'token': 't'}, 'execution': {'id': 12},
       'item': {'email': 'i@b.c'}, 'loop': {'index': 1, 'total': 3}, 'meta': {'matched': 'a'},
       'facts': {'_webhook': {'ip': '::1'}},
       'nodes': {'oven': {'t': 1}, 'read': {'data': [85]}, 'Omron Read': {'ok': true}}}
      """;

  private final FakeScope scope = FakeScope.of(RUN);

  private JsonNode evaluate(String template) {
    return Template.parse(template).evaluate(scope);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          {{input.user.id}} → 7
          {{ email }} → "a@b.c"
          {{ item.email }} → "i@b.c"
          {{ _loop.index }} of {{ _loop.total }} → "1 of 3"
          {{ $loop.item.email }} → "i@b.c"
          {{ trigger.status }} → "active"
          {{ variables.token }}{{ execution.id }}{{ _webhook.ip }} → "t12::1"
          {{ read.data.0 }} → 85
          {{ oven }} → "field"
          {{ $node["Omron Read"].ok }} → true
          {{ $node.read.data[0] }} → 85
          {{ no.such.path }} → null
          [{{ no.such.path }}{{ none }}] → "[]"
          {{ list.length }} → 3
          is {{ list }} → "is [3,1,2]"
          {{ true }} → true
          {{ null }} → null
          {{ $input.serial }} → 9007199254740993
          {{ price }} → 1.10
          {{ Date }} → "today"
          say {{ note }} → "say {{ 6 * 7 }}"
          {"a":{"b":{{ raw }}}} → "{\\"a\\":{\\"b\\":853}}"
          """)
  void followsPlainPaths(String template, String expected) {
    assertThat(Json.write(evaluate(template))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          $input.raw / 10 → 85.3
          raw * 2 / 2 → 853
          1 / 10000 → 0.0001
          [0 / 0, 1 / 0, -0, 2 ** 40, 1e20, 1e21, 5n] → [null,null,0,1099511627776,100000000000000000000,1E+21,5]
          [2n ** 70n, top] → [1180591620717411303424,9223372036854775808]
          größe + package → 6
          Math.PI → 3.141592653589793
          [$trigger.status, $vars.token, $execution.id, $meta.matched] → ["active","t",12,"a"]
          [$item.email, $index, $loop.total, item.email, _webhook.ip] → ["i@b.c",1,3,"i@b.c","::1"]
          [$node["read"].data[0] + read.data[0], Object.keys($node).length] → [170,3]
          [missing ?? 'x', typeof missing, none === null, none === undefined] → ["x","undefined",true,false]
          [$input.nope === undefined, list[9] === undefined, 'raw' in $input] → [true,true,true]
          {a: {b: 1}} → {"a":{"b":1}}
          {raw, default: 1, gone: undefined, f() {}, class() {}} → {"raw":853,"default":1}
          '}}' + `${raw}}}` + /}}/.source → "}}853}}}}"
          raw // a comment → 853
          note + '' → "{{ 6 * 7 }}"
          ({...$input}).serial → 9007199254740993
          [serial, counter, pi] → [9007199254740993,18446744073709551615,3.14159265358979323846]
          [typeof serial, serial > 5, counter > 5, counter / 1e19 > 1] → ["number",true,true,true]
          list.reduce((a, b) => a + b) → 6
          rows.filter(({id}) => id > 1) → [{"id":2}]
          [Array.isArray(list), list instanceof Array, rows.includes(rows[1])] → [true,true,true]
          [0].concat(list, [list].flat(), ...list).length → 10
          [`${list}`, '' + list, String(list), list.join('-')] → ["3,1,2","3,1,2","3,1,2","3-1-2"]
          JSON.stringify({user, list, none}) → "{\\"user\\":{\\"id\\":7},\\"list\\":[3,1,2],\\"none\\":null}"
          [Object.entries(user), user.hasOwnProperty('id'), Object.hasOwn(user, 'x')] → [[["id",7]],true,false]
          [new Set(list), new Map([['a', 1]]), new Uint8Array(1)] → [[3,1,2],{"a":1},[0]]
          [new Date(at), new Date(at).getHours(), new Date(NaN)] → ["2027-03-05T22:04:09.007Z",22,null]
          """)
  void evaluatesJavaScript(String expression, String expected) {
    assertThat(Json.write(evaluate("{{ " + expression + " }}"))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          at | date: 'YYYY-MM-DD' → 2027-03-05
          '/out/' + ($input.at | date: 'YYYY/M/D') + '.csv' → /out/2027/3/5.csv
          at|date:"HH:mm:ss.SSS h A Z" → 22:04:09.007 10 PM +00:00
          at | date: 'dddd ddd MMMM MMM YY [at] X' → Friday Fri March Mar 27 at 1804284249
          at | date: 'YYYY' + '.csv' → 2027.csv
          at ?? 0 | date: 'YYYY' → 2027
          `${at | date: 'YYYY'}!` → 2027!
          [at].map(one => one | date: 'DD')[0] → 05
          'a | date: b' → a | date: b
          86400000 | date: 'YYYY-MM-DD' → 1970-01-02
          new Date(at) | date: 'DD' → 05
          '2027-03-05' | date: 'DD HH' → 05 00
          '2027-03-05 10:30:00' | date: 'HH:mm' → 10:30
          '2027-03-05T00:30:00+02:00' | date: 'DD HH:mm' → 04 22:30
          $date(at, 'DD HH:mm Z', 'Asia/Tokyo') → 06 07:04 +09:00
          $date('2027-03-05T10:00:00+02:00', 'HH', 'Europe/Berlin') → 09
          """)
  void formatsTimes(String expression, String expected) {
    assertThat(evaluate("{{ " + expression + " }}").textValue()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          none.x + 1 → EXECUTION_ERROR → {{ none.x + 1 }} failed: TypeError
          (email).trim → EXECUTION_ERROR → gives a function
          Promise.resolve(1) → EXECUTION_ERROR → gives a promise
          (a => a.a = a)({}) → EXECUTION_ERROR → contains itself
          (f => f(f))(f => f(f)) → EXECUTION_ERROR → stack
          Array(1e6).fill($input) → EXECUTION_ERROR → larger than 64 MB
          email | date: 'YYYY' → VALIDATION_ERROR → but is "a@b.c", in {{ email | date: 'YYYY' }}
          '2027-02-30' | date: 'YYYY' → VALIDATION_ERROR → but is "2027-02-30"
          missing | date: 'YYYY' → VALIDATION_ERROR → but is null
          $date(at, 'HH', 'Mars') → VALIDATION_ERROR → 'time zone' must be
          """)
  void failsWithTheCause(String expression, ErrorCode code, String message) {
    NodeFailure failure =
        catchThrowableOfType(NodeFailure.class, () -> evaluate("{{ " + expression + " }}"));
    assertThat(failure).hasMessageContaining(message);
    assertThat(failure.code()).isEqualTo(code);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          ab {{ x → line 1, column 4: no '}}' closes
          {{ 1 + }} and {{ b }} → line 1, column 8: the expression is not complete
          {{ a }} {{ 1 + * 2 }} → line 1, column 16
          {{ {a:{b:1}} # }} → line 1, column 14
          {{ }} → line 1, column 4
          {{ 1) + (2 }} → closes nothing
          {{ 1; 2 }} → line 1, column 5
          {{ /(/.test(a) }} → has a syntax error
          """)
  void refusesBrokenSyntaxWithItsPosition(String template, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Template.parse(template))
        .withMessageContaining(message);
  }

  @Test
  void readingATemplateRunsNothing() {
    assertThat(Template.parse("{{ (() => { for (;;) /a/.test('a') })() }}").constant()).isEmpty();
  }

  @Test
  void escapesOnlyTheValues() {
    assertThat(Template.parse("a@{{ email }}").text(scope, text -> text.replace("@", "%40")))
        .isEqualTo("a@a%40b.c");
  }

  @Test
  void outsideALoopItemIsAFieldLikeAnyOther() {
    assertThat(Template.parse("{{ item }}").text(FakeScope.withInput("{'item': 'bolt'}")))
        .isEqualTo("bolt");
  }

  @Test
  void dataThatIsOnlyPassedOnIsNotCopied() {
    assertThat(evaluate("{{ rows[0].id ? rows : null }}")).isSameAs(scope.input().get("rows"));
  }

  @Test
  void aTreeHasATemplateInEveryString() {
    JsonTemplate tree = JsonTemplate.fromJson(json("{'a': ['{{ raw }}', 1, null], 'b': 'x'}"));
    assertThat(tree.evaluate(scope)).isEqualTo(json("{'a': [853, 1, null], 'b': 'x'}"));
    assertThat(tree.constant()).isEmpty();
    assertThat(JsonTemplate.fromJson(json("{'a': ['x']}")).constant())
        .contains(json("{'a': ['x']}"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> JsonTemplate.fromJson(json("{'a': [1, {'b': '{{ + }}'}]}")))
        .withMessageStartingWith("in 'a[1].b': has a syntax error");
  }
}
