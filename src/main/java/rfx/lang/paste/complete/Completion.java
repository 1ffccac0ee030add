package rfx.lang.paste.complete;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.lang.paste.outline.CodeLanguage;
import rfx.lang.paste.outline.Item;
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
import rfx.program.Program.Form;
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
  private static final String NEED_MAIN =
      "thread_local|_Thread_local|__thread|current|park|get_id|pthread_self|pthread_exit|thrd_exit|pthread_setspecific|tss_set|exit|~";

  /** The reader of whole programs. */
  public interface FrontEnd {
    Program read(SourceFile source, CodeLanguage language);
  }

  private final Outline outline;
  private final Setup setup;
  private final Declarations declarations;
  private final Assumptions assumptions = new Assumptions();

  public Completion(Outline outline, Setup setup) {
    this.outline = outline;
    this.setup = setup;
    declarations = new Declarations(outline, setup);
  }

  /** Whether it gives accesses their orders as papers do, and as no compiler would. */
  public boolean hasUntypedAccesses() {
    return declarations.hasUntypedAccesses();
  }

  /** What was assumed to read it. */
  public Assumptions assumptions() {
    return assumptions;
  }

  /** The program, which lists its results and asks nothing yet, or a {@link ProgramError}. */
  public Program read(FrontEnd frontEnd) {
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
    declarations.report(assumptions);
    WholeText text = new WholeText(outline, declarations, false);
    if (!text.needsMain() && !outline.code().has(NEED_MAIN)) {
      Program whole = text.readWith(frontEnd);
      List<Program.Start> starts =
          outline.threads().stream().flatMap(each -> startOf(each, whole).stream()).toList();
      if (starts.size() == outline.threads().size() && beginsWithMain(whole)) {
        return asPasted(whole, starts, text);
      }
    }
    text = new WholeText(outline, declarations, true);
    Program whole = text.readWith(frontEnd);
    return asPasted(whole, whole.threads(), text);
  }

  /** It does not if a static variable must be initialised first. */
  private static boolean beginsWithMain(Program whole) {
    for (Instruction first : whole.functions().get(whole.threads().get(0).function()).code()) {
      if (first instanceof Instruction.Call call) {
        return call.callee() instanceof Constant callee
            && whole.functions().get(Address.number(callee.value())).name().equals("main");
      } else if (first instanceof Instruction.Store || first instanceof Instruction.Refuse) {
        break;
      }
    }
    return false;
  }

  /**
   * C++ gives a function that returns an object a place for it, which only a caller can provide.
   */
  private static Optional<Program.Start> startOf(PastedThread thread, Program whole) {
    Item written = thread.function();
    if (written != null
        && !written.words().is(written.words().find(0, "(") - 2, "fn|void|*|int|bool")) {
      return Optional.empty();
    }
    for (int number = 0; number < whole.functions().size(); number++) {
      Function function = whole.functions().get(number);
      if (function.name().equals(WholeText.functionOf(thread))
          && !function.spans().get(0).isLibrary()) {
        return Optional.of(new Program.Start(thread.name(), number, thread.number()));
      }
    }
    return Optional.empty();
  }

  private Program asPasted(Program whole, List<Program.Start> starts, WholeText text) {
    Results results = new Results(whole, text, declarations, assumptions);
    Relocation relocation =
        new Relocation(whole, text, starts.size() > 1, outline.layout().tables());
    PlainAccesses plain = new PlainAccesses(whole, outline, declarations, relocation);
    List<Function> functions =
        whole.functions().stream()
            .map(results::observing)
            .map(relocation::relocated)
            .map(plain::ordered)
            .toList();
    List<Observable> memory =
        whole.observables().stream().filter(Observable::isMemory).map(this::asPasted).toList();
    List<Observable> shown =
        Stream.concat(results.shown(), memory.stream().filter(declarations::isResult))
            .filter(each -> each.type() != Scalar.POINTER)
            .toList();
    Form form = outline.startsItsThreads() && shown.isEmpty() ? Form.PROGRAM : Form.FRAGMENT;
    return new Program(
        outline.source().stem(),
        outline.source(),
        new Program.Style(form, whole.style().language(), whole.style().orders()),
        functions,
        globals(whole, memory),
        starts,
        relocation.knobs(),
        Stream.concat(memory.stream(), results.all()).sorted().toList(),
        Question.listing(shown),
        whole.description(),
        whole.notices(),
        Reading.PLAIN,
        List.of());
  }

  private Observable asPasted(Observable cell) {
    return new Observable(NONE, declarations.pasted(cell.name()), cell.type(), cell.address());
  }

  /** The globals, with the first values that the prose gives them. */
  private List<Global> globals(Program whole, List<Observable> memory) {
    List<Global> globals = new ArrayList<>();
    for (Global old : whole.globals()) {
      List<Global.Initial> initial = new ArrayList<>(old.initial());
      globals.add(
          new Global(
              declarations.pasted(old.name()), old.type(), old.kind(), initial, old.isVolatile()));
    }
    for (Setup.Value value : setup.values()) {
      Observable cell =
          memory.stream().filter(each -> each.name().equals(value.path())).findFirst().orElse(null);
      if (cell != null && value.address() == null) {
        int offset = Address.offset(cell.address());
        List<Global.Initial> initial = globals.get(Address.number(cell.address())).initial();
        initial.removeIf(each -> each.offset() == offset);
        initial.add(
            new Global.Initial(
                offset, cell.type(), cell.type().convert(value.number(), Scalar.I64), false));
      } else if (value.number() != 0 && !declarations.isRegister(value.path())) {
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
}
