package rfx.lang.paste.outline;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import rfx.lang.minic.syntax.Words;

/** What some code does with each name, as far as its words show without parsing it. */
public final class Names {
  private static final Set<String> NO_TYPES =
      Set.of(
          ("return else do goto new delete case throw then not and or if while until in as move"
                  + " print assert await match sizeof")
              .split(" "));
  private static final Pattern READING_METHOD = Pattern.compile("load|wait|test|notify_(one|all)");
  private static final Pattern WRITING_METHOD =
      Pattern.compile("store|swap|exchange|(fetch|compare)_\\w+|test_and_set|clear");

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
    READ_FIRST
  }

  private final Words code;
  private final Map<String, Set<Use>> uses = new LinkedHashMap<>();

  public Names(Words code) {
    this.code = code;
    code.indices().filter(at -> isVariable(code, at)).forEach(this::note);
  }

  /** Whether a name stands by itself: it is no member, and no part of a path. */
  public static boolean isVariable(Words code, int at) {
    return code.isName(at) && !code.is(at - 1, ".", "->", "::") && !code.is(at + 1, "::");
  }

  /** Whether a name is that of a method of the atomics. */
  public static boolean isAtomicMethod(String name) {
    return READING_METHOD.matcher(name).matches() || WRITING_METHOD.matcher(name).matches();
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

  private void add(int at, Use... ways) {
    uses.computeIfAbsent(code.text(at), key -> EnumSet.noneOf(Use.class)).addAll(List.of(ways));
  }

  private void note(int at) {
    if (!mentions(code.text(at)) && !code.is(at + 1, "=", ":=", "←", "<-")) {
      add(at, Use.READ_FIRST);
    }
    add(at);
    if (isDeclarator(code, at)) {
      declare(at);
    } else if (code.is(at, "let")) {
      code.part(at + 1, code.find(at, "=", ":", ";"))
          .indices()
          .filter(ahead -> code.isName(at + 1 + ahead))
          .forEach(ahead -> add(at + 1 + ahead, Use.DECLARED));
    } else if (code.is(at + 1, "(")) {
      add(at, Use.CALLED);
    }
    noteAssignment(at);
    noteOperation(at);
  }

  /** Notes a declaration's first name, and those that follow it after commas. */
  private void declare(int first) {
    add(first, Use.DECLARED);
    if (code.is(first - 1, "for") || code.is(first - 3, "for")) {
      add(first, Use.COUNTS);
    }
    for (int at = first + 1;
        at < code.size()
            && !code.is(at, ";", ")", "}")
            && !(code.get(at).startsLine() && code.startsStatement(at));
        at = code.closing(at) + 1) {
      int name = code.is(at + 1, "*", "&") ? at + 2 : at + 1;
      if (code.is(at, ",") && code.isName(name)) {
        add(name, Use.DECLARED);
      }
    }
  }

  private void noteAssignment(int at) {
    if (code.is(at - 1, ":") && code.is(at - 3, "let", "mut", "static", "const", "ref")) {
      return; // It is a type.
    }
    if (code.is(at + 1, "=", ":=", "←", "<-") && !code.is(at - 1, "*")) {
      add(at, Use.ASSIGNED, Use.WRITTEN);
      noteValue(at, at + 2);
    } else if (code.is(at + 1, "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "++", "--")
        || (code.is(at - 1, "++", "--") && code.touches(at))) {
      add(at, Use.ASSIGNED, Use.WRITTEN, Use.COMPUTED);
    }
  }

  private void noteValue(int name, int value) {
    boolean alone = code.is(value + 1, ";", ",", ")") || code.get(value + 1).startsLine();
    if (code.is(value, "true", "false")) {
      add(name, Use.BOOLEAN);
    } else if (!(alone && code.is(value, "<number>"))) {
      add(name, Use.COMPUTED);
    }
  }

  private void noteOperation(int at) {
    String method = code.is(at + 1, ".") && code.is(at + 3, "(") ? code.text(at + 2) : "";
    String function = code.is(at - 1, "&") && code.is(at - 2, "(") ? code.text(at - 3) : "";
    if (isAtomicMethod(method) || function.startsWith("atomic_")) {
      add(at, Use.ATOMIC);
    } else if (function.startsWith("__atomic_") || function.startsWith("__sync_")) {
      add(at, Use.BUILTIN);
    } else if (List.of("lock", "unlock", "try_lock").contains(method) || isGuarded(at)) {
      add(at, Use.LOCKED);
    }
    if (method.equals("test_and_set") || function.startsWith("atomic_flag")) {
      add(at, Use.FLAG);
    }
    if (WRITING_METHOD.matcher(method).matches()
        || (!function.isEmpty() && !function.contains("load"))) {
      add(at, Use.WRITTEN);
      noteValue(at, method.isEmpty() ? at + 2 : at + 4);
    }
  }

  /** As in {@code lock_guard<mutex> guard(name)}. */
  private boolean isGuarded(int at) {
    return code.is(at - 1, "(", "{")
        && isDeclarator(code, at - 2)
        && code.part(at - 9, at).has("lock_guard", "unique_lock", "scoped_lock");
  }

  /** Whether a name follows a type, or one of the words with which Rust declares. */
  static boolean isDeclarator(Words code, int at) {
    if (!code.isNameOnSameLine(at)) {
      return false;
    }
    if (code.is(at - 1, "define", "for", "fn", "struct", "class", "enum")
        || (code.is(at + 1, ":") && code.is(at - 1, "(", ","))) {
      return true;
    }
    if (!code.is(at + 1, "=", ";", ",", "(", "{", "[", ")", ":")
        && !code.get(at + 1).startsLine()) {
      return false;
    }
    int type = at - 1;
    while (code.is(type, "*", "&", "&&")) {
      type--;
    }
    if (code.is(type, ">")) {
      return code.part(type - 8, type).has("<");
    }
    if (code.is(type, ")")) {
      return code.is(code.opening(type) - 1, "_Atomic", "decltype", "typeof");
    }
    boolean multiplies =
        type < at - 1
            && !code.startsStatement(type)
            && !code.isName(type - 1)
            && !code.is(type - 1, "::", "(", ",");
    return code.is(type, "}")
        ? code.part(code.opening(type) - 2, code.opening(type)).has("struct", "class", "union")
        : code.isName(type) && !NO_TYPES.contains(code.text(type)) && !multiplies;
  }
}
