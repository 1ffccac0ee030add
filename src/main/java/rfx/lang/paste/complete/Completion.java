package rfx.lang.paste.complete;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.lower.Idiom;
import rfx.lang.minic.syntax.Spelling;
import rfx.lang.minic.syntax.Token;
import rfx.lang.paste.outline.CodeLanguage;
import rfx.lang.paste.outline.Item;
import rfx.lang.paste.outline.Names;
import rfx.lang.paste.outline.Names.Use;
import rfx.lang.paste.outline.Outline;
import rfx.lang.paste.outline.PastedThread;
import rfx.lang.paste.prose.Setup;
import rfx.lang.paste.text.Assumptions;
import rfx.program.Address;
import rfx.program.Function;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Observable;
import rfx.program.Operand.Constant;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Question;
import rfx.program.Reading;
import rfx.program.Scalar;
import rfx.program.SourceFile;

/**
 * Reads pasted C, C++ or Rust as the whole program that it is once it has declarations and a main.
 * Where main would only start the threads, they run from the start, and pictures show them alone.
 */
public final class Completion {
  /** The words of code whose threads have a start and an end of their own, or whose objects do. */
  private static final String[] NEED_MAIN = {
    "thread_local",
    "_Thread_local",
    "__thread",
    "current",
    "park",
    "get_id",
    "pthread_self",
    "pthread_exit",
    "thrd_exit",
    "pthread_setspecific",
    "tss_set",
    "exit",
    "~"
  };

  /** The reader of whole programs. */
  public interface FrontEnd {
    Program read(SourceFile source, CodeLanguage language);
  }

  private final SourceFile source;
  private final Outline outline;
  private final Setup setup;
  private final Declarations declarations;

  public Completion(SourceFile source, Outline outline, Setup setup) {
    this.source = source;
    this.outline = outline;
    this.setup = setup;
    declarations = new Declarations(outline, setup);
  }

  /** Whether it gives accesses their orders as papers do, and as no compiler would. */
  public boolean hasUntypedAccesses() {
    Names names = declarations.names();
    return !declarations.plainOrders().isEmpty()
        || declarations.atomicAndPlain().isPresent()
        || Stream.concat(
                declarations.registers().stream().map(name -> name.replaceFirst(".*_", "")),
                names.all().stream()
                    .filter(name -> !names.declares(name) && Spelling.of(name) == Spelling.LONG))
            .anyMatch(word -> Spelling.mode(word).isPresent());
  }

  /** The program, which lists its results and asks nothing yet, or a {@link ProgramError}. */
  public Program read(FrontEnd frontEnd, Idiom.Rows rows, Assumptions assumptions) {
    Optional<Token> mixed = declarations.atomicAndPlain();
    if (mixed.isPresent()) {
      throw mixed
          .get()
          .error(
              "the order of this access depends on the type of "
                  + mixed.get().text()
                  + "; declare it before the threads");
    }
    report(assumptions);
    WholeText text = new WholeText(source, outline, declarations, false);
    if (!text.needsMain() && !outline.code().has(NEED_MAIN)) {
      Program whole = read(text, frontEnd);
      List<Program.Start> starts = startsWithoutMain(whole, text);
      if (starts.size() == outline.threads().size()) {
        return asPasted(whole, starts, text, rows, assumptions);
      }
    }
    text = new WholeText(source, outline, declarations, true);
    Program whole = read(text, frontEnd);
    return asPasted(whole, whole.threads(), text, rows, assumptions);
  }

  private Program read(WholeText text, FrontEnd frontEnd) {
    SourceFile whole = text.text().build();
    try {
      return frontEnd.read(whole, outline.language());
    } catch (ProgramError error) {
      throw error.span().file() == whole
          ? new ProgramError(text.text().toPasted(error.span()), String.valueOf(error.getMessage()))
          : error;
    }
  }

  /** The threads' functions; none if a static variable must be initialised before them. */
  private List<Program.Start> startsWithoutMain(Program whole, WholeText text) {
    List<Function> functions = whole.functions();
    Instruction first =
        functions.get(whole.threads().get(0).function()).code().stream()
            .filter(
                each ->
                    each instanceof Instruction.Call
                        || each instanceof Instruction.Store
                        || each instanceof Instruction.Refuse)
            .findFirst()
            .orElseThrow();
    if (!(first instanceof Instruction.Call call
        && call.callee() instanceof Constant callee
        && functions.get(Address.number(callee.value())).name().equals("main"))) {
      return List.of();
    }
    List<Program.Start> starts = new ArrayList<>();
    for (PastedThread thread : outline.threads()) {
      IntStream.range(0, functions.size())
          .filter(number -> functions.get(number).name().equals(text.functionOf(thread)))
          .filter(
              number ->
                  !functions.get(number).spans().get(0).isLibrary() && returnsNoObject(thread))
          .findFirst()
          .ifPresent(
              number -> starts.add(new Program.Start(thread.name(), number, thread.number())));
    }
    return starts;
  }

