package io.millrace.core.node;

/** Names of outputs that several node types share. */
public final class Handles {
  public static final String OUTPUT = "output";
  public static final String ERROR = "error";
  public static final String TRUE = "true";
  public static final String FALSE = "false";

  private Handles() {}
}
