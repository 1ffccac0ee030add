package rfx.lang.c.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The attributes and pragmas that rfx understands. Any other is refused. */
public final class Attributes {
  /** A compiler relies on these, and rfx does not check them. */
  private static final Pattern PROMISES =
      Pattern.compile("assume_aligned|const|malloc|nonnull|noreturn|pure|restrict|returns_nonnull");

  /** These concern only warnings, linking or speed. */
  private static final Set<String> HARMLESS =
      Word.setOf(
          """
          access alloc_align alloc_size always_inline artificial carries_dependency cdecl cold
          deprecated dllexport error externally_visible fallthrough flatten format format_arg
          gnu_inline hot leaf likely may_alias maybe_unused no_instrument_function no_sanitize
          no_sanitize_address no_sanitize_thread noclone nodiscard noinline noipa nonstring
          nothrow optimize sentinel stdcall target tls_model unlikely unused used visibility
          warn_unused warn_unused_result warning weak acquire_capability capability guarded_by
          locks_excluded no_thread_safety_analysis pt_guarded_by release_capability
          requires_capability scoped_lockable""");

  private static final String UNKNOWN_TO_GCC =
      ".*(capability|guarded_by|lockable|excluded|analysis|dependency)|dllexport";

  private Attributes() {}

  /** Whether a pragma concerns only warnings, editors, linking or speed. */
  public static boolean isHarmlessPragma(String text) {
    return text.matches(
        "((GCC|clang) (diagnostic|warning|poison|system_header|visibility|unroll|optimize|target|push_options|pop_options)|warning|message|region|endregion|mark|comment|(no)?unroll)\\b.*|");
  }

  public static boolean isKnown(String name) {
    return HARMLESS.contains(bare(name)) || isPromise(name) || bare(name).equals("aligned");
  }

  static boolean isPromise(String name) {
    return PROMISES.matcher(bare(name)).matches();
  }

  private static String bare(String name) {
    return name.replaceAll("^.*::|^__|__$", "");
  }

  /**
   * Checks a list such as {@code unused, aligned(64)}, and gives the alignments that it asks for.
   */
  static List<List<Word>> alignmentsIn(List<Word> list) {
    List<List<Word>> alignments = new ArrayList<>();
    for (int at = 0; at < list.size(); at++) {
      Word name = list.get(at);
      String next = at + 1 < list.size() ? list.get(at + 1).text() : "";
      if (!name.isName() || next.equals("::")) {
        continue;
      }
      if (!isKnown(name.text())) {
        throw name.error(
            "rfx cannot run the attribute " + name.text() + "; write the program without it");
      }
      int end = next.equals("(") ? Ambiguities.closing(list, at + 1) : at;
      if (bare(name.text()).equals("aligned")) {
        alignments.add(end == at ? List.of(name.as("16")) : list.subList(at + 2, end));
      }
      at = end;
    }
    return alignments;
  }

  /** What gcc's {@code __has_attribute} gives; negative if rfx does not know. */
  static long versionOf(String name) {
    return switch (bare(name)) {
      case "nodiscard" -> 201907;
      case "likely", "unlikely" -> 201803;
      case "fallthrough", "maybe_unused" -> 201603;
      case "deprecated" -> 201309;
      case "noreturn" -> 200809;
      default -> !isKnown(name) ? -1 : bare(name).matches(UNKNOWN_TO_GCC) ? 0 : 1;
    };
  }
}
