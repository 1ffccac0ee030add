package rfx.lang.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.lang.minic.syntax.Lexer;
import rfx.program.ProgramError;
import rfx.program.SourceFile;

/**
 * The lines of a test before its initial state.
 *
 * @param description its quoted texts
 * @param end the offset of what follows
 */
record Header(String name, List<String> description, int end) {
  private static final Pattern FIRST_LINE =
      Pattern.compile("([^\\s\\p{Z}{]+)[ \\t\\p{Z}]*([^\\s\\p{Z}{\"]*)[^\\n{\"]*");
  private static final Pattern OTHER_LINE =
      Pattern.compile("\"([^\"]*)\"[^\"{(/\\n]*+|[\\w.-]+ *=.*+(?<!;)|\\(.*\\)|<<[\\s\\S]*?>>");

  private static final Pattern STATE_OR_THREAD =
      Pattern.compile("(?m)^[ \\t]*+(\\{)|\\bP0\\s*+\\(");

  static Header read(SourceFile source, Lexer lexer) {
    String text = source.text();
    int start = lexer.skip(0);
    Matcher first = FIRST_LINE.matcher(text).region(start, text.length());
    String language = first.lookingAt() ? first.group(1) : "";
    if (text.startsWith("{", start)
        || language.matches("P0(\\(.*)?|\".*")) { // It has lost its first line.
      return after(source.stem(), start, text, lexer);
    }
    if (!List.of("C", "C++", "CPP").contains(language.toUpperCase(Locale.ROOT))) {
      throw new ProgramError(
          source.span(start, start + language.length()),
          language.matches("(?i)" + LitmusReader.OTHER_ARCHITECTURES)
              ? "this test is for "
                  + (language.equalsIgnoreCase("ARM") ? "32-bit ARM" : language)
                  + "; rfx reads tests for C, the Linux kernel, AArch64, RISCV, X86, X86_64 and PPC"
              : "a litmus test starts with its language and its name, as in: C MP");
    }
    if (first.group(2).isEmpty()) {
      throw new ProgramError(
          source.span(first.end(1), first.end(1)), "the test needs a name after C, as in: C MP");
    }
    String rest = text.substring(first.end(2), first.end());
    int at =
        lexer.skip(
            rest.matches("(?s).*[(/]\\*.*") ? first.end(2) + rest.indexOf('*') - 1 : first.end());
    return after(first.group(2).replaceFirst("(?<=.)\\.litmus$", ""), at, text, lexer);
  }

  private static Header after(String name, int start, String text, Lexer lexer) {
    int at = start;
    List<String> description = new ArrayList<>();
    Matcher line = OTHER_LINE.matcher(text);
    while (line.region(at, text.length()).lookingAt()) {
      if (line.group(1) != null) {
        description.add(line.group(1).replaceAll("\\s+", " "));
      }
      at = lexer.skip(line.end());
    }
    // To herd7, all that stands before the initial state is a note.
    Matcher state = STATE_OR_THREAD.matcher(text).region(at, text.length());
    return new Header(name, description, state.find() && state.start(1) >= 0 ? state.start(1) : at);
  }
}
