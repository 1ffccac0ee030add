package rfx.lang.rust.parse;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.rust.ast.Expr;
import rfx.lang.rust.ast.Path;
import rfx.lang.rust.ast.Unsupported;
import rfx.program.Span;

/** Reads the format string of {@code println!} and its like. */
final class Formats {
  private static final Pattern PLACE =
      Pattern.compile(
          "\\{\\{|}}|\\{\\s*(?<name>[\\p{L}\\w]*)\\s*(?::(?:(?<fill>.)?(?<align>[<^>]))?(?<flags>\\+?#?(?:0(?!\\$))?)"
              + "(?<width>\\w+\\$|\\d+)?(?:\\.(?<precision>\\w+\\$|\\d+|\\*))?(?<kind>[?xXbop]?))?\\s*}|[{}]");

  private final List<Expr> arguments = new ArrayList<>();
  private final Map<String, Integer> named = new HashMap<>();
  private final Span span;
  private final int mark;
  private int next;

  private Formats(Span span, int mark) {
    this.span = span;
    this.mark = mark;
  }

  /** The mark is that of the string, whose names are variables. */
  static Expr.Format read(boolean prints, List<Expr> given, boolean endsLine, int mark) {
    Expr first = given.isEmpty() ? new Expr(Span.LIBRARY, new Expr.Text("")) : given.get(0);
    if (!(first.form() instanceof Expr.Text format)) {
      throw new Unsupported("a format must start with a string in quotes");
    }
    Formats formats = new Formats(first.span(), mark);
    given.stream().skip(1).forEach(formats::add);
    List<Expr.Piece> pieces = formats.pieces(format.value() + (endsLine ? "\n" : ""));
    return new Expr.Format(prints, formats.arguments, pieces);
  }

  private void add(Expr argument) {
    if (argument.form() instanceof Expr.Assign assign
        && assign.place().form() instanceof Expr.Name name) {
      named.put(name.path().toString(), arguments.size());
      arguments.add(assign.value());
    } else {
      arguments.add(argument);
    }
  }

  private List<Expr.Piece> pieces(String format) {
    List<Expr.Piece> pieces = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    Matcher place = PLACE.matcher(format);
    while (place.find()) {
      if (place.group().length() == 1) {
        throw new Unsupported(
            "rfx cannot read this format; it knows {}, {:?}, {:x}, {:b}, {:o}, widths and precisions");
      }
      place.appendReplacement(text, place.group("name") == null ? place.group().substring(1) : "");
      if (place.group("name") != null) {
        pieces.add(piece(text.toString(), place));
        text.setLength(0);
      }
    }
    if (!place.appendTail(text).isEmpty()) {
      pieces.add(new Expr.Piece(text.toString(), NONE, "", ' ', "", NONE, NONE));
    }
    return pieces;
  }

  private Expr.Piece piece(String text, Matcher place) {
    int precision = count(part(place, "precision"));
    int argument = argument(part(place, "name"));
    String trait =
        switch (part(place, "kind")) {
          case "?" -> "Debug";
          case "x" -> "LowerHex";
          case "X" -> "UpperHex";
          case "b" -> "Binary";
          case "o" -> "Octal";
          case "p" -> "Pointer";
          default -> "Display";
        };
    int fill = (part(place, "fill") + " ").codePointAt(0);
    String flags = part(place, "align") + part(place, "flags");
    return new Expr.Piece(
        text, argument, trait, fill, flags, count(part(place, "width")), precision);
  }

  private static String part(Matcher place, String name) {
    return Objects.requireNonNullElse(place.group(name), "");
  }

  private int count(String written) {
    if (written.isEmpty()) {
      return NONE;
    } else if (written.endsWith("$") || written.equals("*")) {
      return argument(written.substring(0, written.length() - 1));
    }
    arguments.add(new Expr(span, new Expr.Literal("usize", numberOf(written))));
    return arguments.size() - 1;
  }

  private static int numberOf(String digits) {
    if (!digits.matches("\\d{1,4}")) {
      throw new Unsupported("a number in a format may have four digits");
    }
    return Integer.parseInt(digits);
  }

  private int argument(String name) {
    if (name.isEmpty() || Character.isDigit(name.charAt(0))) {
      int index = name.isEmpty() ? next++ : numberOf(name);
      if (index >= arguments.size()) {
        throw new Unsupported("this format has more places than arguments; add one");
      }
      return index;
    }
    return named.computeIfAbsent(
        name,
        key -> {
          arguments.add(new Expr(span, new Expr.Name(Path.of(name), mark, false)));
          return arguments.size() - 1;
        });
  }
}
