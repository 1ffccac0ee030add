package rfx.lang.llvm;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import rfx.lang.llvm.clang.Clang;
import rfx.lang.llvm.clang.Compilation;
import rfx.lang.llvm.debug.Places;
import rfx.lang.llvm.ir.Module;
import rfx.lang.llvm.lower.Linker;
import rfx.lang.syntax.DeepStack;
import rfx.lang.syntax.Unsaved;
import rfx.program.Program;
import rfx.program.Question;
import rfx.program.SourceFile;
import rfx.program.build.ProgramBuilder;

/** Reads a whole program from LLVM IR, which clang makes of those files that are C or C++. */
public final class LlvmReader {
  private static final Pattern MAIN = Pattern.compile("(?m)^define [\\w ]{0,80}@main\\(");

  private LlvmReader() {}

  /** Whether a file is IR already. */
  public static boolean accepts(String name, String text) {
    return name.toLowerCase(Locale.ROOT).endsWith(".ll") || MAIN.matcher(text).find();
  }

  /** Whether some IR has C++'s symbols. */
  public static boolean isFromCpp(String ir) {
    return ir.contains("@_Z");
  }

  public static Program read(
      SourceFile source, boolean cpp, Compilation compilation, Unsaved unsaved) {
    return DeepStack.read(source, () -> compileAndLink(source, cpp, compilation, unsaved));
  }

  private static Program compileAndLink(
      SourceFile source, boolean cpp, Compilation compilation, Unsaved unsaved) {
    List<SourceFile> sources = new ArrayList<>(List.of(source));
    sources.addAll(compilation.linkedSources(unsaved));
    Places places = new Places(sources, unsaved);
    List<Module> modules = new ArrayList<>();
    List<String> notices = new ArrayList<>();
    for (SourceFile each : sources) {
      if (accepts(each.name(), each.text())) {
        modules.add(new Module(each));
      } else {
        boolean isCpp = each == source ? cpp : !each.name().endsWith(".c");
        Clang clang = new Clang(each, isCpp, notices::add);
        modules.add(new Module(clang.compile(compilation, unsaved, places::noteMisordered)));
      }
    }
    Program.Style style = new Program.Style(Program.Form.PROGRAM, cpp ? "C++" : "C", Map.of());
    Linker.Input input = new Linker.Input(source, places, modules, compilation.volatileIsRelaxed());
    ProgramBuilder program = Linker.link(input, () -> new ProgramBuilder(source, style));
    notices.forEach(program::notice);
    return program.build(source.name().replaceAll(".*[/\\\\]", ""), Question.NOTHING, List.of());
  }
}
