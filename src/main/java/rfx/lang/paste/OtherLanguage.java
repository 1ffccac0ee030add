package rfx.lang.paste;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.paste.text.Pasted;
import rfx.program.ProgramError;
import rfx.program.SourceFile;
import rfx.program.Span;

/** The languages that rfx does not read, which it refuses by name, with the nearest thing to do. */
public enum OtherLanguage {
  CSHARP(
      "C#",
      "cs",
      "\\b(Console\\.Write|Interlocked\\.\\w|Volatile\\.(Read|Write)|Thread\\.(MemoryBarrier|Volatile)|Task\\.(Run|Wait)|Debug\\.Assert|using System\\b|void Main\\()",
      "Volatile.Read is an acquire load, Volatile.Write a release store, and Interlocked is seq_cst"),
  KOTLIN(
      "Kotlin",
      "kt kts",
      "@Volatile\\b|\\bfun \\w+\\(",
      "a volatile field is a seq_cst atomic, and any other a relaxed one"),
  SCALA(
      "Scala",
      "scala",
      "@volatile\\b",
      "a volatile field is a seq_cst atomic, and any other a relaxed one"),
  JAVA(
      "Java",
      "java",
      "\\b(import java|java\\.(util|lang)\\.|(public|private) (static |final |volatile )*(class|void|int|boolean)\\b|System\\.out\\.|synchronized\\b|new (Thread|Atomic\\w+)\\(|VarHandle\\b)|@(Actor|Override)\\b",
      "a volatile field or an AtomicInteger is a seq_cst atomic, and any other field a relaxed one"),
  GO(
      "Go",
      "go",
      "(?m)^\\s*(package \\w+$|func [\\w(]|go (func)?[\\w.]*\\(|var \\w+(, \\w+)* (int|bool|string|uint)\\w*)|\\batomic\\.(Load|Store|Add|CompareAndSwap)|\\bfmt\\.Print",
      "each operation of sync/atomic is seq_cst, and any other access is non-atomic"),
  SWIFT(
      "Swift",
      "swift",
      "\\b(DispatchQueue|ManagedAtomic|import Foundation)\\b|\\bordering: \\.",
      "its atomics have the orders of C++"),
  ZIG(
      "Zig",
      "zig",
      "@(atomic(Load|Store|Rmw)|cmpxchg\\w+|import)\\(",
      "its atomics have the orders of C++, and monotonic is relaxed"),
  JAVASCRIPT(
      "JavaScript",
      "js mjs ts",
      "\\b(Atomics\\.\\w|SharedArrayBuffer|console\\.log)",
      "each operation of Atomics is seq_cst, and any other access relaxed"),
  PYTHON(
      "Python",
      "py",
      "\\bimport threading\\b|\\bthreading\\.",
      "with its global lock, each load and store is seq_cst"),
  CUDA(
      "CUDA",
      "cu",
      "\\b(__global__|__device__|__syncthreads|__threadfence|cuda::atomic)",
      "within one scope, its atomics have the orders of C++"),
  LLVM(
      "LLVM IR without a main",
      "ll",
      "\\b(load|store) atomic i\\d|\\batomicrmw \\w",
      "its orders are those of C++, and monotonic is relaxed");

  private static final String NO_CODE = "//.*+|/\\*(?:[^*]++|\\*(?!/))*+|\"[^\"\\n]*+\"";

  private final String label;
  private final String extensions;
  private final String sign;
  private final String nearest;

  OtherLanguage(String label, String extensions, String sign, String nearest) {
    this.label = label;
    this.extensions = extensions;
    this.sign = sign;
    this.nearest = nearest;
  }

  /** The refusal of a file whose extension names another language. */
  public static Optional<ProgramError> byName(SourceFile source) {
    String name = source.name().toLowerCase(Locale.ROOT);
    for (OtherLanguage each : values()) {
      for (String extension : each.extensions.split(" ", -1)) {
        if (name.endsWith("." + extension)) {
          return Optional.of(each.refusal(source.span(0, 0)));
        }
      }
    }
    return Optional.empty();
  }

  /** The refusal of a text that has the words of another language. */
  public static Optional<ProgramError> byContent(SourceFile source) {
    String code = Pasted.blanked(Pattern.compile(NO_CODE), source.text());
    for (OtherLanguage each : values()) {
      Matcher found = Pattern.compile(each.sign).matcher(code);
      if (found.find()) {
        int start = found.end() - found.group().stripLeading().length();
        return Optional.of(each.refusal(source.span(start, found.end())));
      }
    }
    return Optional.empty();
  }

  private ProgramError refusal(Span where) {
    return new ProgramError(
        where,
        "this is %s, which rfx does not read. The nearest thing is to write its threads in C++ or pseudo-code, under headings such as // Thread 1: %s"
            .formatted(label, nearest));
  }
}
