package rfx.lang.c.text;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Answers a condition's questions as gcc does on x86-64 Linux. Where rfx does not know gcc's
 * answer, it refuses or says what it assumes.
 */
record Platform(Macros macros, Headers headers, Consumer<String> notices) {
  /** Macros of gcc and its headers whose values rfx may lack. A star stands for any ending. */
  private static final List<String> OF_THE_SYSTEM =
      List.of(Headers.resource("system-macros.txt").strip().split("\\s+"));

  /** Macros whose work the reader or the library does. */
  private static final Pattern BUILT_IN =
      Pattern.compile(
          "__ATOMIC_(RELAXED|CONSUME|ACQUIRE|RELEASE|ACQ_REL|SEQ_CST)|__has_(include|builtin|(cpp_)?attribute)");

  private static final Pattern OF_PROCESSORS =
      Pattern.compile(
          "_+(x86_64|amd64|i[3-6]86|aarch64|arm|arm64|ARM_\\w+|powerpc(64)?|ppc(64)?|PPC(64)?|riscv|mips|s390x?|sparc|M_[A-Z0-9_]+)_*");

  /** Those of other systems and compilers, and of options that are off. */
  private static final Pattern ABSENT =
      Pattern.compile(
          "_WIN(32|64)|_MSC_VER|_MSVC_LANG|_DEBUG|_LIBCPP_VERSION|__cplusplus|__(clang\\w*|llvm|APPLE|MACH|CYGWIN|MINGW\\d+|ANDROID|EMSCRIPTEN|(Free|Net|Open)BSD|INTEL_COMPILER|CUDACC|KERNEL|ASSEMBLY|OPTIMIZE|STDC_VERSION|STDC_NO_[A-Z]+|SANITIZE_[A-Z]+|ILP32|LLP64|has_feature|has_extension)_*");

  private static final Pattern KNOWN_BUILTINS =
      Pattern.compile(
          "__builtin_(expect|unreachable|trap|prefetch|offsetof|ia32_pause|(popcount|ctz)(ll)?)|__(atomic|sync)_\\w+");

  boolean isDefined(Word macro) {
    String name = macro.text();
    boolean ofProcessor = OF_PROCESSORS.matcher(name).matches();
    if (ofProcessor) {
      notices.accept(
          "The program asks which processor it runs on. rfx reads it as for x86-64, whatever the model; -D and #undef change that.");
    }
    if (macros.isDefined(name) || headers.defines(name) || BUILT_IN.matcher(name).matches()) {
      return true;
    }
    if (ofProcessor || ABSENT.matcher(name).matches()) {
      return false;
    }
    boolean reserved = name.matches("_[A-Z_].*");
    boolean ofSystem =
        (reserved || headers.defines("NULL") || name.equals("linux") || name.equals("unix"))
            && OF_THE_SYSTEM.stream().anyMatch(each -> fits(name, each));
    if (ofSystem && !macros.isMentioned(name)) {
      throw macro.error(
          "rfx does not know what the system makes of %s; settle it with -D, #define or #undef"
              .formatted(name));
    }
    if (ofSystem || (reserved && !macros.isMentioned(name))) {
      notices.accept(
          "rfx takes %s on line %d to be undefined, though the system may define it."
              .formatted(name, macro.site().line()));
    }
    return false;
  }

  private static boolean fits(String name, String pattern) {
    return pattern.endsWith("*")
        ? name.regionMatches(0, pattern, 0, pattern.length() - 1)
        : pattern.equals(name);
  }

  /** A name that is left once macros are expanded. */
  long valueOf(Word name) {
    if (name.is("true", "false")) {
      boolean isKnown = macros.isDefined("__cplusplus") || headers.defines("true");
      return isKnown && name.is("true") ? 1 : 0;
    }
    if (isDefined(name) && !macros.isDefined(name.text())) {
      throw name.error(
          "rfx has no number for " + name.text() + " in a condition; write the number");
    }
    return 0;
  }

  /** A question such as {@code __has_include(<latch>)}. */
  long answer(Word question, List<Word> argument) {
    String subject =
        Macro.spelled(
            question.is("__has_include") && !argument.isEmpty() && argument.get(0).isName()
                ? macros.expand(argument)
                : argument);
    long answer =
        switch (question.text()) {
          case "__has_include" -> headers.has(subject, question) ? 1 : 0;
          case "__has_builtin" -> KNOWN_BUILTINS.matcher(subject).matches() ? 1 : -1;
          case "__has_attribute", "__has_cpp_attribute" -> Attributes.versionOf(subject);
          case "__has_feature", "__has_extension" -> subject.endsWith("_sanitizer") ? 0 : -1;
          default -> -1;
        };
    if (answer < 0) {
      throw question.error(
          "rfx has no answer to " + question.text() + "(" + subject + "); write 0 or 1");
    }
    return answer;
  }
}
