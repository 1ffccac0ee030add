package rfx.lang.paste.outline;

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
    // C would take x <- 1 for a comparison.
    if (code.has(":=|←|≔") || code.where("<-").anyMatch(at -> code.startsStatement(at - 1))) {
      return PSEUDO_CODE;
    }
    boolean cpp = isCpp(code);
    if (code.has("fn|let|impl") || (!cpp && isRust(code))) {
      return RUST;
    }
    if (!cpp && !isC(code)) {
      return PSEUDO_CODE;
    }
    return cpp || code.has("::", ". <any> (") ? CPP : C;
  }

  private static boolean isRust(Words code) {
    return code.has("Ordering|Relaxed|Acquire|Release|AcqRel|SeqCst|unsafe", "static|mut <any> :")
        || code.has("thread <any> spawn|scope", "spawn <any> move", "spawn <any> ||")
        || code.where("<name> ! (").anyMatch(at -> code.touches(at + 1));
  }

  private static boolean isCpp(Words code) {
    return code.has(
            "auto|class|template|nullptr|constexpr|namespace|cout", "atomic <", "atomic_* &")
        || code.has("lock_guard|unique_lock|scoped_lock|memory_order|jthread")
        || code.where("new|delete|thread|mutex").anyMatch(at -> code.isNameOnSameLine(at + 1))
        || code.where("= <name> {").anyMatch(at -> isStructOfC(code, code.text(at + 1)));
  }

  /** Rust puts no semicolons between a struct's members. */
  private static boolean isStructOfC(Words code, String name) {
    return code.where("struct")
        .anyMatch(at -> code.is(at + 1, name) && code.inside(at + 2).has(";"));
  }

  private static boolean isC(Words code) {
    return code.has("std|int|bool|void|long|unsigned|char|struct|_Atomic")
        || code.has("atomic_*|__atomic_*|__sync_*|memory_order_*|pthread_*")
        || code.any(at -> code.text(at).endsWith("_t"));
  }
}
