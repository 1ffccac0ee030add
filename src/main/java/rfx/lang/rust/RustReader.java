package rfx.lang.rust;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.cargo.Cargo;
import rfx.lang.rust.infer.Bodies;
import rfx.lang.rust.library.Library;
import rfx.lang.rust.lower.Instances;
import rfx.lang.rust.lower.Reach;
import rfx.lang.rust.parse.Sources;
import rfx.lang.rust.parse.Unit;
import rfx.lang.rust.types.*;
import rfx.lang.rust.types.Crate;
import rfx.lang.rust.types.Fn;
import rfx.lang.syntax.DeepStack;
import rfx.lang.syntax.Unsaved;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Question;
import rfx.program.SourceFile;
import rfx.program.build.ProgramBuilder;

/** Reads a Rust program. It starts at {@code main}, or else at each {@code #[test]}. */
public final class RustReader {
  private final SourceFile source;
  private final Crate crate = new Crate(this::valueOf);
  private final Bodies bodies = new Bodies(crate);
  private final Reach reach;
  private final Set<String> notices = new LinkedHashSet<>();

  RustReader(SourceFile source, Reach reach) {
    this.reach = reach;
    this.source = source;
  }

  /** The program in a file and its modules, or a {@link ProgramError}. */
  public static Program read(SourceFile source) {
    return read(source, Set.of(), Unsaved.NONE);
  }

  /**
   * As {@link #read(SourceFile)}, with options for {@code cfg}: {@code name} or {@code name=value}.
   */
  public static Program read(SourceFile source, Set<String> options, Unsaved unsaved) {
    return read(source, reader -> reader.file(options, unsaved));
  }

  /** The program of the package that a Cargo.toml describes. */
  public static Program readPackage(SourceFile manifest, Cargo.Request request) {
    return read(manifest, reader -> reader.cargo(request));
  }

  private static Program read(SourceFile source, Function<RustReader, Program> how) {
    return DeepStack.read(
        source,
        () -> {
          try {
            return how.apply(new RustReader(source, new Reach()));
          } catch (Unsupported problem) {
            throw new ProgramError(problem.at(source.span(0, 0)).span(), problem.problem());
          }
        });
  }

  Program file(Set<String> options, Unsaved unsaved) {
    Unit unit =
        Library.unit(
            new Unit.Build(
                0,
                source,
                Sources.beside(source, unsaved),
                2021,
                true,
                options,
                Map.of(),
                notices::add));
    List<Fn> entries = mainOf(unit);
    if (entries.isEmpty()) {
      entries = testsOf(unit, header -> true);
      if (entries.stream().anyMatch(test -> test.isMarked("should_panic"))) {
        notices.add("A panic counts as a failure in a #[should_panic] test too.");
      }
    }

    if (entries.isEmpty()) {
      throw new Unsupported(
          "this file has no fn main and no #[test]; add one that starts the threads");
    }
    return lower(source.name().replaceFirst(".*[/\\\\]", "").replaceFirst("\\.rs$", ""), entries);
  }

  private Program cargo(Cargo.Request request) {
    Cargo.Start start = Cargo.start(source, request, notices::add);
    String filter = start.filter();
    List<Fn> entries = new ArrayList<>();
    for (Unit unit : start.crates()) {
      entries.addAll(
          filter == null ? mainOf(unit) : testsOf(unit, header -> isWanted(header, filter)));
    }
    if (entries.isEmpty()) {
      throw new Unsupported(
          filter == null
              ? start.name() + " has no fn main"
              : filter.isEmpty()
                  ? "this package has no main and no #[test] that rfx can run; add one that starts the threads"
                  : "this package has no binary, example or test called " + filter);
    }
    return lower(start.name(), entries);
  }

  private boolean isWanted(Item.Header test, String filter) {
    if (test.name().contains(filter) && test.attributes().contains("should_panic")) {
      notices.add("Tests that should panic are left out.");
      return false;
    }
    return test.name().equals(filter)
        || (test.name().contains(filter) && !test.attributes().contains("ignore"));
  }

  private List<Fn> mainOf(Unit unit) {
    return crate.rootOf(unit).functions(header -> header.name().equals("main"));
  }

  private List<Fn> testsOf(Unit unit, Predicate<Item.Header> wanted) {
    Predicate<Item.Header> isTest = header -> header.attributes().contains("test");
    return crate.modulesOf(unit).stream()
        .flatMap(module -> module.functions(isTest.and(wanted)).stream())
        .toList();
  }

  /** A constant that a type depends on is run in a program of its own. */
  private long valueOf(Fn constant) {
    ProgramBuilder scratch =
        new ProgramBuilder(source, new Program.Style(Program.Form.PROGRAM, "Rust", Map.of()));
    return new Instances(crate, bodies, scratch, source, reach).valueOf(constant);
  }

  private Program lower(String name, List<Fn> entries) {
    Program.Style style =
        new Program.Style(
            Program.Form.PROGRAM, "Rust", bodies.orderNames(entries.get(0).context().scope()));
    String thread = entries.size() == 1 ? entries.get(0).toString() : "test";

    ProgramBuilder program;
    do {
      program = new ProgramBuilder(source, style);
      Instances instances = new Instances(crate, bodies, program, source, reach);
      program.start(thread, instances.entry(thread, entries));
      instances.finish();
    } while (reach.hasGrown());
    notices.forEach(program::notice);
    return program.build(name, Question.NOTHING, List.of());
  }
}
