package rfx.lang.paste.outline;

import java.util.List;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.layout.Layout;
import rfx.program.SourceFile;

/**
 * A paste's code as what comes before its threads, the threads, and what comes after them.
 *
 * @param text the paste's, without what only stands for local work
 * @param code all of it
 * @param startsItsThreads whether the code spawns them itself
 * @param preamble definitions, and the statements that run before the threads or start them
 * @param runFirst the functions that run before the threads, or that start them
 * @param epilogue what runs when all threads have ended, after the functions that are run last
 * @param claims the assertions about the final state that are the question, and need not be run
 */
public record Outline(
    Layout layout,
    String text,
    Words code,
    Names names,
    CodeLanguage language,
    boolean startsItsThreads,
    List<Item> preamble,
    List<Item> runFirst,
    List<PastedThread> threads,
    List<Item> runLast,
    List<Item> epilogue,
    List<Item> claims) {
  /** It refuses code with fewer than two threads, and says what would be right. */
  public static Outline of(Layout layout) {
    return new Outliner(layout).outline();
  }

  public SourceFile source() {
    return layout.page().source();
  }
}
