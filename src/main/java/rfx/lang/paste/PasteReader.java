package rfx.lang.paste;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.syntax.Spelling;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.complete.Completion;
import rfx.lang.paste.layout.Layout;
import rfx.lang.paste.outline.CodeLanguage;
import rfx.lang.paste.outline.Harness;
import rfx.lang.paste.outline.Names;
import rfx.lang.paste.outline.Outline;
import rfx.lang.paste.prose.AssemblyPaste;
import rfx.lang.paste.prose.Questions;
import rfx.lang.paste.prose.Setup;
import rfx.lang.paste.pseudo.PseudoCode;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.CriticalSections;
import rfx.lang.paste.text.Stretch;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Question;
import rfx.program.Reading.Role;
import rfx.program.Scalar;
import rfx.program.SourceFile;
import rfx.program.build.AtomicOperation;

/**
 * Reads threads that stand under headings, side by side, or in functions. C, C++ and Rust go to
 * their own readers; what is none of them, even with declarations, is read as pseudo-code.
 */
public final class PasteReader {
  private static final int MOST_SHOWN = 16;

  private final Layout layout;
  private final Assumptions assumptions;
  private final Outline outline;
  private final Words code;
  private final Setup setup;
  private @Nullable ProgramError notPseudoCode;

  private PasteReader(Layout layout) {
    this.layout = layout;
    assumptions = layout.assumptions();
    outline = Outline.of(layout);
    code = outline.code();
    setup = new Setup(outline);
  }

  /** The paste's program, or a {@link ProgramError}. */
  public static Program read(SourceFile source, Completion.FrontEnd frontEnd) {
    int escape = source.text().indexOf("\033[");
    if (escape >= 0) {
      throw new ProgramError(
          source.span(escape, escape + 1),
          "this text holds a terminal's colour codes; copy it again without colours");
    }
    Layout layout = Layout.of(source);
    return AssemblyPaste.of(layout)
        .map(AssemblyPaste::read)
        .orElseGet(() -> new PasteReader(layout).read(frontEnd));
  }

  private Program read(Completion.FrontEnd frontEnd) {
    try {
      return asking(code(frontEnd));
    } catch (ProgramError error) {
      throw !layout.page().isDoubtful(error.span())
          ? error
          : new ProgramError(
              error.span(),
              "this reads like a sentence, but where it stands it could be a step of the program; write it as code, or put // before it");
    }
  }

  /** Two threads that call the functions of a paste which is refused for having none. */
  public static Optional<String> harness(SourceFile source) {
    Optional<String> draft = Optional.empty();
    try {
      Layout layout = Layout.of(source);
      draft = Harness.draft(layout);
      Outline.of(layout);
      return Optional.empty();
    } catch (ProgramError refusal) {
      return draft;
    }
  }

  private Program code(Completion.FrontEnd frontEnd) {
    boolean java = volatileIsJavas();
    boolean excludes =
        code.where(CriticalSections.STATEMENT)
            .anyMatch(at -> code.startsStatement(at) && !code.is(at + 1, "(|=|."));
    if (java
        || excludes
        || (outline.language() == CodeLanguage.PSEUDO_CODE && !outline.startsItsThreads())) {
      return new PseudoCode(outline).read(setup, java);
    }
    Optional<Program> simple = hasOnlyAccesses() ? asPseudoCode() : Optional.empty();
    return simple.orElseGet(() -> completed(new Completion(outline, setup), frontEnd));
  }

  /** What a language's own reader refuses, even on a path that may not run, may be pseudo-code. */
  private Program completed(Completion completion, Completion.FrontEnd frontEnd) {
    Optional<Program> informal =
        completion.hasUntypedAccesses() ? asPseudoCode() : Optional.empty();
    if (informal.isPresent()) {
      return informal.get();
    }
    Program whole;
    try {
      whole = completion.read(frontEnd);
    } catch (ProgramError refusal) {
      return asPseudoCode().orElseThrow(() -> further(refusal));
    }
    Optional<ProgramError> refusal = firstRefusal(whole, false);
    informal = refusal.flatMap(any -> asPseudoCode());
    if (informal.isPresent()) {
      return informal.get();
    }
    if (notPseudoCode != null && firstRefusal(whole, true).isPresent()) {
      throw further(refusal.orElseThrow());
    }
    assumptions.adopt(completion.assumptions());
    return whole;
  }

  /**
   * Whether C or C++ only has atomic accesses to undeclared integers. Pseudo-code gives those the
   * same meaning, and needs neither a library nor a native parser, which are slow to load.
   */
  private boolean hasOnlyAccesses() {
    return outline.language() != CodeLanguage.RUST
        && code.all(at -> code.is(at, "<name>|<number>|.|::|(|)|,|;|=", "& <name> ,|)"))
        && !code.has("true|false")
        && outline.names().all().stream().noneMatch(outline.names()::declares)
        && code.where("(").allMatch(this::isValidAccess);
  }

