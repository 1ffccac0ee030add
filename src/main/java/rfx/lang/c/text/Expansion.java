package rfx.lang.c.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import rfx.lang.ReadOptions;
import rfx.lang.syntax.Grammar;
import rfx.lang.syntax.Node;
import rfx.program.SourceFile;
import rfx.program.Span;

/** A program after preprocessing, as one text that knows where each of its tokens came from. */
public final class Expansion implements Node.Origin {
  /** An alignas or its like: where the next token starts, and the type or the number in it. */
  private record Alignment(int offset, String argument) {}

  private final SourceFile main;
  private final boolean wraps;
  private final String text;
  private final String parsed;
  private final StringBuilder shown = new StringBuilder();
  private final StringBuilder disguised = new StringBuilder();
  private final List<Word> words = new ArrayList<>();
  private final List<Integer> starts = new ArrayList<>();
  private final List<Alignment> alignments = new ArrayList<>();

  public Expansion(SourceFile main, boolean cpp, ReadOptions options, Consumer<String> notices) {
    this.main = main;
    Preprocessing preprocessing = new Preprocessing(cpp, options, notices);
    new Respelling(preprocessing.run(main), cpp, this, notices).run();
    wraps = preprocessing.wraps();
    text = shown.toString();
    parsed = disguised.toString();
  }

  /** Notes an alignas, which the grammar does not see. */
  void align(List<Word> argument) {
    List<String> texts = argument.stream().map(word -> Respelling.renamed(word.text())).toList();
    alignments.add(new Alignment(shown.length(), String.join(" ", texts)));
  }

  void add(Word word) {
    add(word, word.text());
  }

  void add(Word word, String forParser) {
    words.add(word);
    starts.add(shown.length());
    char gap = word.is(";") ? '\n' : ' ';
    shown.append(word.text()).append(gap);
    disguised.append(forParser).append(gap);
    if (shown.length() > Grammar.LONGEST_TEXT) {
      throw word.error(
          "a program may expand to %,d characters, and here it passes that; cut it down"
              .formatted(Grammar.LONGEST_TEXT));
    }
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public String parsed() {
    return parsed;
  }

  /** Whether signed arithmetic wraps round, as under gcc's -fwrapv. */
  public boolean wraps() {
    return wraps;
  }

  /**
   * The alignments of a struct: those before its opening brace, and right after its closing one.
   */
  public static List<String> alignmentsOf(Node specifier) {
    int brace = specifier.get("body").start();
    return alignments(
        specifier, at -> (at > specifier.start() && at <= brace) || at == specifier.end() + 1);
  }

  /**
   * The alignments in a declaration, but for those of a struct that it defines. Given one of its
   * declarators, it also leaves out those of the others.
   */
  public static List<String> alignmentsOf(Node declaration, @Nullable Node own) {
    Node type = declaration.get("type");
    IntPredicate ofStruct =
        at -> type.find("body") != null && at > type.start() && at <= type.end() + 1;
    IntPredicate applies =
        at ->
            own == null
                || at <= declaration.get("declarator").start()
                || (at >= own.start() && at <= own.end() + 1);
    return alignments(
        declaration,
        at ->
            at >= declaration.start()
                && at < declaration.end()
                && !ofStruct.test(at)
                && applies.test(at));
  }

  private static List<String> alignments(Node node, IntPredicate offsets) {
    return node.origin() instanceof Expansion whole && !whole.alignments.isEmpty()
        ? whole.alignments.stream()
            .filter(each -> offsets.test(each.offset()))
            .map(Alignment::argument)
            .toList()
        : List.of();
  }

  @Override
  public Span span(int start, int end) {
    if (words.isEmpty()) {
      return main.span(0, 0);
    }
    return Word.covering(
        words.get(indexAt(start)).site(), words.get(indexAt(Math.max(start, end - 1))).site());
  }

  private int indexAt(int offset) {
    int found = Collections.binarySearch(starts, offset);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** The user's text that stands for this node and nothing else, if there is one. */
  public @Nullable Span replaceable(Node node) {
    if (node.origin() != this) {
      return null;
    }
    int first = indexAt(node.start());
    int last = indexAt(node.end() - 1);
    Span span = node.span();
    boolean alone =
        (first == 0 || !overlap(words.get(first - 1).site(), span))
            && (last + 1 == words.size() || !overlap(words.get(last + 1).site(), span));
    boolean direct = isDirect(first) && isDirect(last);
    return isEditable(span) && (alone || direct) ? span : null;
  }

  /** Where a node's last token stands in the user's text, be it in a macro's definition. */
  public @Nullable Span lastToken(Node node) {
    Span written =
        node.origin() == this ? words.get(indexAt(node.end() - 1)).written() : Span.LIBRARY;
    return isEditable(written) ? written : null;
  }

  /** Whether text can go in front of a node, and end up just there. */
  public boolean startsInPlace(Node node) {
    if (node.origin() != this) {
      return false;
    }
    int first = indexAt(node.start());
    Span site = words.get(first).site();
    Span before = first == 0 ? Span.LIBRARY : words.get(first - 1).site();
    return isEditable(site)
        && (before.file() != site.file() || before.end() <= site.start())
        && !overlap(before, node.span());
  }

  private boolean isEditable(Span span) {
    return span.file() == main || !span.file().label().isEmpty();
  }

  private boolean isDirect(int index) {
    return words.get(index).site().equals(words.get(index).written());
  }

  private static boolean overlap(Span a, Span b) {
    return a.file() == b.file() && a.start() < b.end() && b.start() < a.end();
  }
}
