package rfx.lang.c;

import java.util.List;
import java.util.Map;
import rfx.lang.ReadOptions;
import rfx.lang.c.lower.Lowering;
import rfx.lang.c.text.Expansion;
import rfx.lang.syntax.DeepStack;
import rfx.lang.syntax.Grammar;
import rfx.lang.syntax.Node;
import rfx.program.Program;
import rfx.program.Question;
import rfx.program.SourceFile;
import rfx.program.build.AtomicOperation;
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
    Expansion expansion = new Expansion(source, cpp, options, program::notice);
    Node root = Grammar.CPP.parse(expansion);
    root.requireWellFormed();
    if (root.text().contains("memory_order_consume")) {
      program.notice(AtomicOperation.ON_CONSUME);
    }
    new Lowering(program, expansion, root, cpp).run();
    return program.build(source.name().replaceAll(".*[/\\\\]", ""), Question.NOTHING, List.of());
  }
}
