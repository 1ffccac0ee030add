package rfx.lang.paste.complete;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rfx.lang.minic.syntax.Token;
import rfx.lang.paste.text.Pasted;
import rfx.program.Knob.Splice;
import rfx.program.SourceFile;
import rfx.program.Span;

/**
 * A program's text, made of pasted words and of invented ones, that knows where each character came
 * from. Pasted words keep their line wherever their order allows it.
 */
final class MappedText {
  private final SourceFile pasted;
  private final StringBuilder text = new StringBuilder();

  /** For each character, its offset in the paste; for an invented one, the place it stands for. */
  private final List<Integer> origins = new ArrayList<>();

  private final BitSet invented = new BitSet();
  private int line = 1;
  private int position;

  MappedText(SourceFile pasted) {
    this.pasted = pasted;
  }

  int length() {
    return text.length();
  }

  void invent(String more) {
    invented.set(length(), length() + more.length());
    origins.addAll(Collections.nCopies(more.length(), position));
    text.append(more);
    line += (int) more.chars().filter(c -> c == '\n').count();
  }

  /** Says which place the text that is invented next stands for. */
  void moveTo(int offset) {
    position = offset;
  }

  void copy(Token word) {
    int wanted = word.span().line();
    int lineStart = pasted.startOf(wanted);
    if (line < wanted || word.start() < position || position < lineStart) {
      invent(line == wanted ? " " : "\n".repeat(Math.max(1, wanted - line)));
      position = lineStart;
    }
    // A path that Members made becomes one name, of the same length.
    String name = word.isWord() ? word.text().replace('.', '_') : word.text();
    text.append(Pasted.blank(pasted.text().substring(position, word.start())))
        .append(name)
        .append(" ".repeat(word.end() - word.start() - name.length()));
    IntStream.range(position, word.end()).forEach(origins::add);
    position = word.end();
  }

  SourceFile build() {
    return new SourceFile(pasted.name(), text.toString());
  }

  boolean isInvented(int offset) {
    return offset >= length() || invented.get(offset);
  }

  private int originOf(int offset) {
    return offset < length() ? origins.get(offset) : position;
  }

  /** The pasted text that a span of the built text stands for. */
  Span toPasted(Span span) {
    int start = originOf(span.start());
    int last = span.end() - 1;
    int end = last < span.start() ? start : originOf(last) + (isInvented(last) ? 0 : 1);
    return pasted.span(start, isInvented(span.start()) ? start : Math.max(start, end));
  }

  /** The same edit of the paste, unless it would change invented text. */
  Optional<Splice> toPasted(Splice edit) {
    int length = edit.end() - edit.start();
    boolean follows = length == 0 && edit.start() > 0 && isInvented(edit.start());
    int first = follows ? edit.start() - 1 : edit.start();
    if (isInvented(first) || !invented.get(first, Math.max(first, edit.end())).isEmpty()) {
      return Optional.empty();
    }
    int start = originOf(first) + (follows ? 1 : 0);
    return Optional.of(new Splice(start, start + length, edit.text()));
  }
}
