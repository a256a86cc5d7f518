package io.millrace.plugin;

/**
 * A CDI event that workflows can listen for.
 *
 * @param identifier what triggers and outside senders call it
 * @param name its label in the designer
 * @param group the heading that it is listed under, or empty
 */
public record EventType(
    Class<?> eventClass, String identifier, String name, String description, String group) {
  /** What an identifier may look like. It has to fit in a URL's path as it is. */
  public static final String IDENTIFIER = "[A-Za-z0-9_][A-Za-z0-9_.$:-]{0,199}";

  public EventType {
    if (eventClass == Object.class || eventClass.getTypeParameters().length > 0) {
      throw new IllegalArgumentException(
          eventClass.getName()
              + " cannot be an event: it needs a class of its own that is not generic");
    }
    if (!identifier.matches(IDENTIFIER)) {
      throw new IllegalArgumentException(
          "The event identifier '%s' must be letters, digits and _ . $ : -".formatted(identifier));
    }
  }

  /** Its identifier is the name of the class. */
  public static EventType of(Class<?> eventClass, String name) {
    return new EventType(eventClass, eventClass.getName(), name, "", "");
  }

  /** Gives it an identifier that outlives a renaming of the class. Saved workflows hold it. */
  public EventType withIdentifier(String stable) {
    return new EventType(eventClass, stable, name, description, group);
  }

  public EventType withDescription(String text) {
    return new EventType(eventClass, identifier, name, text, group);
  }

  public EventType withGroup(String heading) {
    return new EventType(eventClass, identifier, name, description, heading);
  }
}
