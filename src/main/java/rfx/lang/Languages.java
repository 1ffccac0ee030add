package rfx.lang;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import rfx.lang.assembly.AssemblyReader;
import rfx.lang.c.CReader;
import rfx.lang.cppmem.CppMemReader;
import rfx.lang.litmus.LitmusReader;
import rfx.lang.llvm.LlvmReader;
import rfx.lang.minic.syntax.KernelMacros;
import rfx.lang.paste.OtherLanguage;
import rfx.lang.paste.PasteReader;
import rfx.lang.paste.PastedProgram;
import rfx.lang.paste.outline.CodeLanguage;
import rfx.lang.rust.RustReader;
import rfx.lang.rust.cargo.Cargo;
import rfx.lang.syntax.Grammar;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.SourceFile;

/** Calls the reader of the language that a text is in. */
public final class Languages {
  private Languages() {}

  /** Starts loading the parser that a file of this name will need. */
  public static void prepareFor(String fileName) {
    if (fileName.endsWith(".rs")) {
      Grammar.RUST.loadAhead();
    } else if (fileName.endsWith(".c") || fileName.endsWith(".cpp")) {
      Grammar.CPP.loadAhead();
    }
  }

  /** The language of a text, if it is a program at all. Its first lines are enough. */
  public static Optional<Language> of(String fileName, String text) {
    if (LlvmReader.accepts(fileName, text)) {
      return Optional.of(LlvmReader.isFromCpp(text) ? Language.CPP : Language.C);
    }
    return Cargo.isManifest(fileName)
        ? Optional.of(Language.RUST)
        : new Signs(fileName, text).language();
  }

  private static Language of(SourceFile source) {
    return of(source.name(), source.text()).orElse(Language.FRAGMENT);
  }

  /** The program in a file, or a {@link ProgramError}. */
  public static Program read(SourceFile source) {
    return read(source, ReadOptions.NONE);
  }

  /** It reads C and C++ through clang only if the options insist. */
  public static Program read(SourceFile source, ReadOptions options) {
    boolean isIr = LlvmReader.accepts(source.name(), source.text());
    if (isIr
        || (options.reader() == ReadOptions.Reader.CLANG
            && compiledLanguageOf(source).isPresent())) {
      boolean cpp = compiledLanguageOf(source).orElseThrow() == Language.CPP;
      Function<SourceFile, Program> reader =
          code -> LlvmReader.read(code, cpp, options.forClang(), options.unsaved());
      return isIr ? reader.apply(source) : PastedProgram.read(source, reader);
    }
    if (!Cargo.isManifest(source.name())) {
      return readFile(source, options);
    }
    return RustReader.readPackage(
        source,
        new Cargo.Request(
            options.features(),
            options.defaultFeatures(),
            cfgOptions(options),
            options.entry(),
            Cargo.Request.usualHome(),
            options.unsaved()));
  }

  /** C or C++, if a compiler could take the file. Its main may be in another. */
  public static Optional<Language> compiledLanguageOf(SourceFile source) {
    Language language = of(source);
    if (language == Language.FRAGMENT && source.name().matches("(?i).*\\.(c|cc|cpp|cxx|c\\+\\+)")) {
      return Optional.of(source.name().endsWith(".c") ? Language.C : Language.CPP);
    }
    return Optional.of(language).filter(any -> any == Language.C || any == Language.CPP);
  }

  private static Program readFile(SourceFile source, ReadOptions options) {
    Optional<ProgramError> named = OtherLanguage.byName(source);
    if (named.isPresent()) {
      throw named.get();
    }
    Language language = of(source);
    try {
      Function<SourceFile, Program> reader = code -> read(code, language, options);
      return switch (language) {
        case FRAGMENT -> reader.apply(source);
        case LITMUS -> PastedProgram.readTest(source, reader);
        default -> PastedProgram.read(source, reader);
      };
    } catch (ProgramError error) {
      throw language == Language.LITMUS ? error : OtherLanguage.byContent(source).orElse(error);
    }
  }

  private static Program read(SourceFile code, Language language, ReadOptions options) {
    return switch (language) {
      case LITMUS ->
          AssemblyReader.accepts(code.text()) ? AssemblyReader.read(code) : LitmusReader.read(code);
      case CPPMEM -> CppMemReader.read(code);
      case RUST -> RustReader.read(code, cfgOptions(options), options.unsaved());
      case C, CPP -> CReader.read(code, language == Language.CPP, options);
      case FRAGMENT ->
          PasteReader.read(
              code,
              (whole, written) ->
                  written == CodeLanguage.RUST
                      ? RustReader.read(whole, cfgOptions(options), options.unsaved())
                      : CReader.read(whole, written != CodeLanguage.C, options));
    };
  }

  /** Reads a changed text of a test or a fragment as its program was read. */
  public static Program readAgain(Program program, String text) {
    SourceFile source = new SourceFile(program.source().name(), text);
    return program
        .style()
        .macros()
        .flatMap(macros -> readKernelTest(source, Optional.of(macros)))
        .orElseGet(() -> read(source));
  }

  /**
   * Reads a C litmus test as one for the kernel, even if it has only plain accesses.
   *
   * @param macros the user's def file, if there is one
   */
  public static Optional<Program> readKernelTest(SourceFile source, Optional<SourceFile> macros) {
    if (of(source) != Language.LITMUS || AssemblyReader.accepts(source.text())) {
      return Optional.empty();
    }
    Function<SourceFile, Program> reader =
        code -> LitmusReader.read(code, macros.map(KernelMacros::of).orElse(KernelMacros.USUAL));
    return Optional.of(PastedProgram.readTest(source, reader));
  }

  /** For code that has functions and no threads, a draft of two threads that call them. */
  public static Optional<String> harness(SourceFile source) {
    return of(source) == Language.FRAGMENT ? PasteReader.harness(source) : Optional.empty();
  }

  /** To Rust, {@code -Dname} is {@code --cfg name}. */
  private static Set<String> cfgOptions(ReadOptions options) {
    return options.defines().entrySet().stream()
        .map(each -> each.getKey() + (each.getValue().equals("1") ? "" : "=" + each.getValue()))
        .collect(Collectors.toSet());
  }
}
