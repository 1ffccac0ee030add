package rfx.lang.paste;

import java.util.function.Function;
import rfx.lang.paste.layout.Lines;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.Pasted;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.SourceFile;

/** Reads a whole program or a litmus test without what pasting has put round it. */
public final class PastedProgram {
  private PastedProgram() {}

  /** A litmus test's own lines look like prose, so only code fences tell where it ends. */
  public static Program readTest(SourceFile source, Function<SourceFile, Program> reader) {
    return marked(reader.apply(with(source, Pasted.program(source.text()))), source);
  }

  /** A text that reads as it stands is never searched for prose. */
  public static Program read(SourceFile source, Function<SourceFile, Program> reader) {
    SourceFile code = with(source, Pasted.program(source.text()));
    try {
      return marked(reader.apply(code), source);
    } catch (ProgramError error) {
      int line = error.span().line();
      SourceFile bare = withoutProse(code);
      if (error.span().file() != code
          || line > code.lineCount()
          || bare.line(line).equals(code.line(line))) {
        throw error;
      }
      return marked(reader.apply(bare), source);
    }
  }

  private static SourceFile withoutProse(SourceFile code) {
    try {
      return with(code, Lines.withoutProse(code));
    } catch (ProgramError tooLongForAPaste) {
      return code;
    }
  }

  private static SourceFile with(SourceFile source, String text) {
    return text.equals(source.text()) ? source : new SourceFile(source.name(), text);
  }

  private static Program marked(Program program, SourceFile pasted) {
    SourceFile code = program.source();
    if (code == pasted || code.lineCount() != pasted.lineCount()) {
      return program;
    }
    Assumptions assumptions = new Assumptions();
    for (int line = 1; line <= code.lineCount(); line++) {
      String written = pasted.line(line);
      if (code.line(line).isBlank()
          && written.chars().anyMatch(Character::isLetter)
          && !Pasted.isFence(written)) {
        assumptions.ignore(code.spanOf(line), "stands outside the program");
      }
    }
    return assumptions.addedTo(program, program.question());
  }
}
