package rfx.litmus;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An integer type of C, or a pointer to one. A single bit is {@code bool}. */
record CType(int bits, boolean signed, boolean atomic, int stars) {
  static final CType INT = new CType(32, true, false, 0);
  static final CType LONG = new CType(64, true, false, 0);

  /** {@code auto}, which takes its initialiser's type. */
  static final CType AUTO = new CType(0, true, false, 0);

  private static final Set<String> QUALIFIERS =
      Set.of("const", "volatile", "static", "register", "constexpr", "signed", "restrict");
  private static final Pattern NAME =
      Pattern.compile(
          "(?:atomic_)?(?:(_?[bB]ool|flag)|(u?(?:char|short|int|l?long)|schar|unsigned|void|auto)"
              + "|_{0,2}(u?)int(?:_least|_fast)?(8|16|32|64|128|ptr|max)(?:_t)?|(s?size_t|ptrdiff_t))");

  static boolean startsAt(Tokens tokens, int ahead) {
    String word = tokens.peek(ahead).text();
    if (word.equals("std") && tokens.peek(ahead + 1).text().equals("::")) {
      return startsAt(tokens, ahead + 2);
    }
    boolean template = word.equals("atomic") && tokens.peek(ahead + 1).text().equals("<");
    return template
        || word.equals("_Atomic")
        || QUALIFIERS.contains(word)
        || NAME.matcher(word).matches();
  }

  /** Reads a type without its stars. */
  static CType parse(Tokens tokens) {
    if (!startsAt(tokens, 0)) {
      Calls.refuseKernel(tokens.peek());
      throw tokens.expected("a type such as int or atomic_int");
    }
    CType type = INT;
    while (startsAt(tokens, 0)) {
      String word = tokens.take().text();
      if (word.equals("std")) {
        tokens.take();
      } else if ((word.equals("atomic") || word.equals("_Atomic")) && tokens.skip("<", "(")) {
        CType inner = tokens.nested(() -> parse(tokens).withStars(tokens));
        tokens.expect(word.equals("atomic") ? ">" : ")", "after the atomic's type");
        type = new CType(inner.bits, inner.signed, true, inner.stars);
      } else {
        type = type.modified(word);
      }
    }
    return type;
  }

  private CType modified(String word) {
    boolean isAtomic = atomic || word.startsWith("atomic_") || word.equals("_Atomic");
    Matcher name = NAME.matcher(word);
    if (word.equals("auto") || !name.matches()) {
      return word.equals("auto") ? AUTO : new CType(bits, signed, isAtomic, stars);
    }
    String core = word.replaceFirst("^(atomic_|__)", "");
    int width = bits;
    if (name.group(1) != null) {
      width = 1;
    } else if (name.group(4) != null) {
      width = name.group(4).length() == 3 ? 64 : Integer.parseInt(name.group(4));
    } else if (name.group(5) != null || core.endsWith("long") || core.equals("void")) {
      width = 64;
    } else if (core.endsWith("char") || core.endsWith("short")) {
      width = core.endsWith("char") ? 8 : 16;
    }
    return new CType(
        width, signed && !core.startsWith("u") && !core.equals("size_t"), isAtomic, stars);
  }

  CType withStars(Tokens tokens) {
    int more = 0;
    while (tokens.at("*", "const", "volatile", "restrict")) {
      more += tokens.take().text().equals("*") ? 1 : 0;
    }
    return bits == 0 ? this : new CType(bits, signed, atomic, stars + more);
  }

  CType pointer() {
    return new CType(bits, signed, atomic, stars + 1);
  }

  CType pointee() {
    return new CType(bits, signed, atomic, Math.max(0, stars - 1));
  }

  /** The type in which C computes with two operands. */
  CType common(CType other) {
    if (stars > 0 || other.stars > 0) {
      return stars > 0 ? this : other;
    }
    int width = Math.max(32, Math.max(bits, other.bits));
    return new CType(
        width, (signed || bits < width) && (other.signed || other.bits < width), false, 0);
  }

  /** A value converted to this type. Addresses pass unchanged, since tests keep them in ints. */
  long convert(long value) {
    if (bits == 1 && stars == 0) {
      return value == 0 ? 0 : 1;
    }
    if (stars > 0 || bits == 64 || Memory.isPointer(value)) {
      return value;
    }
    int unused = Long.SIZE - bits;
    return signed ? value << unused >> unused : value << unused >>> unused;
  }
}
