package rfx.lang.rust.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import rfx.lang.rust.ast.Generics;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Lazy;
import rfx.lang.rust.ast.Visibility;
import rfx.lang.rust.parse.MacroRules;
import rfx.program.Span;

/**
 * Finds the items in the library's text by their indentation, which is far quicker than parsing
 * them all. An item starts a line, after its attribute lines; the rest of it is indented further,
 * but for a closing brace. {@code include!("name");} stands for the items of another file.
 */
final class Outline {
  private static final int INDENT = 4;
  private static final Set<String> KEYWORDS =
      Set.of("pub", "unsafe", "const", "static", "fn", "struct", "enum", "type", "trait", "mod");

  private final List<String> lines;
  private final int indent;

  /** An item's attributes, and its lines. */
  private record Entry(List<String> attributes, List<String> lines) {
    String first() {
      return lines.get(0).strip();
    }

    String text() {
      return String.join("\n", lines);
    }
  }

  private Outline(List<String> lines, int indent) {
    this.lines = lines;
    this.indent = indent;
  }

  static Outline of(String name) {
    try (InputStream in = requireNonNull(Outline.class.getResourceAsStream(name + ".rs"), name)) {
      return new Outline(new String(in.readAllBytes(), UTF_8).lines().toList(), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    List<String> attributes = new ArrayList<>();
    for (String line : lines) {
      if (line.length() <= indent || line.startsWith("//", indent)) {
        continue;
      }
      if (line.startsWith("#[", indent)) {
        for (String each : line.substring(indent + 2, line.length() - 1).split("] #\\[", -1)) {
          attributes.add(each.replace(" ", ""));
        }
      } else if (Character.isLetter(line.charAt(indent))) {
        entries.add(new Entry(attributes, new ArrayList<>(List.of(line))));
        attributes = new ArrayList<>();
      } else {
        entries.get(entries.size() - 1).lines.add(line);
      }
    }
    return entries;
  }

  Map<String, Lazy<MacroRules>> macros() {
    Map<String, Lazy<MacroRules>> macros = new HashMap<>();
    for (Entry entry : entries()) {
      macros.put(
          word(entry.first(), "macro_rules! ".length()),
          new Lazy<>(() -> MacroRules.parse(entry.text())));
    }
    return macros;
  }

  List<Item> items() {
    List<Item> items = new ArrayList<>();
    for (Entry entry : entries()) {
      String first = entry.first();
      if (first.startsWith("include!")) {
        items.addAll(of(word(first, "include!(\"".length())).items());
      } else if (first.startsWith("use ") || first.startsWith("pub use ")) {
        uses(first.substring(first.indexOf("use ") + "use ".length(), first.length() - 1), items);
      } else {
        items.add(first.startsWith("impl") ? implementation(entry) : named(entry));
      }
    }
    return items;
  }

  /** Reads {@code a::b}, {@code a::b as c} or {@code a::{b, c}}. */
  private static void uses(String text, List<Item> items) {
    int brace = text.indexOf('{');
    String prefix = text.substring(0, Math.max(0, brace));
    for (String each : text.substring(brace + 1).replace("}", "").split(",", -1)) {
      String[] words = each.strip().split(" ", -1);
      List<String> path = List.of((prefix + words[0]).replace("::", ":").split(":", -1));
      String last = path.get(path.size() - 1);
      items.add(
          new Item.Use(
              words.length > 1 ? words[2] : last,
              last.equals("*") ? path.subList(0, path.size() - 1) : path,
              Visibility.PUBLIC));
    }
  }

  private Item.Named named(Entry entry) {
    String first = entry.first();
    int at = 0;
    String keyword = "";
    String name = word(first, at);
    for (; KEYWORDS.contains(name); name = word(first, at)) {
      keyword = name;
      if (keyword.equals("unsafe")) {
        entry.attributes.add(keyword);
      }
      at += keyword.length() + 1;
    }
    Item.Header header =
        new Item.Header(
            name,
            first.startsWith("pub ") ? Visibility.PUBLIC : Visibility.PRIVATE,
            entry.attributes,
            Span.LIBRARY);
    if (!keyword.equals("mod") && !keyword.equals("trait")) {
      return Library.item(header, !List.of("fn", "const", "static").contains(keyword), entry::text);
    }
    entry.attributes.add(Library.EAGER);
    if (keyword.equals("mod")) {
      return Item.Named.of(
          header, new Item.Module((first.endsWith(";") ? of(name) : inside(entry)).items()));
    }
    Lazy<Generics> generics =
        first.startsWith(" {", at + name.length())
            ? Lazy.of(Generics.NONE)
            : new Lazy<>(() -> genericsOfTrait(first));
    return Item.Named.of(header, new Item.Interface(generics, members(entry)));
  }

  private static Generics genericsOfTrait(String first) {
    Item.Named trait = (Item.Named) Library.parse(withoutBody(first));
    return ((Item.Interface) trait.declaration().get()).generics().get();
  }

  private Item implementation(Entry entry) {
    String first = entry.first();
    int at = "impl".length();
    for (int depth = 0; depth > 0 || first.charAt(at) != ' '; at++) {
      depth +=
          first.charAt(at) == '<'
              ? 1
              : first.charAt(at) == '>' && first.charAt(at - 1) != '-' ? -1 : 0;
    }
    int subject = first.indexOf(" for ");
    String type = word(first, subject < 0 ? at + 1 : subject + " for ".length());
    return new Item.Implementation(
        subject < 0 ? "" : word(first, at + 1),
        type.length() > 1 && Character.isUpperCase(type.charAt(0)) ? type : "",
        new Lazy<>(() -> ((Item.Implementation) Library.parse(withoutBody(first))).target().get()),
        members(entry));
  }

  private static String withoutBody(String first) {
    return first.substring(0, first.indexOf('{')) + "{}";
  }

  private Outline inside(Entry entry) {
    return new Outline(
        entry.lines.subList(1, Math.max(1, entry.lines.size() - 1)), indent + INDENT);
  }

  private Map<String, Item.Named> members(Entry entry) {
    Map<String, Item.Named> members = new HashMap<>();
    Outline inner = inside(entry);
    for (Entry each : inner.entries()) {
      Item.Named member = inner.named(each);
      members.put(member.header().name(), member);
    }
    return members;
  }

  private static String word(String text, int start) {
    int end = start;
    while (end < text.length() && Character.isJavaIdentifierPart(text.charAt(end))) {
      end++;
    }
    return text.substring(start, end);
  }
}
