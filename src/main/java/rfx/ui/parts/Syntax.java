package rfx.ui.parts;

import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fxmisc.richtext.model.StyleSpans;
import org.fxmisc.richtext.model.StyleSpansBuilder;
import rfx.lang.Language;
import rfx.lang.Languages;
import rfx.ui.doc.TextDocument;

/** The colouring of one kind of text. Each group of its pattern is a style class. */
enum Syntax {
  GRAPH(
      "(?<!\\\\)#.*",
      "^ *(?i:rfx|title|note|thread|mo|data|addr|ctrl|po|machine|edge|init|bend|mark)\\b(?!:)|<-|←",
      "\\b(?i:RMW|W|R|F)(?= *\\()",
      "\\b(?i:memory_order_\\w+|na|rlx|acq_rel|acq|rel|sc)(?= *\\))",
      "(?<=^title|^note)[^#\\n]*"),
  LESSON(
      "^[ \\t]*#.*", "^[a-zA-Z]+\\b", "`[^`\\n]*`", "\\*\\*[^*\\n]+\\*\\*", "(?<=^title|^step) .*"),
  LITMUS(
      Parts.COMMENT + "|(?s:\\(\\*\\s.*?\\*\\))",
      Parts.words("P\\d+ exists forall filter locations " + Parts.C_WORDS),
      Parts.CALLS,
      Parts.C_ORDERS,
      Parts.STRING),
  C(
      Parts.COMMENT,
      "^[ \\t]*#[ \\t]*\\w+|" + Parts.words(Parts.C_WORDS + " " + Parts.CPP_WORDS),
      Parts.CALLS,
      Parts.C_ORDERS,
      Parts.STRING + "|" + Parts.CHARACTER + "|(?<=include )<[\\w./]+>"),
  RUST(
      Parts.COMMENT,
      "#!?\\[[^\\]\\n]*\\]|" + Parts.words(Parts.RUST_WORDS),
      Parts.CALLS + "|\\b(?:assert\\w*|panic)!",
      Parts.RUST_ORDERS,
      Parts.STRING + "|" + Parts.CHARACTER),
  /** Fragments and CppMem, which may be spelt like any of the others. */
  FRAGMENT(
      Parts.COMMENT,
      "\\{\\{\\{|\\}\\}\\}|\\|\\|\\||"
          + Parts.words("(?i:initially|thread) let mut fn loop " + Parts.C_WORDS),
      Parts.CALLS,
      Parts.C_ORDERS + "|\\bmo_\\w+|" + Parts.RUST_ORDERS,
      Parts.STRING);

  private static final List<String> GROUPS =
      List.of("comment", "keyword", "operation", "mode", "literal");

  private static final class Parts {
    static final String COMMENT = "//.*|(?s:/\\*.*?(?:\\*/|\\z))";
    static final String STRING = "\"(?:[^\"\\\\\\n]|\\\\.)*+\"";
    static final String CHARACTER = "'(?:[^'\\\\\\n]|\\\\.)'";
    static final String C_ORDERS = "\\b(?:std::)?memory_order(?:_|::)\\w+|\\b__ATOMIC_\\w+";
    static final String RUST_ORDERS =
        "\\b(?:Ordering::)?(?:Relaxed|Acquire|Release|AcqRel|SeqCst)\\b";
    static final String CALLS =
        "\\b(?:(?:atomic|__atomic|__sync|pthread|thrd|mtx|cnd|fetch|compare_exchange|notify)_\\w+"
            + "|load|store|exchange|swap|compare_exchange|test_and_set|fence|lock|try_lock|unlock"
            + "|wait|spawn|join|assert|readsvalue)(?= *\\()";
    static final String C_WORDS =
        "if else while do for break continue return switch case default goto int bool char short"
            + " long unsigned signed float double void auto const static volatile extern inline"
            + " struct union enum typedef sizeof true false NULL _Atomic atomic_int atomic_bool"
            + " atomic_flag";
    static final String CPP_WORDS =
        "class public private protected template typename namespace using new delete this nullptr"
            + " constexpr noexcept explicit operator virtual override thread_local alignas mutable";
    static final String RUST_WORDS =
        "as break const continue dyn else enum false fn for if impl in let loop match mod move mut"
            + " pub ref return self Self static struct trait true type unsafe use where while";

    static String words(String list) {
      return "\\b(?:" + list.replace(' ', '|') + ")\\b";
    }
  }

  private final Pattern pattern;

  Syntax(String... groups) {
    pattern =
        Pattern.compile(
            "(?m)(?<comment>%s)|(?<keyword>%s)|(?<operation>%s)|(?<mode>%s)|(?<literal>%s)"
                .formatted((Object[]) groups));
  }

  static Syntax of(TextDocument document) {
    if (!document.kind().isProgram()) {
      return document.kind() == TextDocument.Kind.LESSON ? LESSON : GRAPH;
    }
    return switch (Languages.of(document.name(), document.text()).orElse(Language.FRAGMENT)) {
      case LITMUS -> LITMUS;
      case C, CPP -> C;
      case RUST -> RUST;
      default -> FRAGMENT;
    };
  }

  StyleSpans<Collection<String>> spansOf(String text) {
    StyleSpansBuilder<Collection<String>> spans = new StyleSpansBuilder<>();
    int at = 0;
    for (Matcher token = pattern.matcher(text); token.find(); at = token.end()) {
      spans.add(List.of(), token.start() - at);
      spans.add(
          GROUPS.stream().filter(group -> token.start(group) >= 0).toList(),
          token.end() - token.start());
    }
    return spans.add(List.of(), text.length() - at).create();
  }
}
