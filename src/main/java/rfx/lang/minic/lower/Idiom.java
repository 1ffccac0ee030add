package rfx.lang.minic.lower;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

  /**
   * An access that is written with an operator, or as its variable alone.
   *
   * @param value the offset of its operand; its end if none is written
   * @param type the variable's, if a call needs {@code atomic_} before that
   */
  public record Access(String operation, Span whole, Span target, int value, @Nullable Span type) {}

  /** The edits that turn such an access into a call with an order. */
  public List<Splice> asCall(Access access, Mode mode) {
    int start = access.whole.start();
    int end = access.whole.end();
    boolean starred = access.target.text().startsWith("*");
    boolean method = methods && !starred;
    String open =
        method ? "" : "atomic_" + access.operation + (starred ? "_explicit(" : "_explicit(&");
    String middle = method ? "." + access.operation + "(" : ", ";
    List<Splice> edits = new ArrayList<>();
    if (!method || start < access.target.start()) {
      edits.add(new Splice(start, access.target.start() + (starred ? 1 : 0), open));
    }
    if (access.value < end) {
      edits.add(new Splice(access.target.end(), access.value, middle));
      edits.add(new Splice(end, end, ", " + order(mode) + ")"));
    } else {
      String step = access.operation.equals("load") ? "" : "1, ";
      edits.add(new Splice(access.target.end(), end, middle + step + order(mode) + ")"));
    }
    if (access.type != null) {
      String atomic = qualifier.startsWith("std::") ? "std::atomic_" : "atomic_";
      edits.add(new Splice(access.type.start(), access.type.start(), atomic));
    }
    return rows.resizing(access.target, edits);
  }
}