  /** To C++, a load with the order release is a fault, which only its own reader finds. */
  private boolean isValidAccess(int open) {
    String name = code.text(open - 1);
    Optional<AtomicOperation.Kind> kind =
        (code.is(open - 2, ".") ? AtomicOperation.ofMethod(name) : AtomicOperation.ofFunction(name))
            .map(AtomicOperation::kind)
            .filter(each -> !each.compares());
    return kind.isPresent()
        && code.inside(open).stream()
            .flatMap(word -> Spelling.mode(word.text()).stream())
            .allMatch(kind.get().op()::allows);
  }

  /** Pseudo-code cannot start threads. */
  private Optional<Program> asPseudoCode() {
    try {
      return outline.startsItsThreads() || notPseudoCode != null
          ? Optional.empty()
          : Optional.of(new PseudoCode(outline).read(setup, false));
    } catch (ProgramError error) {
      notPseudoCode = error;
      return Optional.empty();
    }
  }

  /** If both readers refuse, the one that got further has the more useful complaint. */
  private ProgramError further(ProgramError refusal) {
    return notPseudoCode != null && notPseudoCode.span().line() > refusal.span().line()
        ? notPseudoCode
        : refusal;
  }

  /**
   * Of what a program refuses in the user's own code: of all, or of what no branch comes before.
   */
  private static Optional<ProgramError> firstRefusal(Program program, boolean certain) {
    List<ProgramError> found = new ArrayList<>();
    for (Function function : program.functions()) {
      for (int at = 0; at < function.code().size(); at++) {
        Instruction instruction = function.code().get(at);
        if (certain && instruction instanceof Instruction.Branch) {
          break;
        }
        if (instruction instanceof Instruction.Refuse refuse
            && !function.spans().get(at).isLibrary()) {
          found.add(new ProgramError(function.spans().get(at), refuse.problem()));
        }
      }
    }
    return found.stream().min(Comparator.comparingInt(each -> each.span().start()));
  }

  /** Java's volatile is seq_cst, and C's orders nothing. A notice says which it is taken to be. */
  private boolean volatileIsJavas() {
    OptionalInt word = code.where("volatile").findFirst();
    if (word.isEmpty() || code.has("asm|__asm__")) {
      boolean java =
          code.has("int|boolean|long")
              && !code.has("std|atomic")
              && !outline.startsItsThreads()
              && (code.has("boolean|System") || layout.page().source().text().contains("```java"));
      if (java) {
        assumptions.notice(
            "The variables are taken as Java's plain fields, whose accesses are relaxed.");
      }
      return java;
    }
    Words prose = Words.joined(layout.page().notes().map(Stretch::asProse));
    boolean informal =
        !prose.has("C") && outline.threads().stream().noneMatch(each -> each.body().has(";"));
    boolean java =
        code.has("boolean|System")
            || outline.language() == CodeLanguage.PSEUDO_CODE
            || (outline.language() != CodeLanguage.CPP
                && (informal || prose.mentions("java|jvm|jmm|jls")));
    assumptions.notice(
        code.get(word.getAsInt()).span(),
        java
            ? "volatile is taken as in Java, where each such access is seq_cst and the others are relaxed."
            : "volatile is taken as in C and C++, where it orders nothing. For Java's, write atomic<int>.");
    return java;
  }

  /** The program with the paste's question, and with all that was assumed. */
  private Program asking(Program program) {
    Question question =
        program.question().hasCondition()
            ? program.question()
            : new Questions(Vocabulary.of(program), assumptions).find(outline, setup);
    Set<Observable> shown = new TreeSet<>(program.question().shown());
    question.condition().observables().forEach(shown::add);
    if (shown.isEmpty() && !outline.startsItsThreads()) {
      program.observables().stream()
          .filter(each -> each.type() != Scalar.POINTER)
          .filter(each -> !outline.names().has(each.name(), Names.Use.LOCKED))
          .limit(MOST_SHOWN)
          .forEach(shown::add);
    }
    layout.page().ignoreProse(assumptions);
    markSharedLocations(program);
    return assumptions.addedTo(program, question.showing(List.copyOf(shown)));
  }

  private void markSharedLocations(Program program) {
    Set<String> shared = new HashSet<>();
    program.observables().stream()
        .filter(Observable::isMemory)
        .forEach(each -> shared.add(Vocabulary.rootOf(each)));
    if (outline.language() != CodeLanguage.PSEUDO_CODE) {
      outline.threads().forEach(thread -> shared.removeIf(thread.names()::declares));
    }
    for (int at = 0; at < code.size(); at++) {
      if (shared.contains(code.text(at)) && Names.isVariable(code, at)) {
        assumptions.mark(
            code.get(at).span(), Role.SHARED, code.text(at) + " is a shared location.");
      }
    }
  }
}
