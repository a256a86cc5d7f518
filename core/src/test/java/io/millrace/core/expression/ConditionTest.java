package io.millrace.core.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionTest {
  private final Scope scope =
      FakeScope.withInput(
          """
          {'t': null, 'hot': 85, 'text': '9', 'blank': ' ', 'word': 'err', 'ok': true,
           'data': [null, 21], 'at': '2027-03-05T10:00:00Z', 'big': 18446744073709551615}""");

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          hot > 80 → true
          {{ $input.hot <= 80 }} → false
          hot>=85&&hot<86 → true
          ok → true
          false → false
          (t ?? 99) < 20 → false
          ($input.a.b ?? 99) < 20 → false
          t != null && t < 20 → false
          t === null || t < 20 → true
          text < 10 → true
          text < '10' → false
          'a' < word → true
          word > 'a' + "b" → true
          `${word}` > `a` → true
          `x${word}` > `a${word}z` → true
          -hot + 2 ** 3 < -(hot / 2) → true
          (hot > 80) > (hot > 90) → true
          1 < 2 < 3 → true
          (hot) /* > */ > (((80))) → true
          $input . data [1] > 20 → true
          $input?.data?.[1] > 20 → true
          word.trim().length > 2 → true
          'abc'.length > [1, 2].length → true
          Math.max(...[1, hot], hot - 1) > 84 → true
          data.filter(v => v !== null && v > 20).length > 0 → true
          data.some(function (v) { return(v ?? 0)>20 }) → true
          new Date(at) > new Date('2027-01-01') → true
          new Date > 0 → true
          (at | date: 'HH') >= '08' → true
          at | date: 'YYYY' === '2027' → true
          big > 5 → true
          word === 'a < b' → false
          """)
  void decides(String condition, boolean expected) {
    assertThat(Condition.parse(condition).test(scope)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          t < 20 → t → null
          {{ 20 >= $input.t }} → $input.t → null
          gone <= 20 → gone → null
          $input.a.b[0].c > 1 → $input.a.b[0].c → null
          $node["Oven"].data[0] > 1 → $node["Oven"].data[0] → null
          data[0] < 20 → data[0] → null
          t - 5 < 20 → t → null
          hot + t * 2 < 200 → t → null
          t + 5 < 20 → t → null
          -t < 20 → t → null
          Math.abs(t - hot) > 5 → t → null
          Number(t) < 20 → t → null
          new Date(t) < new Date() → t → null
          (ok ? t : 0) < 20 → (ok ? t : 0) → null
          (ok ? t - 1 : 0) < 20 → t → null
          Math.min(...data) < 20 → data[0] → null
          !(t > 20) → t → null
          data.some(v => v < 20) → v → null
          blank < 20 → blank → " "
          word > 20 → word → "err"
          word * 2 > 20 → word → "err"
          data < 20 → data → [null,21]
          hot → hot → 85
          {{ gone }} → {{ gone }} → null
          ok && word → ok && word → "err"
          """)
  void failsRatherThanGuess(String condition, String path, String found) {
    NodeFailure failure =
        catchThrowableOfType(NodeFailure.class, () -> Condition.parse(condition).test(scope));
    assertThat(failure)
        .hasMessageStartingWith("'" + path + "' must be")
        .hasMessageContaining("but is " + found);
    assertThat(failure.code()).isEqualTo(ErrorCode.VALIDATION_ERROR);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          § § → must not be empty
          hot > → syntax error at line 1, column 6
          42 → must be true or false
          null → must be true or false
          {{ 'yes' }} → must be true or false
          hot + 1 → must be true or false
          ok ? 1 : 0 → must be true or false
          at | date: 'HH' → must be true or false
          word = 'err' → write '==='
          {{ hot }} > 80 → inside one {{ }}
          '{{ word }}' === 'err' → inside one {{ }}
          """)
  void refusesWhatCannotBeACondition(String condition, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Condition.parse(condition))
        .withMessageContaining(message);
  }
}
