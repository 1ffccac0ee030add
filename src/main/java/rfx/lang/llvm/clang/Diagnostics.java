package rfx.lang.llvm.clang;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.c.text.Attributes;
import rfx.program.SourceFile;
import rfx.program.Span;

/** Reads clang's errors, and those of its warnings which say that it leaves something out. */
final class Diagnostics {
  static final List<String> FLAGS =
      List.of(
          "-Wno-everything",
          "-Watomic-memory-ordering",
          "-Wunknown-pragmas",
          "-Wignored-pragmas",
          "-Wsource-uses-openmp",
          "-Wattributes");

  /** A warning, with the lines that it quotes and its notes. */
  private static final Pattern WARNING =
      Pattern.compile("(?m)^(.*):(\\d{1,9}):\\d+: warning: (.*)(?:\\R(?!.*: warning: ).*)*+");

  private static final Pattern ATTRIBUTE = Pattern.compile("'([\\w:]+)'.*attributes]");
  private static final Pattern PRAGMA =
      Pattern.compile("(?m)(?:^[ \\t\\d|]*#\\s*pragma|^<scratch space>.*\\R[ \\d|]*) *(.*)");

  private Diagnostics() {}

  /**
   * Tells of each line on which clang drops an atomic operation for an order that it cannot have.
   * Of what else clang ignores, only the pragmas and attributes that are known to be idle pass.
   */
  static void check(SourceFile source, String warnings, BiConsumer<String, Integer> misordered) {
    for (Matcher warning = WARNING.matcher(warnings); warning.find(); ) {
      String words = warning.group(3);
      if (words.matches("(success )?memory order argument.*")) {
        misordered.accept(warning.group(1), Integer.valueOf(warning.group(2)));
      } else if (words.matches(".*(pragma|attribute).*") && !isIdle(words, warning.group())) {
        throw new Clang.Rejection(
            source,
            "clang ignores this, which may change what the program does; write it another way",
            warning.group().replaceFirst("\\R\\d+ warnings? generated.\\s*$", ""));
      }
    }
  }

  private static boolean isIdle(String words, String whole) {
    Matcher attribute = ATTRIBUTE.matcher(words);
    Matcher pragma = PRAGMA.matcher(whole);
    return attribute.find()
        ? Attributes.isKnown(attribute.group(1))
        : pragma.find() && Attributes.isHarmlessPragma(pragma.group(1));
  }

  /** From the first error in a source to the end of its line; if it has none, its start. */
  static Span firstError(SourceFile source, String errors) {
    Matcher error =
        Pattern.compile("(?m)^(.*):(\\d{1,9}):([1-9]\\d{0,8}): error: ").matcher(errors);
    int line =
        error.find() && error.group(1).equals(source.name()) ? Integer.parseInt(error.group(2)) : 0;
    if (line < 1 || line > source.lineCount()) {
      return source.span(0, 0);
    }
    int end = source.spanOf(line).end();
    return source.span(
        Math.min(end, source.startOf(line) + Integer.parseInt(error.group(3)) - 1), end);
  }
}
