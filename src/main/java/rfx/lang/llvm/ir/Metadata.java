package rfx.lang.llvm.ir;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A node of debug information. What is missing or malformed reads as an empty node, text or 0. */
public final class Metadata {
  private final Module module;
  private final String kind;
  private final List<String> items = new ArrayList<>();
  private final Map<String, String> fields = new HashMap<>();

  /** The text is as in {@code !DIFile(filename: "a.c")} or <code>!{!1, !2}</code>. */
  Metadata(Module module, String text) {
    this.module = module;
    int open = 0;
    while (open < text.length() && "({".indexOf(text.charAt(open)) < 0) {
      open++;
    }
    kind = open == text.length() ? "" : text.substring(text.lastIndexOf('!', open) + 1, open);
    boolean quoted = false;
    for (int at = open + 1, start = at, depth = 0; at < text.length() && depth >= 0; at++) {
      char character = text.charAt(at);
      quoted ^= character == '"';
      depth +=
          quoted ? 0 : "({".indexOf(character) >= 0 ? 1 : ")}".indexOf(character) >= 0 ? -1 : 0;
      if (depth < 0 || (character == ',' && depth == 0 && !quoted)) {
        add(text.substring(start, at).strip());
        start = at + 1;
      }
    }
  }

  private void add(String item) {
    int colon = kind.isEmpty() ? -1 : item.indexOf(':');
    if (colon > 0) {
      fields.put(item.substring(0, colon), item.substring(colon + 1).strip());
    } else if (!item.isEmpty()) {
      items.add(item);
    }
  }

  static String decoded(String escaped) {
    return escaped.contains("\\") ? new String(Tokens.unescaped(escaped), UTF_8) : escaped;
  }

  public boolean exists() {
    return !kind.isEmpty();
  }

  /** Whether it is of a kind, such as DISubprogram, or has a tag, such as DW_TAG_member. */
  public boolean is(String... kindsOrTags) {
    List<String> any = List.of(kindsOrTags);
    return any.contains(kind) || any.contains(text("tag"));
  }

  public Metadata get(String field) {
    return module.metadata(fields.getOrDefault(field, ""));
  }

  /** The nodes of the list that a field refers to. */
  public List<Metadata> list(String field) {
    return get(field).items.stream().map(module::metadata).toList();
  }

  /** The first node of such a list; an empty one if it has none. */
  public Metadata first(String field) {
    return module.metadata(get(field).items.stream().findFirst().orElse(""));
  }

  public String text(String field) {
    String text = fields.getOrDefault(field, "");
    return text.length() > 1 && text.startsWith("\"")
        ? decoded(text.substring(1, text.length() - 1))
        : text;
  }

  /** A number that is not negative, with or without its type. */
  public long number(String field) {
    String text = text(field);
    String digits = text.substring(text.indexOf(' ') + 1);
    return !digits.isEmpty()
            && digits.length() < 19
            && digits.chars().allMatch(c -> c >= '0' && c <= '9')
        ? Long.parseLong(digits)
        : 0;
  }
}
