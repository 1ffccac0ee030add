package rfx.program;

import java.util.Arrays;
import rfx.graph.IntList;

/** A file that a program was read from. Two are the same only if they are one object. */
public final class SourceFile {
  private final String name;
  private final String text;
  private final String label;
  private final int[] lineStarts;

  /** A program's main file. */
  public SourceFile(String name, String text) {
    this(name, text, "");
  }

  /** Another of a program's files, with the short name that sentences give it. */
  public SourceFile(String name, String text, String label) {
    this.label = label;
    this.name = name;
    this.text = text;
    IntList starts = new IntList();
    starts.add(0);
    for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      starts.add(end + 1);
    }
    lineStarts = starts.toArray();
  }

  public String name() {
    return name;
  }

  /** Its name in sentences; empty for the main file, whose lines need none. */
  public String label() {
    return label;
  }

  /** The name without its folders, its extension and any spaces, as a test without one takes it. */
  public String stem() {
    return name.replaceAll("^.*[/\\\\]|(?<=[^/\\\\])\\.\\w+$", "").replaceAll("\\s", "-");
  }

  public String text() {
    return text;
  }

  /** The characters from one offset up to another. */
  public Span span(int start, int end) {
    return new Span(this, start, end);
  }

  /** The line, from 1, that holds an offset. */
  public int lineAt(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public int lineCount() {
    return lineStarts.length;
  }

  /** The offset at which a line, counted from 1, starts. */
  public int startOf(int line) {
    return lineStarts[line - 1];
  }

  /** All of a line but its end. */
  public Span spanOf(int line) {
    return span(startOf(line), startOf(line) + line(line).length());
  }

  /** A line without its end. */
  public String line(int line) {
    return text.substring(
        startOf(line), line < lineStarts.length ? lineStarts[line] - 1 : text.length());
  }

  @Override
  public String toString() {
    return name;
  }
}
