package rfx.lang.minic.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.minic.syntax.CType.Kind;
import rfx.program.Scalar;

/** Parses the names of integer types, atomics and mutexes. */
public final class TypeParser {
  private static final String QUALIFIERS =
      "const|volatile|static|register|constexpr|signed|restrict|extern|inline|_Atomic";
  private static final String[] MUTEXES = {"mtx_t", "pthread_mutex_t", "mutex"};
  private static final Pattern NAME =
      Pattern.compile(
          "(?:atomic_)?(?:(_?[bB]ool|boolean|(?<=_)flag)|u?(?:char|short|int|l?long)|schar|unsigned"
              + "|void|auto|_{0,2}u?int(?:_least|_fast)?(8|16|32|64|128|ptr|max)(?:_t)?"
              + "|(s?size_t|ptrdiff_t|atomic(?:64|_long)_t)|atomic_t|spinlock_t|srcu_struct)");

  private TypeParser() {}

  public static boolean startsAt(Tokens tokens, int ahead) {
    Words words = tokens.ahead();
    int at = words.is(ahead, "std ::") ? ahead + 2 : ahead;
    return words.is(at, QUALIFIERS, "atomic <|<name>", "struct srcu_struct")
        || (words.is(at, MUTEXES) && words.is(at + 1, "*|&|<name>"))
        || NAME.matcher(words.text(at)).matches();
  }

  /** Reads a type with its stars. */
  public static CType whole(Tokens tokens) {
    return withStars(tokens, base(tokens));
  }

  /** Reads a type without its stars. */
  public static CType base(Tokens tokens) {
    if (!startsAt(tokens, 0) && !(tokens.at("(") && startsAt(tokens, 1))) {
      throw tokens.expected("a type such as int or atomic_int");
    }
    CType type = CType.INT;
    boolean named = false;
    while (startsAt(tokens, 0) || (!named && tokens.at("(") && startsAt(tokens, 1))) {
      if (named && tokens.at(MUTEXES)) {
        break;
      }
      Token word = tokens.take();
      if (word.is("std")) {
        tokens.take();
      } else if (word.is("(") || (word.is("atomic") && tokens.skip("<"))) {
        CType inner = tokens.nested(() -> whole(tokens));
        tokens.expect(word.is("(") ? ")" : ">", "after the type");
        type = word.is("atomic") || type.kind() == Kind.ATOMIC ? inner.as(Kind.ATOMIC) : inner;
        named = true;
      } else {
        type = modified(type, word);
        named |= NAME.matcher(word.text()).matches() || word.is(MUTEXES);
      }
    }
    return type;
  }

  private static CType modified(CType type, Token token) {
    String word = token.text();
    if (token.is(MUTEXES) || token.is("auto", "void")) {
      return type.as(token.is(MUTEXES) ? Kind.MUTEX : Kind.OPEN);
    }
    Kind kind = word.startsWith("atomic") || word.equals("_Atomic") ? Kind.ATOMIC : type.kind();
    Matcher name = NAME.matcher(word);
    if (!name.matches()) {
      return type.as(kind);
    }
    if (name.group(1) != null) {
      return new CType(Scalar.BOOL, kind, type.stars());
    }
    String core = word.replaceFirst("^(atomic_|__)", "");
    int bytes = type.base().size();
    if (name.group(2) != null) {
      bytes = name.group(2).length() == 3 ? 8 : Integer.parseInt(name.group(2)) / 8;
    } else if (name.group(3) != null || core.endsWith("long")) {
      bytes = 8;
    } else if (core.endsWith("char") || core.endsWith("short")) {
      bytes = core.endsWith("char") ? 1 : 2;
    }
    boolean signed = type.base().isSigned() && !core.startsWith("u") && !core.equals("size_t");
    return new CType(Scalar.integer(bytes, signed), kind, type.stars());
  }

  public static CType withStars(Tokens tokens, CType base) {
    CType type = base;
    while (tokens.at("*", "const", "volatile", "restrict", "_Atomic")) {
      Token word = tokens.take();
      type = word.is("*") ? type.pointer() : word.is("_Atomic") ? type.as(Kind.ATOMIC) : type;
    }
    return type;
  }
}
