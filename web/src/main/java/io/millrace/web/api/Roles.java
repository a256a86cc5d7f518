package io.millrace.web.api;

/** The roles, from least to most. A user has their own role and each below it. */
public final class Roles {
  public static final String VIEWER = "viewer";
  public static final String OPERATOR = "operator";
  public static final String EDITOR = "editor";
  public static final String ADMIN = "admin";

  private Roles() {}
}
