package rfx.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import rfx.check.Definition;
import rfx.check.cat.CatModel;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Machine;
import rfx.graph.Mode;
import rfx.lang.Conditions;
import rfx.lang.Languages;
import rfx.lang.ReadOptions;
import rfx.lang.llvm.clang.Clang;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.program.SourceFile;
import rfx.program.Span;

/** Reads programs in every language, and places their mistakes. */
public final class ProgramFiles {
  private ProgramFiles() {}

  public static Program read(Source source) throws InputException {
    return read(source, ReadOptions.NONE);
  }

  public static Program read(Source source, ReadOptions options) throws InputException {
    if (source.name().endsWith(".cat")) {
      throw CatFiles.misplaced(source);
    }
    if (source.name().endsWith(".lesson")) {
      throw source.error(
          1, "this is a lesson, not a program; open it in the window, or use rfx lesson");
    }
    String text = source.text();
    try {
      return ReaderChoice.read(new SourceFile(source.name(), text), options);
    } catch (Clang.Rejection errors) {
      throw new InputException(source.name(), String.valueOf(errors.getMessage()));
    } catch (ProgramError error) {
      throw FileKind.of(source) == FileKind.RFX && text.matches("(?is)\\s*(rfx|thread|title)\\b.*")
          ? source.error(1, "this is a graph, not a litmus test or a program; use rfx check")
          : locate(source.name(), error);
    }
  }

  /**
   * A C litmus test as a model of the kernel reads it, with the def file beside that model's own.
   */
  public static Optional<Program> kernelTest(Source source, MemoryModel model)
      throws InputException {
    if (!(Definition.of(model) instanceof CatModel cat) || cat.machine() != Machine.KERNEL) {
      return Optional.empty();
    }
    Optional<SourceFile> macros = Optional.empty();
    Path beside = Path.of(cat.files().get(0).name().replaceFirst("(?i)\\.cat$", "") + ".def");
    if (!model.isBuiltIn() && Files.isRegularFile(beside)) {
      macros = Optional.of(new SourceFile(beside.toString(), CatFiles.textOf(Source.of(beside))));
    }
    try {
      return Languages.readKernelTest(new SourceFile(source.name(), source.text()), macros);
    } catch (ProgramError error) {
      throw locate(source.name(), error);
    }
  }

  /**
   * The model where none is named: a machine's own, and for a C litmus test RC11 if anything is
   * seq_cst, else RC20.
   */
  public static Model usualModel(Program program) {
    if (program.style().machine() != Machine.C11) {
      return Usual.forMachine(program.style().machine()).orElseThrow();
    }
    if (program.style().form() != Program.Form.LITMUS) {
      return Usual.FOR_PROGRAMS;
    }
    return program.mentions(Mode.SC) ? Usual.FOR_SEQ_CST : Usual.FOR_GRAPHS;
  }

  /** An outcome as typed. A mistake is put in a file named {@code where}, such as "--outcome". */
  public static Proposition outcome(Program program, String where, String text)
      throws InputException {
    try {
      return Conditions.outcome(program, text);
    } catch (ProgramError error) {
      throw at(where, error);
    }
  }

  /** An error from reading or exploring a file, which may lie in a file that it includes. */
  public static InputException locate(String file, ProgramError error) {
    return error.span().isLibrary()
        ? new InputException(file, String.valueOf(error.getMessage()))
        : at(error.span().file().name(), error);
  }

  private static InputException at(String file, ProgramError error) {
    Span span = error.span();
    return new InputException(
        file,
        span.line(),
        span.column(),
        String.valueOf(error.getMessage()),
        span.file().line(span.line()));
  }
}
