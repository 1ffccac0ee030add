package rfx.explain.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import rfx.graph.Relation;

/** Text in which some words stand for events or relations, so that a view can light them. */
public record Sentence(List<Part> parts) {
  public static final Sentence EMPTY = new Sentence(List.of());

  /** A stretch of a sentence. */
  public sealed interface Part {
    String text();

    default Set<Style> styles() {
      return Set.of();
    }
  }

  /** What an author can do to words. A link's words are its address. */
  public enum Style {
    CODE,
    EMPHASIS,
    STRONG,
    SUB,
    SUPER,
    LINK
  }

  public record Styled(String text, Set<Style> styles) implements Part {}

  public record Words(String text) implements Part {}

  /** If it is {@code scripted}, as the gadget's names are, _ and ^ start scripts. */
  public record EventName(String text, int event, boolean scripted) implements Part {
    public EventName(String text, int event) {
      this(text, event, false);
    }
  }

  /** A relation's name, or an arrow with that name on it, as in "-rf→". */
  public record RelationName(String name, Relation relation, boolean arrow) implements Part {
    public RelationName(String name, Relation relation) {
      this(name, relation, false);
    }

    @Override
    public String text() {
      return arrow ? "-" + name + "→" : name;
    }
  }

  /** A yes or a no in a table. */
  public record Tick(boolean yes) implements Part {
    @Override
    public String text() {
      return yes ? "✓" : "✗";
    }
  }

  /** Words that quote a cat file, for which a view may show the file itself. */
  public record Quote(String text) implements Part {}

  public static Sentence of(Part part) {
    return new Sentence(List.of(part));
  }

  /** Words that stand for an event. */
  public static Sentence naming(int event, String text) {
    return of(new EventName(text, event));
  }

  public static Sentence quoting(String text) {
    return of(new Quote(text));
  }

  public Sentence withoutQuotes() {
    return new Sentence(parts.stream().filter(part -> !(part instanceof Quote)).toList());
  }

  public static Sentence of(String text) {
    return of(new Words(text));
  }

  public static Sentence join(String separator, List<Sentence> sentences) {
    List<Part> parts = new ArrayList<>();
    for (Sentence sentence : sentences) {
      if (!parts.isEmpty() && !sentence.parts.isEmpty()) {
        parts.add(new Words(separator));
      }
      parts.addAll(sentence.parts);
    }
    return new Sentence(List.copyOf(parts));
  }

  /** "a", "a and b", "a, b and c". */
  public static Sentence listing(List<Sentence> items) {
    return listing(items, " and ");
  }

  public static Sentence listing(List<Sentence> items, String conjunction) {
    if (items.size() < 2) {
      return join("", items);
    }
    int last = items.size() - 1;
    return join(conjunction, List.of(join(", ", items.subList(0, last)), items.get(last)));
  }

  /** This, a space, and some words. */
  public Sentence then(String next) {
    return then(of(next));
  }

  /** This, a space, and another sentence. */
  public Sentence then(Sentence next) {
    return join(" ", List.of(this, next));
  }

  public String text() {
    return parts.stream().map(Part::text).collect(Collectors.joining());
  }

  /** The events that it names. */
  public List<Integer> events() {
    return parts.stream()
        .filter(EventName.class::isInstance)
        .map(part -> ((EventName) part).event())
        .toList();
  }

  /** For after a colon. A name that is not prose, such as a thread's, keeps its case. */
  public Sentence decapitalised() {
    if (parts.isEmpty()
        || !text().matches("(?s)(Line|The|This|Neither|On|No|Nothing|In|Whether|Starting) .*")) {
      return this;
    }
    List<Part> changed = new ArrayList<>(parts);
    String first = parts.get(0).text();
    String lower = Character.toLowerCase(first.charAt(0)) + first.substring(1);
    changed.set(
        0,
        parts.get(0) instanceof EventName name
            ? new EventName(lower, name.event())
            : new Words(lower));
    return new Sentence(List.copyOf(changed));
  }
}
