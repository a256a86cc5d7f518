package io.millrace.core.expression;

import com.fasterxml.jackson.databind.JsonNode;
import com.oracle.js.parser.Lexer;
import com.oracle.js.parser.ir.LiteralNode;
import io.millrace.core.failure.ErrorCode;
import io.millrace.core.failure.NodeFailure;
import io.millrace.core.json.Json;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.SourceSection;

/** An expression or a script, compiled to a function whose parameters are the names it uses. */
final class JsProgram implements Expression {
  private static final int LONGEST_QUOTE = 200;
  private static final int LONGEST_REASON = 2000;

  private final String title;
  private final List<String> names;
  private final Source source;
  private final boolean pure;
  private final boolean multiline;

  /** All that is put around the code stays on its first and last line, so line numbers hold. */
  private JsProgram(String title, JsSyntax syntax, String body, boolean pure, boolean multiline) {
    this.title = title;
    this.names = Names.usedIn(syntax);
    this.source =
        Source.newBuilder(
                "js",
                "(function(%s){%s})".formatted(String.join(",", names), body),
                syntax.canRepeat() ? MemoryGuard.REPEATING_SOURCE : "code")
            .buildLiteral();
    this.pure = pure;
    this.multiline = multiline;
    // The parser leaves regular expressions to the engine.
    if (syntax.nodes().stream()
        .anyMatch(
            node ->
                node instanceof LiteralNode<?> literal
                    && literal.getValue() instanceof Lexer.RegexToken)) {
      JavaScript.running().checkSyntax(source);
    }
  }

  static JsProgram ofExpression(String written, JsSyntax syntax) {
    return new JsProgram(
        "{{ %s }}".formatted(Json.shorten(written.strip(), LONGEST_QUOTE)),
        syntax,
        "return " + syntax.text(),
        Purity.isPure(syntax),
        false);
  }

  static JsProgram ofFunctionBody(String code) {
    String body = "return(function(){" + code + "\n})()";
    return new JsProgram("The script", JsSyntax.ofFunctionBody(code), body, false, true);
  }

  @Override
  public JsonNode evaluate(Scope scope) {
    return evaluate(scope, Map.of());
  }

  /** {@code extras} are polyglot values for further names. */
  JsonNode evaluate(Scope scope, Map<String, Object> extras) {
    JavaScript javaScript = JavaScript.running();
    Realm realm = pure ? javaScript.borrowRealm() : javaScript.newRealm();
    Evaluation evaluation = new Evaluation(realm);
    javaScript.memory().watch(evaluation);
    boolean reusable = pure;
    try (Scope.Registration ignored = scope.onAbort(evaluation::abort)) {
      return realm.call(source, names, scope, extras);
    } catch (PolyglotException thrown) {
      reusable &= !thrown.isInternalError() && !thrown.isResourceExhausted();
      throw explain(thrown, evaluation);
    } catch (JsResult.NotJson unfit) {
      throw failure("gives " + unfit.getMessage());
    } catch (OutOfMemoryError exhausted) {
      reusable = false;
      throw outOfMemory();
    } catch (IllegalStateException closed) {
      throw evaluation.isStopped() ? stopped(evaluation) : closed;
    } finally {
      javaScript.memory().forget(evaluation);
      if (evaluation.finish()) {
        javaScript.release(realm, reusable);
      }
    }
  }

  private NodeFailure explain(PolyglotException thrown, Evaluation evaluation) {
    if (evaluation.isStopped() || thrown.isCancelled() || thrown.isInterrupted()) {
      return stopped(evaluation);
    }
    if (thrown.isHostException() && thrown.asHostException() instanceof NodeFailure failure) {
      return new NodeFailure(failure.code(), failure.getMessage() + ", in " + title);
    }
    String reason = String.valueOf(thrown.getMessage());
    if (thrown.isResourceExhausted() && !reason.contains("stack")) {
      return outOfMemory();
    }
    return failure(
        "failed%s: %s"
            .formatted(multiline ? line(thrown) : "", Json.shorten(reason, LONGEST_REASON)));
  }

  private String line(PolyglotException thrown) {
    for (PolyglotException.StackFrame frame : thrown.getPolyglotStackTrace()) {
      SourceSection at = frame.getSourceLocation();
      if (at != null && at.getSource().equals(source)) {
        return " at line " + at.getStartLine();
      }
    }
    return "";
  }

  private NodeFailure stopped(Evaluation evaluation) {
    return evaluation.isOutOfMemory()
        ? outOfMemory()
        : new NodeFailure(ErrorCode.NODE_TIMEOUT, title + " was stopped before it had finished");
  }

  private NodeFailure outOfMemory() {
    return failure("was stopped because it needs more memory than the server can spare");
  }

  private NodeFailure failure(String what) {
    return new NodeFailure(ErrorCode.EXECUTION_ERROR, title + " " + what);
  }
}
