package rfx.lang.minic.lower;

import java.util.List;
import rfx.graph.Mode;
import rfx.lang.minic.syntax.Spelling;
import rfx.program.Knob.Splice;
import rfx.program.Span;
import rfx.program.build.FixEditor;

/**
 * How a text writes accesses and fences, so that its fixes read like the rest of it.
 *
 * @param qualifier what stands before an order, such as {@code std::}
 * @param fence a format with a place for the order, or none if there is only a full fence
 * @param methods whether it writes {@code x.load(…)} and not {@code atomic_load_explicit(&x, …)}
 * @param rows for each line of a table, how to keep it one when its cells are edited
 */
public record Idiom(Spelling spelling, String qualifier, String fence, boolean methods, Rows rows) {
  public static final Idiom C =
      new Idiom(Spelling.C, "", "atomic_thread_fence(%s);", false, Rows.NO_TABLE);

  /** Keeps the cells of a table in their columns. */
  public interface Rows {
    Rows NO_TABLE = new Rows() {};

    /** The edit that puts a statement before another. */
    default Splice insert(Span next, String statement) {
      return FixEditor.insert(next, statement);
    }

    /** Edits that change the length of some code, with those that must go with them. */
    default List<Splice> resizing(Span code, List<Splice> edits) {
      return edits;
    }
  }

  public String order(Mode mode) {
    return qualifier + spelling.write(mode);
  }
}
