package io.millrace.core.config;

import jakarta.validation.MessageInterpolator;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.lang.annotation.ElementType;
import java.util.Locale;

/** Checks a field's Bean Validation annotations, in English whatever the server's locale. */
final class Constraints {
  private static final Validator VALIDATOR = validator();

  private Constraints() {}

  static void check(Class<?> owner, Shape.Field field, Object value, Problems problems) {
    VALIDATOR.validateValue(owner, field.javaName(), value).stream()
        .map(violation -> violation.getMessage())
        .sorted()
        .forEach(problems::add);
  }

  private static Validator validator() {
    var configuration = Validation.byDefaultProvider().configure();
    return configuration
        .messageInterpolator(new English(configuration.getDefaultMessageInterpolator()))
        .traversableResolver(new EveryField())
        .buildValidatorFactory()
        .getValidator();
  }

  private record English(MessageInterpolator standard) implements MessageInterpolator {
    @Override
    public String interpolate(String template, MessageInterpolator.Context context) {
      return standard.interpolate(template, context, Locale.ENGLISH);
    }

    @Override
    public String interpolate(String template, MessageInterpolator.Context context, Locale locale) {
      return interpolate(template, context);
    }
  }

  /** The default resolver asks JPA about each field, and no configuration is an entity. */
  private static final class EveryField implements TraversableResolver {
    @Override
    public boolean isReachable(
        Object owner, Path.Node field, Class<?> root, Path path, ElementType kind) {
      return true;
    }

    @Override
    public boolean isCascadable(
        Object owner, Path.Node field, Class<?> root, Path path, ElementType kind) {
      return false;
    }
  }
}
