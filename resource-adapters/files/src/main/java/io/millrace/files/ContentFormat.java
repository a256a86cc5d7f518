package io.millrace.files;

/** How a file's content travels in a payload. */
enum ContentFormat {
  BASE64,
  TEXT
}
