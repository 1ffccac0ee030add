package rfx.lang.c.lower;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.lang.ReadOptions;
import rfx.lang.c.types.Declarations;
import rfx.lang.c.types.Library;
import rfx.lang.c.types.Symbol;
import rfx.program.Operand.Constant;
import rfx.program.SourceFile;
import rfx.program.build.ProgramBuilder;

/** Lends the built-in library's threads, locks and waits to a program of another reader. */
public final class LibraryModels {
  private final Lowering lowering;
  private final Library library;

  /** The extension is a file of more library code, whose names come before those of C's library. */
  public LibraryModels(ProgramBuilder program, String extension) {
    lowering = new Lowering(program, new SourceFile("", ""), true, ReadOptions.NONE);
    library = lowering.unit.semantics().library;
    Declarations.declareAll(Library.tree(extension), library.extension);
  }

  /** The address of a function that is no template. It takes and gives scalars as C's calls do. */
  public Optional<Constant> function(String name) {
    return Stream.of(library.extension, library.c)
        .flatMap(scope -> Symbol.routines(scope.find(name)).stream())
        .filter(routine -> !routine.isTemplate())
        .findFirst()
        .map(routine -> routine.instance().address());
  }

  /** Defines what the functions take for granted, once the last has been asked for. */
  public void finish() {
    lowering.statics.prepareThreadLocals(List.of());
    lowering.statics.initialiseAll(lowering.start("library", library.c, true));
  }
}
