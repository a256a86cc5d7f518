package io.millrace.launcher.database;

import io.millrace.launcher.LaunchException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/** The steps by which a database's schema was made, or which an EAR can make, by their versions. */
public record Migrations(List<String> versions) {
  private static final Pattern FILE = Pattern.compile("db/migration/V([\\d._]+?)__.*\\.sql");

  public static Migrations inEar(Path ear) throws IOException {
    List<String> versions = new ArrayList<>();
    try (ZipFile archive = new ZipFile(ear.toFile());
        ZipInputStream jar =
            new ZipInputStream(archive.getInputStream(archive.getEntry("millrace-ejb.jar")))) {
      for (ZipEntry entry = jar.getNextEntry(); entry != null; entry = jar.getNextEntry()) {
        Matcher file = FILE.matcher(entry.getName());
        if (file.matches()) {
          versions.add(file.group(1).replace('_', '.'));
        }
      }
    }
    return new Migrations(versions);
  }

  /** None for a database that Millrace has never started on. */
  public static Migrations applied(Connection database) throws SQLException {
    boolean started =
        !Sql.column(database, "select 1 where to_regclass('flyway_schema_history') is not null")
            .isEmpty();
    return new Migrations(
        started
            ? Sql.column(
                database,
                "select version from flyway_schema_history where version is not null order by installed_rank")
            : List.of());
  }

  /** Reads the database, and refuses it if a later release has changed its schema. */
  public void requireKnown(Database database) {
    try (Connection connection = database.connect()) {
      requireKnown(applied(connection), "the database");
    } catch (SQLException e) {
      throw new LaunchException("cannot use the database " + database + ": " + e.getMessage(), e);
    }
  }

  public void requireKnown(Migrations found, String what) {
    List<String> unknown =
        found.versions.stream().filter(version -> !versions.contains(version)).toList();
    if (!unknown.isEmpty()) {
      throw new LaunchException(
          "%s is from a later release of Millrace (schema version %s), and nothing was changed. Use that release, or restore an earlier backup."
              .formatted(what, unknown.get(unknown.size() - 1)));
    }
  }
}
