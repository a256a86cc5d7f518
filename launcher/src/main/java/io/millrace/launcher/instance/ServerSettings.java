package io.millrace.launcher.instance;

import io.millrace.launcher.api.ApiClient;
import io.millrace.launcher.database.Database;
import io.millrace.launcher.tls.ServerCertificate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What every kind of application server is started with.
 *
 * @param environment the settings of the application, the database's among them
 * @param javaOptions the user's own, which come last and so win
 * @param certificate turns the HTTP port into one for HTTPS
 */
public record ServerSettings(
    Database database,
    ApiClient api,
    Map<String, String> environment,
    List<String> javaOptions,
    @Nullable ServerCertificate certificate) {}
