package io.millrace.core.config;

import java.util.List;
import java.util.stream.Collectors;

/** A document was refused. The API answers 422 with the problems. */
public final class InvalidDocumentException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Problem> problems;

  public InvalidDocumentException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("; ")));
    this.problems = List.copyOf(problems);
  }

  public InvalidDocumentException(String field, String message) {
    this(List.of(new Problem(null, field, message)));
  }

  public List<Problem> problems() {
    return problems;
  }
}
