package io.millrace.system.security;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.properties.HasAnnotations;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.millrace.system.harness.Project;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A route of the API, as the compiled web module declares it.
 *
 * @param roles those of its {@code @RolesAllowed}
 */
public record Route(String verb, String path, List<String> roles) {
  private static final String PATH = "jakarta.ws.rs.Path";
  private static final List<String> VERBS = List.of("GET", "POST", "PUT", "PATCH", "DELETE");
  private static final JavaClasses WEB =
      new ClassFileImporter().importPath(Project.ROOT.resolve("web/target/classes"));

  public static List<Route> all() {
    return WEB.stream().flatMap(type -> type.getMethods().stream()).flatMap(Route::of).toList();
  }

  static List<String> servletPatterns() {
    String servlet = "jakarta.servlet.annotation.WebServlet";
    return WEB.stream()
        .flatMap(
            type ->
                Stream.concat(
                    values(type, servlet, "value").stream(),
                    values(type, servlet, "urlPatterns").stream()))
        .toList();
  }

  /** The path with an id that nothing has, so that a call which is let through does no harm. */
  String example() {
    return path.replaceAll("\\{[^}]*}", "2000000000");
  }

  @Override
  public String toString() {
    return verb + " " + path;
  }

  private static Stream<Route> of(JavaMethod method) {
    List<String> verbs =
        VERBS.stream().filter(verb -> method.isAnnotatedWith("jakarta.ws.rs." + verb)).toList();
    assertThat(verbs.isEmpty() && method.isAnnotatedWith(PATH))
        .as("%s leads to routes that this walk cannot find", method.getFullName())
        .isFalse();
    String path =
        Stream.concat(
                values(method.getOwner(), PATH, "value").stream(),
                values(method, PATH, "value").stream())
            .collect(Collectors.joining("/", "/", ""))
            .replaceAll("/+", "/");
    return verbs.stream()
        .map(
            verb ->
                new Route(
                    verb,
                    path,
                    values(method, "jakarta.annotation.security.RolesAllowed", "value")));
  }

  private static List<String> values(HasAnnotations<?> holder, String annotation, String member) {
    Object value =
        holder
            .tryGetAnnotationOfType(annotation)
            .flatMap(found -> found.get(member))
            .orElse(new Object[0]);
    return (value instanceof Object[] many ? Stream.of(many) : Stream.of(value))
        .map(Object::toString)
        .toList();
  }
}
