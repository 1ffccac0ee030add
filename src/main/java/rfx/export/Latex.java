package rfx.export;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.export.deck.Typography;
import rfx.figure.Face;
import rfx.figure.Ink;
import rfx.figure.Text;

/** Users' text as LaTeX that plain pdflatex sets as typed, with no package beyond amssymb. */
final class Latex {
  /** OT1 text fonts lack these or bend them, but the typewriter font has all of ASCII. */
  private static final String FROM_TYPEWRITER = "\\{}_^~\"`|<>";

  private static final Map<String, String> COMMANDS =
      Html.read(Latex.class, "letters.txt")
          .lines()
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .map(line -> line.split(" ", 2))
          .collect(Collectors.toMap(words -> words[0], words -> words[1]));

  private static final String ARROW =
      "\\smash{$\\xrightarrow{\\raisebox{-.2ex}{\\scalebox{.7}{%s}}}$}";

  private final Glyphs glyphs = new Glyphs();

  List<String> notices() {
    return glyphs.notices("pdflatex", "its code point");
  }

  /** For text mode. */
  String text(String text) {
    StringBuilder out = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .forEach(letter -> out.append(letter(letter)));
    return out.toString().replace("--", "-{}-").replace("--", "-{}-").replace("''", "'{}'");
  }

  /** For text mode in Beamer, with relations in their colours. */
  String sentence(Sentence sentence) {
    return sentence.parts().stream()
        .filter(part -> !part.text().isEmpty())
        .map(this::part)
        .collect(Collectors.joining());
  }

  private String part(Sentence.Part part) {
    String set = text(Typography.textOf(part));
    String coloured = "\\textcolor{" + TikzPicture.colour(Typography.inkOf(part, Ink.TEXT)) + "}";
    if (part instanceof Sentence.RelationName name) {
      return coloured + "{" + (name.arrow() ? ARROW.formatted(text(name.name())) : set) + "}";
    }
    if (Typography.isName(part)) {
      return Typography.formula(part, 1)
          .map(name -> "$" + math(name) + "$")
          .orElse("\\textit{" + set + "}");
    }
    for (Sentence.Style style : part.styles()) {
      String command =
          switch (style) {
            case CODE, LINK -> "\\texttt";
            case EMPHASIS -> "\\textsl";
            case STRONG -> coloured;
            case SUB -> "\\textsubscript";
            case SUPER -> "\\textsuperscript";
          };
      set = command + "{" + set + "}";
    }
    return set;
  }

  /** For math mode. */
  String math(Text label) {
    StringBuilder out = new StringBuilder();
    Text.Level previous = Text.Level.BASE;
    for (Text.Run run : label.runs()) {
      String set = math(run);
      boolean repeats = previous == run.level() || out.isEmpty();
      out.append(
          switch (run.level()) {
            case BASE -> set;
            case SUB -> (repeats ? "{}" : "") + "_{" + set + "}";
            case SUPER, ABOVE -> (repeats ? "{}" : "") + "^{" + set + "}";
          });
      previous = run.level();
    }
    return out.toString();
  }

  private String math(Text.Run run) {
    String text = run.text();
    if (run.face() == Face.ITALIC && text.matches("[A-Za-z]+")) {
      return text.length() == 1 ? text : "\\mathit{" + text + "}";
    }
    String family = run.face() == Face.MONO ? "tt" : run.face() == Face.SANS ? "sf" : "rm";
    if (text.matches("[A-Za-z]+") && !family.equals("rm")) {
      return "\\math" + family + "{" + text + "}";
    }
    return switch (text) {
      case ": " -> "{:}\\;";
      case "=" -> "{=}";
      case "′" -> "\\prime";
      default -> text.matches("[0-9()]+") ? text : "\\text" + family + "{" + spaced(run) + "}";
    };
  }

  /** A figure's spaces are narrower than TeX's, and its boxes were measured with them. */
  private String spaced(Text.Run run) {
    String space = run.face() == Face.MONO ? "\\ " : "\\kern.25em ";
    return Arrays.stream(run.text().split(" ", -1))
        .map(this::text)
        .collect(Collectors.joining(space));
  }

  private String letter(int letter) {
    if (FROM_TYPEWRITER.indexOf(letter) >= 0) {
      return "\\texttt{\\char" + letter + "}";
    }
    if ("#$%&".indexOf(letter) >= 0) {
      return "\\" + (char) letter;
    }
    if (letter == '['
        || letter == ']'
        || letter == '*') { // They could be read as options of a command.
      return "{" + (char) letter + "}";
    }
    if (letter >= ' ' && letter < 0x7F) {
      return Character.toString(letter);
    }
    if (letter == '\t' || letter == '\u00A0') {
      return "~";
    }
    int lowered = Wording.SUBSCRIPTS.indexOf(letter);
    int raised = Wording.SUPERSCRIPTS.indexOf(letter);
    if (lowered >= 0 || raised >= 0) {
      return (lowered >= 0 ? "\\textsubscript{" + lowered : "\\textsuperscript{" + raised) + "}";
    }
    String command = COMMANDS.get(Character.toString(letter));
    return command != null ? command : accented(letter);
  }

  private String accented(int letter) {
    String parts = Normalizer.normalize(Character.toString(letter), Normalizer.Form.NFD);
    String accent =
        parts.length() == 2 && parts.charAt(0) < 0x7F ? COMMANDS.get("◌" + parts.charAt(1)) : null;
    if (accent != null) {
      return accent + "{" + (parts.charAt(0) == 'i' ? "\\i" : parts.substring(0, 1)) + "}";
    }
    glyphs.noteMissing(letter);
    return String.format("{\\tiny\\ttfamily U+%04X}", letter);
  }
}
