package rfx.lang.c.value;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.graph.Mode;
import rfx.program.Knob.Splice;
import rfx.program.Span;
import rfx.program.build.FixEditor;

/** How a text of C or C++ spells its memory orders, each of which starts with a prefix. */
public record OrderStyle(String prefix) {
  public static final OrderStyle C = new OrderStyle("memory_order_");
  public static final OrderStyle CPP = new OrderStyle("std::memory_order_");

  /** gcc's own, which need no header. */
  public static final OrderStyle GCC = new OrderStyle("__ATOMIC_");

  private static final Pattern SPELLING =
      Pattern.compile("([^?]*?(?:memory_order(?:_|\\s*::\\s*)|__ATOMIC_))\\w+");
  private static final Pattern AFFIXES =
      Pattern.compile("^_*(c11_)?atomic_(flag_|thread_)?|_explicit$|_n$");

  /** An operation as a fix names it: load for {@code atomic_load_explicit}. */
  public static String verbOf(String function) {
    return AFFIXES.matcher(function).replaceAll("");
  }

  public String spell(Mode mode) {
    return prefix
        + (prefix.endsWith("ATOMIC_") ? mode.longName().toUpperCase(Locale.ROOT) : mode.longName());
  }

  /** Replaces an order by one in its own style, or else in this. */
  public List<Splice> replace(Span written, Mode mode) {
    Matcher like = SPELLING.matcher(written.text());
    return FixEditor.replace(
        written, (like.matches() ? new OrderStyle(like.group(1)) : this).spell(mode));
  }

  public String fence(Mode mode) {
    String start = prefix.startsWith("std::") ? "std::" : prefix.startsWith("__") ? "__" : "";
    return start + "atomic_thread_fence(" + spell(mode) + ");";
  }
}
