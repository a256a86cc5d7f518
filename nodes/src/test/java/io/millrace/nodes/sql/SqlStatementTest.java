package io.millrace.nodes.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SqlStatementTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      select :a, :b::int, :a;                    | select ?, ?::int, ?                       | a b a
      select ':a', ":b", 'it''s :c', x=:d        | select ':a', ":b", 'it''s :c', x=?        | d
      select E'\\':a', '\\', :b                  | select E'\\':a', '\\', ?                  | b
      select $t$ :a; $$ $t$, a$b, :größe -- :c   | select $t$ :a; $$ $t$, a$b, ? -- :c       | größe
      select /* :a /* ; */ ' */ r[1:n], j ?? :k  | select /* :a /* ; */ ' */ r[1:n], j ?? ?  | k
      """)
  void findsParametersOutsideQuotesAndComments(String sql, String jdbcText, String names) {
    assertThat(parse(sql).jdbcText()).isEqualTo(jdbcText);
    assertThat(parse(sql).parameters()).containsExactly(names.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      (SELECT 'delete', updated_at from t)                    | true
      /* insert */ with a as (select 1) select * from a       | true
      with gone as (delete from t returning *) select 1       | false
      select * into copy from t                               | false
      select * from t for update                              | false
      select nextval('s')                                     | false
      explain analyze update t set a = 1                      | false
      refresh materialized view v                             | false
      """)
  void takesAStatementForAReadOnlyWhereNothingSuggestsAChange(String sql, boolean onlyReads) {
    assertThat(parse(sql).onlyReads()).isEqualTo(onlyReads);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      select * from t where a = '{{a}}' | must not hold a template
      select 1; commit; delete from t   | one statement
      select * from t where a = ?       | as :name
      select * from t where a = $1      | as :name
      select 'open                      | quote at character 8
      select 1 /* open                  | comment
      -- nothing                        | must hold a statement
      set role admin                    | must not start with SET
      """)
  void saysWhatIsWrongWithAStatement(String sql, String message) {
    assertThatThrownBy(() -> parse(sql)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ldap://localhost/x", "rmi:x", "java:ldap://localhost", ""})
  void aJndiNameStaysInsideTheServer(String name) {
    assertThatThrownBy(() -> new JndiName(name)).hasMessageContaining("in this server");
  }

  private static SqlStatement parse(String sql) {
    return SqlStatement.fromJson(TextNode.valueOf(sql));
  }
}
