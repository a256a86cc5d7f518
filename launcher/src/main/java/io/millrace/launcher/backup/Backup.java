package io.millrace.launcher.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import io.millrace.launcher.LaunchException;
import io.millrace.launcher.api.ApiClient;
import io.millrace.launcher.database.Migrations;
import io.millrace.launcher.database.Sql;
import io.millrace.launcher.definitions.JsonFiles;
import io.millrace.launcher.demo.Demo;
import io.millrace.launcher.files.Folders;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.postgresql.PGConnection;

/**
 * Writes one snapshot of a database, and what it needs of the data folder, into a zip file.
 *
 * @param withKey whether the key of the secrets goes in too
 */
public record Backup(Path data, boolean withKey, Consumer<String> remarks) {
  private static final String KEY_IDS =
      "select (regexp_matches(document, '\"\\$encrypted\":\"mr1:([0-9a-f]{8}):', 'g'))[1] from ";

  /** The file appears whole or not at all, and only its owner can read it. */
  public Manifest write(Connection database, Path file) throws IOException, SQLException {
    Path draft =
        Files.createTempFile(
            requireNonNull(file.toAbsolutePath().getParent()), ".millrace-backup", ".partial");
    draft.toFile().deleteOnExit();
    try {
      Manifest manifest;
      try (FileOutputStream bytes = new FileOutputStream(draft.toFile());
          ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(bytes))) {
        zip.setLevel(Deflater.BEST_SPEED);
        manifest = snapshot(database, zip);
        add(
            zip,
            Manifest.ENTRY,
            JsonFiles.format(ApiClient.JSON.valueToTree(manifest)).getBytes(UTF_8));
        zip.finish();
        zip.flush();
        bytes.getFD().sync();
      }
      Files.move(draft, file, ATOMIC_MOVE);
      return manifest;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private Manifest snapshot(Connection database, ZipOutputStream zip)
      throws IOException, SQLException {
    database.setAutoCommit(false);
    Sql.run(database, List.of("set transaction isolation level repeatable read, read only"));
    Instant createdAt = Instant.now();
    Catalog catalog = new Catalog(database);
    Migrations migrations = Migrations.applied(database);
    List<String> names = catalog.tables();
    if (migrations.versions().isEmpty()
        || names.stream().noneMatch(name -> name.endsWith(".flyway_schema_history"))) {
      throw new LaunchException(
          "this database user owns no tables of Millrace, so there is nothing to back up.");
    }
    // Runs go on, while a migration or a TRUNCATE has to wait.
    Sql.run(database, List.of("lock table " + String.join(", ", names) + " in access share mode"));
    refuseWhatWouldBeLost(catalog);

    List<Manifest.Table> tables = new ArrayList<>();
    for (String name : names) {
      String entry =
          "tables/%03d-%s.copy".formatted(tables.size(), name.replaceAll("[^\\w.]", "_"));
      zip.putNextEntry(new ZipEntry(entry));
      long rows =
          database
              .unwrap(PGConnection.class)
              .getCopyAPI()
              .copyOut("copy " + name + " to stdout", zip);
      tables.add(new Manifest.Table(name, entry, rows));
    }
    List<String> keyIds = keyIds(catalog);
    return new Manifest(
        Manifest.FORMAT_VERSION,
        String.valueOf(Backup.class.getPackage().getImplementationVersion()),
        createdAt.toString(),
        migrations.versions(),
        keyIds,
        catalog.beforeRows(),
        tables,
        catalog.afterRows(),
        addFiles(zip, keyIds));
  }

  private void refuseWhatWouldBeLost(Catalog catalog) throws SQLException {
    List<String> unsupported = catalog.unsupported();
    if (!unsupported.isEmpty()) {
      throw new LaunchException(
          "a backup cannot hold "
              + String.join(", ", unsupported)
              + ". Back this database up with pg_dump.");
    }
    List<String> leftOut = catalog.tablesOfOthers();
    if (!leftOut.isEmpty()) {
      remarks.accept(
          "Left out, since other database users own them: " + String.join(", ", leftOut));
    }
  }

  private static List<String> keyIds(Catalog catalog) throws SQLException {
    Set<String> ids = new TreeSet<>();
    for (String table : catalog.documentTables()) {
      ids.addAll(Sql.column(catalog.database(), KEY_IDS + table));
    }
    return List.copyOf(ids);
  }

  /** After the snapshot, so that the key file has every key that was used before it. */
  private List<String> addFiles(ZipOutputStream zip, List<String> keyIds) throws IOException {
    Path keyFile = data.resolve(SecretKeys.FILE);
    List<String> missing = SecretKeys.read(keyFile).missingOf(keyIds);
    if (!missing.isEmpty()) {
      remarks.accept(
          "Some secrets need a key that is not in %s: %s"
              .formatted(keyFile, String.join(", ", missing)));
    } else if (!withKey && !keyIds.isEmpty()) {
      remarks.accept(
          "Its secrets need %s, which is not in the backup. Keep a copy of that elsewhere"
              .formatted(keyFile));
    }
    List<String> files =
        new ArrayList<>(
            withKey ? List.of(SecretKeys.FILE, Demo.WORKFLOW_ID) : List.of(Demo.WORKFLOW_ID));
    Folders.list(data.resolve("plugins"), ".jar")
        .forEach(jar -> files.add("plugins/" + jar.getFileName()));
    files.removeIf(name -> !Files.exists(data.resolve(name)));
    if (withKey && !keyIds.isEmpty() && !files.contains(SecretKeys.FILE)) {
      throw new LaunchException(
          "there is no " + keyFile + " to put in the backup. Name its folder with --data.");
    }
    for (String name : files) {
      add(zip, name, Files.readAllBytes(data.resolve(name)));
    }
    return files;
  }

  private static void add(ZipOutputStream zip, String name, byte[] content) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(content);
  }
}
