package rfx.lang.rust.ast;

import rfx.program.Span;

/**
 * A variable's name or a label, where it is declared or used.
 *
 * @param mark the macro expansion that wrote it, or 0
 */
public record Identifier(String name, int mark, Span span) {
  public static final Identifier NONE = new Identifier("", 0, Span.LIBRARY);

  /** A name that a macro wrote means what that expansion declares, or what is before the macro. */
  public boolean means(Identifier declared) {
    boolean isAbove = declared.span.file() == span.file() && declared.span.start() < span.start();
    return name.equals(declared.name)
        && (declared.mark == mark || (declared.mark < mark && isAbove));
  }
}
