package io.millrace.launcher.files;

/** The operating system, where it matters. */
public final class Platform {
  public static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");
  public static final boolean LINUX = System.getProperty("os.name", "").equals("Linux");

  private Platform() {}
}
