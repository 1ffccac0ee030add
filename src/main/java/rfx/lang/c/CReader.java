package rfx.lang.c;

import java.util.List;
import java.util.Map;
import rfx.lang.ReadOptions;
import rfx.lang.c.lower.Lowering;
import rfx.lang.syntax.DeepStack;
import rfx.program.Program;
import rfx.program.Question;
import rfx.program.SourceFile;
import rfx.program.build.ProgramBuilder;

/** Reads a whole program in C or C++. */
public final class CReader {
  private CReader() {}

  public static Program read(SourceFile source, boolean cpp, ReadOptions options) {
    return DeepStack.read(source, () -> lower(source, cpp, options));
  }

  private static Program lower(SourceFile source, boolean cpp, ReadOptions options) {
    ProgramBuilder program =
        new ProgramBuilder(
            source, new Program.Style(Program.Form.PROGRAM, cpp ? "C++" : "C", Map.of()));
    new Lowering(program, source, cpp, options).run();
    return program.build(source.name().replaceAll(".*[/\\\\]", ""), Question.NOTHING, List.of());
  }
}
