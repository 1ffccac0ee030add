package rfx.lang.c;

import java.util.Optional;
import rfx.lang.ReadOptions;
import rfx.lang.c.lower.Lowering;
import rfx.lang.c.text.Expansion;
import rfx.lang.c.types.Library;
import rfx.lang.syntax.Grammar;
import rfx.program.Operand;
import rfx.program.SourceFile;
import rfx.program.build.ProgramBuilder;

/**
 * Lends the built-in library's threads, locks and waits to a program that another reader lowers.
 */
public final class LibraryModels {
  private final Lowering lowering;

  /** The extension is a file of more library code, whose names come before those of C's library. */
  public LibraryModels(ProgramBuilder program, String extension) {
    Expansion nothing =
        new Expansion(new SourceFile("", ""), true, ReadOptions.NONE, program::notice);
    lowering = new Lowering(program, nothing, Grammar.CPP.parse(nothing), true);
    lowering.extendLibrary(Library.tree(extension));
  }

  /** The address of a function, which takes and gives scalars as C's calls do. */
  public Optional<Operand.Constant> function(String name) {
    return lowering.libraryFunction(name);
  }

  /** To be called once, after the last function has been asked for. */
  public void finish() {
    lowering.finishLibrary();
  }
}
