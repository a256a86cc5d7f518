package io.millrace.core.expression;

import com.oracle.js.parser.ir.IdentNode;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the names in JavaScript that the run's data may stand behind. */
final class Names {
  private static final Pattern IDENTIFIER = Pattern.compile("\\p{javaJavaIdentifierPart}+");

  private static final Set<String> JAVASCRIPTS_OWN =
      of(
          """
          AggregateError Array ArrayBuffer Atomics BigInt BigInt64Array BigUint64Array Boolean
          DataView Date Error EvalError FinalizationRegistry Float16Array Float32Array Float64Array
          Function Infinity Int16Array Int32Array Int8Array Intl Iterator JSON Map Math NaN Number
          Object Promise Proxy RangeError ReferenceError Reflect RegExp Set SharedArrayBuffer String
          Symbol SyntaxError TextDecoder TextEncoder TypeError URIError Uint16Array Uint32Array
          Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet arguments decodeURI
          decodeURIComponent encodeURI encodeURIComponent escape eval globalThis import isFinite
          isNaN parseFloat parseInt super this undefined unescape""");

  private Names() {}

  static Set<String> of(String words) {
    return Set.of(words.split("\\s+"));
  }

  /** Names that the code declares itself are among them, which is harmless: its own hide them. */
  static List<String> usedIn(JsSyntax syntax) {
    return syntax.nodes().stream()
        .filter(IdentNode.class::isInstance)
        .map(IdentNode.class::cast)
        .filter(ident -> !ident.isPropertyName())
        .map(IdentNode::getName)
        .filter(name -> IDENTIFIER.matcher(name).matches() && !JAVASCRIPTS_OWN.contains(name))
        .distinct()
        .toList();
  }
}
