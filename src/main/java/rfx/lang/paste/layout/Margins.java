package rfx.lang.paste.layout;

import java.util.function.Consumer;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.text.Stretch;

/** Takes off what stands round a statement on its line: labels, remarks and a full stop. */
final class Margins {
  private Margins() {}

  /** A line or a cell without them. A remark in words is passed on. */
  static Stretch trimmed(Stretch line, Consumer<Stretch> remarks) {
    Words words = line.words();
    if (Shape.isRemark(words) && !words.mentions("work|something|stuff|code|section")) {
      remarks.accept(line);
      return line.part(0, 0);
    }
    int first = lengthOfLabel(words);
    int end = words.size();
    if (words.last().is(".") && end > 1 && words.canEndStatement(end - 2)) {
      end--;
    }
    int open = words.opening(end - 1);
    int arrow = words.where("<- -|--").filter(at -> words.touches(at + 1)).findFirst().orElse(0);
    boolean bracketed = open > first && standsApart(words, open);
    if (arrow > first || (bracketed && Shape.isRemark(words.part(open, end)))) {
      end = arrow > first ? arrow : open;
      remarks.accept(line.from(words.get(end).start()));
    } else if (bracketed && isLabel(words, open)) {
      end = open;
    }
    Stretch rest = first == 0 ? line : line.from(words.get(first).start());
    return end == words.size() ? rest : rest.upTo(words.get(end - 1).end());
  }

  /** As in {@code (a)}, {@code (2)} and {@code [L1]}. */
  private static boolean isLabel(Words words, int open) {
    String label = words.is(open, "(") ? "\\d{1,2}|[a-zA-Z]\\d?" : "[A-Z]?\\d{1,2}";
    return words.closing(open) == open + 2 && words.text(open + 1).matches(label);
  }

  /** Whether a bracket follows a whole statement, and is no call's. */
  private static boolean standsApart(Words words, int open) {
    int space = words.get(open).start() - words.get(open - 1).end();
    return words.is(open - 1, ";|} (|[")
        || (words.is(open, "(|[")
            && words.canEndStatement(open - 1)
            && !words.is(open - 1, "if|while|until|assert|print|return")
            && space > (words.isName(open - 1) && !words.is(open - 2, "=|:=") ? 1 : 0));
  }

  /** The tokens in a label such as {@code (a)}, {@code 1.} or {@code [1]}, or in a bullet. */
  private static int lengthOfLabel(Words words) {
    if (words.is(0, "(|[ <any> <any> <name>|[|*") && isLabel(words, 0)) {
      return 3;
    }
    boolean bullet =
        words.is(0, "-|• <name>")
            && !words.touches(1)
            && (words.is(2, "=|:=|.|(") || words.size() == 2);
    return words.is(0, "<number> .|) <name>")
        ? 2
        : bullet || words.is(0, "<number> <name>") ? 1 : 0;
  }
}
