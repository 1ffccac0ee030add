package rfx.format;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import rfx.format.foreign.NetworkX;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.lang.Language;
import rfx.lang.Languages;

/** The formats that rfx reads, told apart by content. */
public enum FileKind {
  RFX,
  HERD_DOT,
  GENMC,
  DOT,
  GRAPHML,
  JSON,
  LITMUS,
  /** A memory model. */
  CAT,
  /** A whole program or a fragment, in any {@link Language}. */
  PROGRAM,
  LESSON,
  /** An input of the triangle gadget. */
  UNDIRECTED;

  private static final Pattern LESSON_START =
      Pattern.compile("(?i)lesson[\\s\\p{Z}:]+\\d+[\\s\\p{Z}]*(#.*)?");
  private static final String CAT_LINE =
      "(?m)^[ \\t]*(?:(?:acyclic|irreflexive)[ (]|include \"[^\"\\n]*\\.cat\")";
  private static final String UNDIRECTED_NAME =
      ".*\\.(edges|edgelist|el|csv|tsv|dimacs|col|g6|s6|graph6|sparse6|gml|gexf)";
  private static final Pattern RFX_HEADER = Pattern.compile("(?i)rfx[\\s\\p{Z}:]+\\d.*");

  /** A line that no fragment has: a read with its writer, or a write with no value. */
  private static final String RFX_EVENT =
      "(?im)^[ \\t]*+(?:[^\\s:]++[ \\t]*+:[ \\t]*+)?(?:(?:R|RMW)\\([^()\\n]*+\\)[^<\\n]*+<-|W\\([^(),\\n]*+\\)[ \\t]*+$)";

  private static final Pattern RFX_START =
      Pattern.compile(
          "(?i)(rfx|title|note|thread)[\\s\\p{Z}:].*|(?:\\S+\\s*:\\s*)?(W|R|RMW|F)\\s*\\(.*");

  public static FileKind of(Source source) throws InputException {
    String head = source.head();
    String name = source.name().toLowerCase(Locale.ROOT);
    String first =
        head.lines()
            .map(line -> line.replaceFirst("^[\\s\\p{Z}\\uFEFF]+", ""))
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .findFirst()
            .orElse("");
    // A graph's title, notes and comments may quote code in any language.
    if (RFX_HEADER.matcher(first).matches()
        || (RFX_START.matcher(first).matches()
            && (name.endsWith(".rfx") || has(head, RFX_EVENT)))) {
      return RFX;
    }
    boolean namedUndirected = name.matches(UNDIRECTED_NAME);
    if (name.endsWith(".lesson") || (!namedUndirected && LESSON_START.matcher(first).matches())) {
      return LESSON;
    }
    if (name.endsWith(".cat")
        || (!name.contains(".") && !RFX_START.matcher(first).matches() && has(head, CAT_LINE))) {
      return CAT;
    }
    Optional<Language> language = Languages.of(source.name(), head);
    if (RFX_START.matcher(first).matches() && language.isEmpty()) {
      return RFX;
    }
    if (namedUndirected
        || NetworkX.isAdjacencyList(name, head)
        || has(
            head, "(?i)\\A\\s*(graph\\s*\\[|\\*(vertices|network)\\s|>>(graph|sparse)6<<)|<gexf\\b")
        || (first.startsWith("{")
            && has(head, "\"(multigraph|links)\"\\s*:")
            && !has(head, "\"op\"\\s*:"))
        || has(head, "(?m)^p (edge|col) \\d+ \\d+")) {
      return UNDIRECTED;
    }
    if (has(
        head,
        "(?m)^\\s*<-?\\d+, *\\d+> |GenMC v\\d.*\\(LLVM|^GenMC v|^\\s*\"\\(\\d+, \\d+\\)\" \\[label=<")) {
      return GENMC;
    }
    if (has(head, "(?im)^\\s*(strict\\s+)?digraph\\b")) {
      return has(head, "\\beiid\\d|/\\* legend \\*/") ? HERD_DOT : DOT;
    }
    if (has(head, "(?im)^\\s*(strict\\s+)?graph\\b[^;]*?\\{")) {
      return UNDIRECTED;
    }
    if (first.startsWith("<")) {
      return has(head, "edgedefault\\s*=\\s*.undirected") ? UNDIRECTED : GRAPHML;
    }
    if (language.isPresent()) {
      return language.get() == Language.LITMUS ? LITMUS : PROGRAM;
    }
    return first.startsWith("{") ? JSON : RFX;
  }

  static boolean has(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).find();
  }
}
