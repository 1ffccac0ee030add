package rfx.lang.minic.syntax;

import java.util.List;
import rfx.lang.minic.syntax.Statement.Block;

/** A function that a text defines: a thread, or a helper that threads call. */
public record Routine(Token name, CType result, List<Parameter> parameters, Block body) {
  /** A parameter. One that is a reference stands for its argument itself. */
  public record Parameter(Token name, CType type, boolean reference) {
    /** That of the location which it stands for in a thread. */
    public CType locationType() {
      return reference ? type : type.pointee();
    }
  }
}
