package rfx.lang.paste.outline;

import java.util.stream.Stream;
import rfx.lang.minic.syntax.Words;

/** The language that pasted code claims to be in, by the words that it uses. */
public enum CodeLanguage {
  C("C"),
  CPP("C++"),
  RUST("Rust"),
  PSEUDO_CODE("pseudo-code");

  private final String label;

  CodeLanguage(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  static CodeLanguage of(Words code) {
    if (code.any(at -> isArrowAssignment(code, at))) {
      return PSEUDO_CODE;
    }
    boolean cpp = code.any(at -> isCpp(code, at));
    if (code.has("fn", "let", "impl") || (!cpp && code.any(at -> isRust(code, at)))) {
      return RUST;
    }
    if (!cpp && !code.has("std") && !code.any(at -> isC(code, at))) {
      return PSEUDO_CODE;
    }
    return cpp || code.has("::") || code.any(at -> code.is(at, ".") && code.is(at + 2, "("))
        ? CPP
        : C;
  }

  /** C would take {@code x <- 1} for a comparison. */
  private static boolean isArrowAssignment(Words code, int at) {
    return code.is(at, ":=", "←", "≔") || (code.is(at, "<-") && code.startsStatement(at - 1));
  }

  private static boolean isRust(Words code, int at) {
    return code.is(at, "Ordering", "Relaxed", "Acquire", "Release", "AcqRel", "SeqCst", "unsafe")
        || (code.is(at, "spawn", "scope") && code.is(at - 2, "thread"))
        || (code.is(at, "spawn") && code.is(at + 2, "||", "move"))
        || (code.is(at, "static", "mut") && code.is(at + 2, ":"))
        || (code.is(at, "!") && code.isName(at - 1) && code.touches(at) && code.is(at + 1, "("));
  }

  private static boolean isCpp(Words code, int at) {
    return code.is(at, "auto", "class", "template", "nullptr", "constexpr", "namespace", "cout")
        || code.is(at, "lock_guard", "unique_lock", "scoped_lock", "memory_order", "jthread")
        || (code.is(at, "=") && code.is(at + 2, "{") && isStructOfC(code, code.text(at + 1)))
        || (code.is(at, "atomic") && code.is(at + 1, "<"))
        || (code.is(at, "new", "delete", "thread", "mutex") && code.isNameOnSameLine(at + 1))
        || (code.is(at, "&") && code.isName(at - 1) && code.text(at - 1).startsWith("atomic_"));
  }

  /** Rust puts no semicolons between a struct's members. */
  private static boolean isStructOfC(Words code, String name) {
    return code.any(
        at -> code.is(at, "struct") && code.is(at + 1, name) && code.inside(at + 2).has(";"));
  }

  private static boolean isC(Words code, int at) {
    return code.is(at, "int", "bool", "void", "long", "unsigned", "char", "struct", "_Atomic")
        || code.text(at).endsWith("_t")
        || Stream.of("atomic_", "__atomic_", "__sync_", "memory_order_", "pthread_")
            .anyMatch(code.text(at)::startsWith);
  }
}
