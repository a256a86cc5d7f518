package io.millrace.nodes.sql;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.millrace.core.config.Advanced;
import io.millrace.core.config.Checked;
import io.millrace.core.config.Default;
import io.millrace.core.config.Doc;
import io.millrace.core.config.Editor;
import io.millrace.core.config.Label;
import io.millrace.core.config.Problems;
import io.millrace.core.expression.JsonTemplate;
import io.millrace.core.expression.Scope;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import io.millrace.core.node.Effect;
import io.millrace.core.node.Example;
import io.millrace.core.node.Node;
import io.millrace.core.node.NodeContext;
import io.millrace.core.node.NodeType;
import io.millrace.core.node.Outcome;
import io.millrace.core.node.Services;
import io.millrace.nodes.credential.Credential;
import io.millrace.nodes.credential.CredentialId;
import io.millrace.nodes.credential.CredentialProxy;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@NodeType(
    id = "sql_query",
    title = "SQL Query",
    group = "Integrations",
    effect = Effect.READS,
    announcesWrite = true)
@Doc(
    "Runs one SQL statement in a transaction of its own. Values reach it only as bound parameters."
        + " A statement that may change data is never run again once it may have left."
        + " Gives out the rows as `data`, with `count`, `rowsAffected` and `truncated`.")
@Example(
    title = "The open orders of a line",
    config =
        """
    {"credentialId": "mes-db", "sql": "select id, qty, due from orders where line = :line and not done",
     "parameters": {"line": "{{line}}"}}""",
    input =
        """
    {"line": "A"}""")
@Example(
    title = "Insert a list",
    config =
        """
    {"credentialId": "mes-db", "rows": "{{data}}",
     "sql": "insert into lots (lot, qty, run) values (:lot, :qty, :run)",
     "parameters": {"run": "{{execution.id}}"}}""",
    input =
        """
    {"data": [{"lot": "A1", "qty": 5}, {"lot": "A2", "qty": 7}]}""")
public final class SqlQuery implements Node<SqlQuery.Config> {
  public record Config(
      @Doc("A credential of type `postgresql`.")
          @Label("Database")
          @Editor(value = "credential", of = "postgresql")
          @Nullable CredentialId credentialId,
      @Doc("In its place, the JNDI name of a data source of the server.") @Advanced
          @Nullable JndiName dataSource,
      @Doc("One statement, with `:name` for each value. It takes no templates.") SqlStatement sql,
      @Doc("The value of each `:name`.") Map<String, JsonTemplate> parameters,
      @Doc(
              "A list of objects. The statement runs once for each, all or none, and takes from it each `:name` that is not in `parameters`.")
          @Advanced
          @Nullable JsonTemplate rows,
      @Doc(
              "Whether the statement changes data. By default its words decide. With false, the database is told to refuse any change.")
          @Advanced
          @Nullable Boolean changesData,
      @Doc("The node fails if the result has more rows.")
          @Default("10000")
          @Min(1)
          @Max(1_000_000)
          @Advanced
          int maxRows,
      @Doc("Gives out the first `maxRows` rows instead of failing. Only for reads.")
          @Default("false")
          @Advanced
          boolean truncate)
      implements Checked {

    @Override
    public void check(Problems problems) {
      if ((credentialId == null) == (dataSource == null)) {
        problems.add("credentialId", "or dataSource is required, and not both");
      }
      for (String name : new LinkedHashSet<>(sql.parameters())) {
        if (rows == null && !parameters.containsKey(name)) {
          problems.add("parameters", "has no value for :" + name);
        }
      }
      for (String name : parameters.keySet()) {
        if (!sql.parameters().contains(name)) {
          problems
              .in("parameters")
              .add(name, "is not used: the statement has no :%s outside quotes".formatted(name));
        }
      }
      if (rows != null && !writes()) {
        problems.add("rows", "needs a statement that changes data");
      }
      if (truncate && writes()) {
        problems.add("truncate", "cannot be used with a statement that changes data");
      }
    }

    boolean writes() {
      return requireNonNullElse(changesData, !sql.onlyReads());
    }

    String databaseName() {
      return String.valueOf(credentialId == null ? dataSource : credentialId);
    }
  }

  @Override
  public Effect effect(Config config) {
    return config.writes() ? Effect.UNREPEATABLE_WRITE : Effect.READS;
  }

  @Override
  public void checkReferences(Config config, Services services, Problems problems) {
    CredentialProxy.checkReference(
        config.credentialId(), Credential.Postgresql.class, services, problems.in("credentialId"));
  }

  @Override
  public Outcome run(Config config, NodeContext context) {
    List<List<JsonNode>> bindings = bindings(config, context);
    if (bindings.isEmpty()) {
      return Outcome.of(SqlTransaction.result(Json.array(), 0, false));
    }
    SqlTransaction transaction = new SqlTransaction(config, bindings, context);
    JndiName dataSource = config.dataSource();
    if (dataSource != null) {
      return Outcome.of(transaction.run(() -> Databases.open(dataSource, context)));
    }
    CredentialProxy credential =
        CredentialProxy.open(requireNonNull(config.credentialId()), context);
    Credential.Postgresql database = credential.database(config.writes());
    try {
      return Outcome.of(transaction.run(() -> Databases.open(database, context.timeLeft())));
    } catch (NodeFailure failure) {
      throw credential.redaction().apply(failure);
    }
  }

  /** Also where the author says that it only reads, since not every database can roll back. */
  @Override
  public boolean mayWrite(Config config) {
    return config.writes() || !config.sql().onlyReads();
  }

  @Override
  public JsonNode describeWrite(Config config, NodeContext context) {
    return new SqlTransaction(config, bindings(config, context), context).describe();
  }

  private static List<List<JsonNode>> bindings(Config config, Scope scope) {
    ObjectNode shared = Json.object();
    config.parameters().forEach((name, template) -> shared.set(name, template.evaluate(scope)));
    JsonNode rows =
        config.rows() == null ? Json.array().add(shared) : config.rows().evaluate(scope);
    if (!rows.isArray()) {
      throw NodeFailure.wrongData("rows", "a list of objects", rows);
    }
    List<List<JsonNode>> bindings = new ArrayList<>();
    for (JsonNode row : rows) {
      List<JsonNode> values = new ArrayList<>();
      for (String name : config.sql().parameters()) {
        JsonNode value = shared.has(name) ? shared.path(name) : row.path(name);
        if (value.isMissingNode()) {
          throw NodeFailure.wrongData(
              "rows[" + bindings.size() + "]", "an object with the field " + name, row);
        }
        values.add(value);
      }
      bindings.add(values);
    }
    return bindings;
  }
}
