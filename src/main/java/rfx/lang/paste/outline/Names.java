package rfx.lang.paste.outline;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import rfx.lang.minic.syntax.Words;

/** What some code does with each name, as far as its words show without parsing it. */
public final class Names {
  public static final String ASSIGNS = "=|:=|←|<-";
  public static final String UPDATES = "+=|-=|*=|/=|%=|&=|^=|++|--";
  private static final String WRITING_METHOD =
      "store|swap|exchange|fetch_*|compare_*|test_and_set|clear";
  public static final String ATOMIC_METHOD =
      WRITING_METHOD + "|load|wait|test|notify_one|notify_all";
  private static final String NO_TYPE =
      "return|else|do|goto|new|delete|case|throw|then|not|and|or|if|while|until|in|as|move|print|assert|await|match|sizeof";

  /** A way to use a name. */
  public enum Use {
    DECLARED,
    /** It is declared in the head of a for loop. */
    COUNTS,
    CALLED,
    /** A method or a function of the standard's atomics works on it. */
    ATOMIC,
    /** One of gcc's builtins works on it. */
    BUILTIN,
    /** It has the methods of an {@code atomic_flag}. */
    FLAG,
    LOCKED,
    /** It is given true or false. */
    BOOLEAN,
    /** An operator changes it. */
    ASSIGNED,
    /** It is given something other than a constant. */
    COMPUTED,
    /** It is changed in any way. */
    WRITTEN,
    /** It is mentioned before anything is assigned to it. */
    READ_FIRST,
    /** It is mentioned with no method after it and no {@code &} before it. */
    PLAIN
  }

  private final Words code;
  private final Map<String, Set<Use>> uses = new LinkedHashMap<>();

  public Names(Words code) {
    this.code = code;
    for (int at = 0; at < code.size(); at++) {
      if (isVariable(code, at)) {
        addIf(!mentions(code.text(at)) && !code.is(at + 1, ASSIGNS), at, Use.READ_FIRST);
        addIf(isPlain(code, at), at, Use.PLAIN);
        noteDeclaration(at);
        noteAssignment(at);
        noteOperation(at);
      }
    }
  }

  /** Whether a name stands by itself: it is no member, and no part of a path. */
  public static boolean isVariable(Words code, int at) {
    return code.isName(at) && !code.is(at - 1, ".|->|::") && !code.is(at + 1, "::");
  }

  /** See {@link Use#PLAIN}. */
  public static boolean isPlain(Words code, int at) {
    return isVariable(code, at) && !code.is(at + 1, ".") && !code.is(at - 1, "&");
  }

  /** In the order of their first mention. */
  public Set<String> all() {
    return uses.keySet();
  }

  public boolean mentions(String name) {
    return uses.containsKey(name);
  }

  public boolean has(String name, Use use) {
    return uses.getOrDefault(name, Set.of()).contains(use);
  }

  public boolean declares(String name) {
    return has(name, Use.DECLARED);
  }

  /** The name counts as mentioned either way. */
  private void addIf(boolean holds, int at, Use... ways) {
    Set<Use> known = uses.computeIfAbsent(code.text(at), key -> EnumSet.noneOf(Use.class));
    known.addAll(holds ? List.of(ways) : List.of());
  }

  private void noteDeclaration(int first) {
    boolean declared = isDeclarator(code, first);
    addIf(declared, first, Use.DECLARED);
    addIf(declared && (code.is(first - 1, "for") || code.is(first - 3, "for")), first, Use.COUNTS);
    addIf(!declared && code.is(first + 1, "(") && !code.is(first, "let"), first, Use.CALLED);
    for (int at = first + 1; declared && !endsDeclaration(at); at = code.closing(at) + 1) {
      if (code.is(at, ", <name>", ", *|& <name>")) {
        addIf(true, code.isName(at + 1) ? at + 1 : at + 2, Use.DECLARED);
      }
    }
    if (!declared && code.is(first, "let")) {
      IntStream.range(first + 1, code.find(first, "=|:|;"))
          .filter(code::isName)
          .forEach(name -> addIf(true, name, Use.DECLARED));
    }
  }

  private boolean endsDeclaration(int at) {
    return at >= code.size()
        || code.is(at, ";|)|}")
        || (code.startsLine(at) && code.startsStatement(at));
  }

  private void noteAssignment(int at) {
    if (code.is(at - 3, "let|mut|static|const|ref <any> :")) {
      return; // It is a type.
    }
    if (code.is(at + 1, ASSIGNS) && !code.is(at - 1, "*")) {
      addIf(true, at, Use.ASSIGNED);
      noteWrite(at, at + 2);
    } else if (code.is(at + 1, UPDATES, "|=") || (code.is(at - 1, "++|--") && code.touches(at))) {
      addIf(true, at, Use.ASSIGNED, Use.WRITTEN, Use.COMPUTED);
    }
  }

  private void noteWrite(int name, int value) {
    boolean number =
        code.is(value, "<number>") && (code.is(value + 1, ";|,|)") || code.startsLine(value + 1));
    addIf(true, name, Use.WRITTEN);
    addIf(!number, name, code.is(value, "true|false") ? Use.BOOLEAN : Use.COMPUTED);
  }

  private void noteOperation(int at) {
    Words method = code.is(at + 1, ". <any> (") ? code.part(at + 2, at + 3) : Words.NONE;
    Words function = code.is(at - 2, "( &") ? code.part(at - 3, at - 2) : Words.NONE;
    addIf(method.has(ATOMIC_METHOD) || function.has("atomic_*"), at, Use.ATOMIC);
    addIf(function.has("__atomic_*|__sync_*"), at, Use.BUILTIN);
    addIf(method.has("lock|unlock|try_lock") || isGuarded(at), at, Use.LOCKED);
    addIf(method.has("test_and_set") || function.has("atomic_flag*"), at, Use.FLAG);
    if (method.has(WRITING_METHOD) || (!function.isEmpty() && !function.text(0).contains("load"))) {
      noteWrite(at, method.isEmpty() ? at + 2 : at + 4);
    }
  }

  /** As in {@code lock_guard<mutex> guard(name)}. */
  private boolean isGuarded(int at) {
    return code.is(at - 1, "(|{")
        && isDeclarator(code, at - 2)
        && code.part(at - 9, at).has("lock_guard|unique_lock|scoped_lock");
  }

  /** Whether a name follows a type, or one of the words with which Rust declares. */
  static boolean isDeclarator(Words code, int at) {
    if (!code.isNameOnSameLine(at)) {
      return false;
    }
    if (code.is(at - 1, "define|for|fn|struct|class|enum", "(|, <name> :")) {
      return true;
    }
    if (!code.is(at + 1, "=|;|,|(|{|[|)|:") && !code.startsLine(at + 1)) {
      return false;
    }
    int type = at - 1;
    while (code.is(type, "*|&|&&")) {
      type--;
    }
    int open = code.opening(type);
    boolean multiplies =
        type < at - 1 && !code.startsStatement(type) && !code.is(type - 1, "<name>|::|(|,");
    return switch (code.text(type)) {
      case ">" -> code.part(type - 8, type).has("<");
      case ")" -> code.is(open - 1, "_Atomic|decltype|typeof");
      case "}" -> code.part(open - 2, open).has("struct|class|union");
      default -> code.isName(type) && !code.is(type, NO_TYPE) && !multiplies;
    };
  }
}