  /** C++ gives each function a place for such a result, which only a caller can provide. */
  private boolean returnsNoObject(PastedThread thread) {
    Item function = thread.function();
    return function == null
        || function.words().is(function.words().find(0, "(") - 2, "fn", "void", "*", "int", "bool");
  }

  private Program asPasted(
      Program whole,
      List<Program.Start> starts,
      WholeText text,
      Idiom.Rows rows,
      Assumptions assumptions) {
    Results results = new Results(whole, outline.language(), text, declarations, assumptions);
    Relocation relocation =
        new Relocation(
            whole, text.text(), offset -> starts.size() > 1 && text.isInMain(offset), rows);
    List<Function> functions =
        whole.functions().stream()
            .map(each -> relocation.relocated(results.observing(each), nameOf(each, text)))
            .map(new PlainAccesses(whole, outline, declarations, relocation)::ordered)
            .toList();
    List<Observable> memory =
        whole.observables().stream()
            .filter(Observable::isMemory)
            .map(
                each ->
                    new Observable(
                        each.thread(),
                        declarations.pasted(each.name()),
                        each.type(),
                        each.address()))
            .toList();
    List<Observable> shown =
        Stream.concat(
                results.all().stream().filter(each -> !results.isCounter(each)),
                memory.stream().filter(this::tellsExecutionsApart))
            .filter(each -> each.type() != Scalar.POINTER)
            .toList();
    Program.Form form =
        outline.startsItsThreads() && shown.isEmpty()
            ? Program.Form.PROGRAM
            : Program.Form.FRAGMENT;
    return new Program(
        source.stem(),
        source,
        new Program.Style(form, whole.style().language(), whole.style().orders()),
        functions,
        globals(whole, memory),
        starts,
        relocation.knobs(),
        Stream.concat(memory.stream(), results.all().stream()).sorted().toList(),
        Question.listing(shown),
        whole.description(),
        whole.notices(),
        Reading.PLAIN,
        List.of());
  }

  private String nameOf(Function function, WholeText text) {
    List<PastedThread> threads = outline.threads();
    return IntStream.range(0, threads.size())
        .filter(
            index ->
                function.name().equals("pasted_run_" + index)
                    || (threads.get(index).function() == null
                        && function.name().equals(text.functionOf(threads.get(index)))))
        .mapToObj(index -> threads.get(index).name())
        .findFirst()
        .orElse(function.name());
  }

  /** The globals, with the first values that the prose gives them. */
  private List<Global> globals(Program whole, List<Observable> memory) {
    List<Global> globals = new ArrayList<>();
    for (Global old : whole.globals()) {
      globals.add(
          new Global(
              declarations.pasted(old.name()),
              old.type(),
              old.kind(),
              new ArrayList<>(old.initial()),
              old.isVolatile()));
    }
    for (Setup.Value value : setup.values()) {
      Optional<Observable> cell =
          memory.stream().filter(each -> each.name().equals(value.path())).findFirst();
      if (cell.isPresent() && value.address() == null) {
        int offset = Address.offset(cell.get().address());
        Scalar type = cell.get().type();
        List<Global.Initial> initial = globals.get(Address.number(cell.get().address())).initial();
        initial.removeIf(each -> each.offset() == offset);
        initial.add(
            new Global.Initial(offset, type, type.convert(value.number(), Scalar.I64), false));
      } else if (value.number() != 0 && !declarations.registers().contains(value.path())) {
        throw value
            .name()
            .error(
                "rfx cannot give "
                    + value.path()
                    + " this first value; write it in its declaration");
      }
    }
    return List.copyOf(globals);
  }

  /** Whether a location is a result, or several threads write it. */
  private boolean tellsExecutionsApart(Observable location) {
    String name = location.name().replaceFirst("\\[.*", "");
    List<Names> users = declarations.usersOf(name);
    Names all = declarations.names();
    return !all.has(name, Use.LOCKED)
        && (users.stream().filter(each -> each.has(name, Use.WRITTEN)).count() > 1
            || (users.size() < 2 && (users.isEmpty() ? all : users.get(0)).has(name, Use.COMPUTED))
            || (users.size() == 1 && Variables.looksLikeRegister(name)));
  }

  private void report(Assumptions assumptions) {
    String main =
        !outline.startsItsThreads()
            ? "one is added that runs the threads"
            : outline.runFirst().isEmpty()
                ? "the statements run as one"
                : outline.runFirst().get(0).name().text() + " runs as one";
    assumptions.notice(
        "There is no main, so "
            + main
            + ", and the code is read as "
            + outline.language().label()
            + ".");
    declarations.notices().forEach(assumptions::notice);
    Variables.notices(
            declarations.shared(),
            declarations.shared().stream()
                .flatMap(name -> setup.valueOf(name).stream())
                .allMatch(value -> value.number() == 0),
            declarations.plainOrders().keySet().stream()
                .filter(name -> setup.orderOf(name).isEmpty())
                .toList(),
            declarations.registers())
        .forEach(assumptions::notice);
  }
}
