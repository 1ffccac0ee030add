package rfx.lang.paste.text;

import java.util.regex.Pattern;

/** Where a text asks about mutual exclusion, its words "critical section" become a statement. */
public final class CriticalSections {
  /** The statement, which is as long as the words. */
  public static final String STATEMENT = "critical_section";

  private static final Pattern MARK =
      Pattern.compile(
          "(?im)(?<=^|[ \\t;{|])(?<![\\w,] )(?://|#|/\\*|[<\\[(])?[ \\t.]*+critical[ _]section(?:\\(\\))?;?(?:[ \\t.]*+(?:\\*/|[>\\])]))?(?= *+(?:$|[}|])|  |\\t)");
  private static final Pattern QUESTION =
      Pattern.compile("(?i)mutual(ly)? exclusi|\\b(both|two)\\b.{0,80} critical section");

  private CriticalSections() {}

  static String asStatements(String text) {
    return QUESTION.matcher(text).find() && MARK.matcher(text).results().count() > 1
        ? Pasted.replaced(MARK, text, mark -> mark.group().replaceFirst("\\S.*", STATEMENT))
        : text;
  }
}
