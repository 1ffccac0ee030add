package rfx.format;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import rfx.explore.Limits;
import rfx.explore.Verification;
import rfx.lang.Language;
import rfx.lang.Languages;
import rfx.lang.ReadOptions;
import rfx.lang.ReadOptions.Reader;
import rfx.lang.llvm.LlvmReader;
import rfx.lang.llvm.clang.Clang;
import rfx.lang.llvm.clang.Compilation;
import rfx.model.Usual;
import rfx.program.Instruction;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.SourceFile;

/** Decides whether the built-in reader or clang reads a program in C or C++. */
final class ReaderChoice {
  /** A refusal counts only once an execution reaches it, and nearly always an early one does. */
  private static final Limits TRIAL = Limits.DEFAULT.withExecutions(300).withCores(1);

  private static final Duration LONGEST_TRIAL = Duration.ofSeconds(2);
  private static final String INSTALL =
      "If the code compiles, installing clang would help: rfx reads more through it";

  private ReaderChoice() {}

  static Program read(SourceFile source, ReadOptions options) {
    if (options.reader() == Reader.CLANG
        || LlvmReader.accepts(source.name(), source.text())
        || Languages.compiledLanguageOf(source).isEmpty()) {
      return Languages.read(source, options);
    }
    Compilation compilation = options.compilation();
    boolean mayUseClang = options.reader() == Reader.EITHER;
    if (compilation.needsClang() && !mayUseClang) {
      throw new ProgramError(source.span(0, 0), "these options need clang; leave out --no-clang");
    }
    if (compilation.needsClang()
        || (compilation.hasOtherStandard() && mayUseClang && Clang.find().isPresent())) {
      return Languages.read(source, options.withReader(Reader.CLANG));
    }
    Program program =
        mayUseClang
                && Languages.of(source.name(), source.text())
                    .filter(any -> any != Language.FRAGMENT)
                    .isPresent()
            ? builtInUnlessRefused(source, options)
            : Languages.read(source, options);
    return compilation.hasOtherStandard()
        ? program.withNotice("Without clang, rfx reads C as C17 and C++ as C++20.")
        : program;
  }

  private static Program builtInUnlessRefused(SourceFile source, ReadOptions options) {
    Program program;
    try {
      program = Languages.read(source, options);
    } catch (ProgramError refusal) {
      String more = ". " + INSTALL;
      if (Clang.find().isPresent()) {
        try {
          return Languages.read(source, options.withReader(Reader.CLANG));
        } catch (ProgramError other) {
          String problem = String.valueOf(other.getMessage());
          // Where clang got as far as the built-in reader, its error is the one to mend.
          if (other instanceof Clang.Rejection
              && other.span().end() > refusal.span().start()
              && other.span().file() == refusal.span().file()) {
            throw new ProgramError(
                other.span(),
                "%s\nThe built-in reader stops on %s: %s"
                    .formatted(problem, refusal.span().where(), refusal.getMessage()));
          }
          more =
              problem.equals(refusal.getMessage())
                  ? ""
                  : (other instanceof Clang.Rejection ? "\n" : "\nThrough clang, ") + problem;
        }
      }
      throw new ProgramError(refusal.span(), refusal.getMessage() + more);
    }
    if (!mayRefuse(program)) {
      return program;
    }
    try {
      return Clang.find().isEmpty()
          ? program.withNotice(INSTALL + ".")
          : Languages.read(source, options.withReader(Reader.CLANG));
    } catch (ProgramError other) {
      return program.withNotice(String.valueOf(other.getMessage()));
    }
  }

  /** Whether a short trial meets a refusal, or is too short to rule out one in the user's code. */
  private static boolean mayRefuse(Program program) {
    List<String> problems =
        program.functions().stream()
            .flatMap(function -> function.code().stream())
            .map(
                each ->
                    each instanceof Instruction.Refuse refuse && !refuse.isGuard()
                        ? refuse.problem()
                        : "")
            .filter(problem -> !problem.isEmpty())
            .toList();
    Instant end = Instant.now().plus(LONGEST_TRIAL);
    try {
      return !problems.isEmpty()
          && Verification.of(
                      program, Usual.FOR_PROGRAMS, TRIAL, executions -> Instant.now().isBefore(end))
                  .verdict()
              == Verification.Verdict.UNDECIDED
          && !program.refusals().isEmpty()
          && Clang.find().isPresent();
    } catch (ProgramError error) {
      return problems.contains(error.getMessage());
    }
  }
}
