package io.millrace.system.integrations;

import static io.millrace.system.harness.Fixtures.json;
import static io.millrace.system.harness.Fixtures.unique;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.millrace.system.harness.AlsoOnWildFly;
import io.millrace.system.harness.Execution;
import io.millrace.system.harness.Flow;
import io.millrace.system.harness.Peer;
import io.millrace.system.harness.ServerKind;
import io.millrace.system.harness.SystemTest;
import io.millrace.system.harness.WildFlyAdmin;
import io.millrace.system.harness.Workflow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against a second database, with a user of its own, in the server's PostgreSQL. */
class SqlIT extends SystemTest {
  private final String name = unique("plant").replace('-', '_');
  private final String password = unique("hush");

  @Test
  void writesAndReadsADatabaseThatACredentialDescribes() throws Exception {
    createDatabase();
    describeDatabase(password, true);
    sql("sql: 'create table lots (lot text, serial bigint, kg numeric, at timestamptz)'")
        .run()
        .assertStatus("success");
    String rows =
        "[{lot: '007', serial: 9007199254740993, kg: 0.12345678901234567891, at: '2027-03-15T07:00:00Z'}]";

    sql("sql: 'insert into lots values (:lot, :serial, :kg, :at)', rows: '{{data}}'")
        .run("{data: " + rows + "}")
        .assertStatus("success");
    describeDatabase("********", false);

    assertThat(sql("sql: 'delete from lots'").run().errorCode()).isEqualTo("PERMISSION_ERROR");
    assertThat(
            sql("sql: 'select * from lots where lot = :lot', parameters: {lot: '{{lot}}'}")
                .run("{lot: '007'}")
                .assertStatus("success")
                .output()
                .path("data"))
        .isEqualTo(json(rows));
    describeDatabase("wrong", false);
    assertThat(sql("sql: 'select 1'").run().errorCode()).isEqualTo("AUTH_ERROR");
  }

  @Test
  @AlsoOnWildFly
  void usesADataSourceOfTheServerAndLeavesItsConnectionClean() throws Exception {
    createDatabase();
    switch (ServerKind.TESTED) {
      case PAYARA -> addPoolToPayara();
      case WILDFLY -> addPoolToWildFly();
    }

    pooled("create table lots (lot text primary key)").assertStatus("success");
    assertThat(pooled("select * from lots").output().path("data")).isEqualTo(json("[]"));
    assertThat(pooled("insert into lots values ('A1'), ('A1')").errorCode())
        .isEqualTo("VALIDATION_ERROR");
    pooled("insert into lots values ('A2')").assertStatus("success");

    assertThat(pooled("select * from lots").output().path("data")).isEqualTo(json("[{lot: 'A2'}]"));
  }

  @ParameterizedTest
  @CsvSource({
    "jdbc/millrace, PERMISSION_ERROR, own database",
    "jdbc/__default, PERMISSION_ERROR, inside the application server",
    "jdbc/none, CONFIG_ERROR, no data source"
  })
  void theServersOwnDataSourcesAreClosedToWorkflows(String dataSource, String code, String reason) {
    assumeTrue(
        ServerKind.TESTED == ServerKind.PAYARA || !dataSource.equals("jdbc/__default"),
        "The launcher removes WildFly's default data source");
    Execution run = run(dataSource, "select 1");

    assertThat(run.errorMessage()).contains(reason);
    assertThat(run.errorCode()).isEqualTo(code);
  }

  private Execution pooled(String sql) {
    return run("jdbc/" + name, sql);
  }

  private Execution run(String dataSource, String sql) {
    return api.save(Workflow.single("sql_query", Map.of("dataSource", dataSource, "sql", sql)))
        .run();
  }

  private void addPoolToWildFly() throws IOException {
    String adminPassword = Files.readString(server.data().resolve("wildfly/admin.password"));
    Map<String, Object> pool =
        Map.of(
            "jndi-name",
            "java:/jdbc/" + name,
            "driver-name",
            "millrace",
            "connection-url",
            "jdbc:postgresql://127.0.0.1:" + server.portOf("postgres") + "/" + name,
            "user-name",
            name,
            "password",
            password,
            "max-pool-size",
            1);
    new WildFlyAdmin(server.portOf("server-admin"), adminPassword.strip())
        .run("add", pool, "subsystem", "datasources", "data-source", name);
  }

  private void addPoolToPayara() throws IOException {
    String url =
        "jdbc\\:postgresql\\://127.0.0.1\\:%d/%s".formatted(server.portOf("postgres"), name);
    asadmin(
        "create-jdbc-connection-pool",
        "--restype=javax.sql.DataSource",
        "--datasourceclassname=org.postgresql.ds.PGSimpleDataSource",
        "--steadypoolsize=1",
        "--maxpoolsize=1",
        "--property",
        "url=%s:user=%s:password=%s".formatted(url, name, password),
        name);
    asadmin("create-jdbc-resource", "--connectionpoolid", name, "jdbc/" + name);
  }

  /** As the administrator of the server under test would. */
  private void asadmin(String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    try (Stream<Path> files =
        Files.find(
            server.data().resolve("runtime"),
            6,
            (file, unused) -> file.endsWith("appserver-cli.jar"))) {
      command.addAll(
          List.of(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-XX:TieredStopAtLevel=1",
              "-jar",
              files.findFirst().orElseThrow().toString()));
    }
    command.addAll(
        List.of(
            "--host=127.0.0.1",
            "--port=" + server.portOf("server-admin"),
            "--user=admin",
            "--passwordfile=" + server.data().resolve("payara/admin.password")));
    command.addAll(List.of(arguments));
    Peer asadmin =
        closeAfter(
            Peer.start(
                Map.of(
                    "AS_GFCLIENT",
                    server.data().resolve("payara/domain1/generated/client").toString()),
                command));
    assertThat(asadmin.awaitExit()).as(asadmin::output).isZero();
  }

  private Flow sql(String fields) {
    return api.save(Workflow.single("sql_query", "{credentialId: '" + name + "', " + fields + "}"));
  }

  private void createDatabase() throws Exception {
    try (Connection database = server.database();
        Statement statement = database.createStatement()) {
      statement.execute("create role %s login password '%s'".formatted(name, password));
      statement.execute("create database %s owner %<s".formatted(name));
    }
  }

  private void describeDatabase(String givenPassword, boolean writable) {
    api.put(
        "/credentials/" + name,
        Map.of(
            "type",
            "postgresql",
            "config",
            Map.of(
                "host",
                "127.0.0.1",
                "port",
                server.portOf("postgres"),
                "database",
                name,
                "username",
                name,
                "password",
                givenPassword,
                "writable",
                writable)));
  }
}
