package io.millrace.nodes.mail;

/** Keeps text from being read as markup. */
public final class Html {
  private Html() {}

  /** Safe between tags and inside a quoted attribute. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
