package rfx.explain.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.check.ModificationOrder;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Machine;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.graph.Role;
import rfx.model.Edge;
import rfx.model.Phrase;
import rfx.reason.Site;
import rfx.reason.Slice;
import rfx.reduction.TriangleGadget;

/** Builds sentences about one execution's events. */
public final class Wording {
  public static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";
  public static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final int LONGEST_PATH = 12;
  private static final int LONGEST_LIST = 8;
  private static final int MOST_LOCATIONS = 20;

  /** Whose events they are. */
  private enum Owner {
    GRAPH,
    GADGET,
    PROGRAM
  }

  private final Execution execution;
  private final Owner owner;
  private final List<Site> sites;

  /** Calls events by their names. */
  public Wording(Execution execution) {
    this(execution, Owner.GRAPH, List.of());
  }

  private Wording(Execution execution, Owner owner, List<Site> sites) {
    this.execution = execution;
    this.owner = owner;
    this.sites = sites;
  }

  /** Sets the digits of the gadget's names as the paper does: r_2^1 becomes r₂¹. */
  public static Wording of(TriangleGadget gadget) {
    return new Wording(gadget.execution(), Owner.GADGET, List.of());
  }

  /** Calls the events of a program by their lines. */
  public static Wording of(Run run) {
    return of(Slice.of(run));
  }

  public static Wording of(Slice slice) {
    return new Wording(slice.execution(), Owner.PROGRAM, slice.sites());
  }

  /** What an event does, where that is not a plain access or fence: "lock(m)", "spawn". */
  public static Optional<String> action(Execution execution, int event) {
    Role role = execution.role(event);
    if (!role.namesTheEvent()) {
      return Optional.empty();
    }
    return Optional.of(
        role.ordersThreads()
            ? role.id()
            : role.id() + "(" + execution.locationName(execution.locationOf(event)) + ")");
  }

  /** Whether the events are a program's, so that drawn mo edges stand for final values. */
  public boolean isOfProgram() {
    return owner == Owner.PROGRAM;
  }

  public Execution execution() {
    return execution;
  }

  public Sentence name(int event) {
    if (isOfProgram()) {
      return Sentence.naming(
          event,
          execution.isInit(event)
              ? "the initial " + location(event)
              : SiteNames.of(execution, sites, event));
    }
    String name =
        execution.isInit(event)
            ? "init(" + location(event) + ")"
            : execution.name(event)
                + action(execution, event).map(what -> " [" + what + "]").orElse("");
    if (owner == Owner.GADGET) {
      String text = scripted(name.replaceFirst("^e_(.*)_(.*)", "e($1,$2)"));
      return Sentence.of(new Sentence.EventName(text, event, true));
    }
    return Sentence.naming(event, name);
  }

  /** The name of an access's location. */
  public String location(int event) {
    return execution.op(event) == Op.F ? "" : execution.locationName(execution.locationOf(event));
  }

  /** The name of an event's thread. */
  public String thread(int event) {
    return execution.threadName(execution.threadOf(event));
  }

  private static String scripted(String name) {
    return Pattern.compile("([_^])(\\d+)(?=$|\\^)")
        .matcher(name)
        .replaceAll(
            match ->
                scripted(match.group(2), match.group(1).equals("_") ? SUBSCRIPTS : SUPERSCRIPTS));
  }

  private static String scripted(String digits, String forms) {
    StringBuilder text = new StringBuilder();
    digits.chars().forEach(digit -> text.append(forms.charAt(digit - '0')));
    return text.toString();
  }

  /** A program's event with its mode, as in "the release store on line 6". */
  public Sentence described(int event) {
    return event < sites.size() && execution.machine() == Machine.C11
        ? Sentence.naming(event, SiteNames.withMode(sites.get(event)))
        : name(event);
  }

  /** An event that has just been named: by its line if that is all its name, else by a role. */
  public Sentence again(int event, String role) {
    return event < sites.size() && !sites.get(event).alone()
        ? Sentence.naming(event, role)
        : name(event);
  }

  /** See {@link Site#inside}. Sentences name the call, and neither its location nor its values. */
  public boolean isInside(int event) {
    return event < sites.size() && sites.get(event).inside();
  }

  /**
   * Fills in a pattern, in which <code>{1}</code> stands for the first value: a sentence, a
   * relation, an event if it is an Integer, or else any text. An event also has <code>{1.location}
   * </code>, <code>{1.thread}</code> and <code>{1.value}</code>. Other braces stay as they are.
   */
  public Sentence say(String pattern, Object... values) {
    List<Sentence.Part> parts = new ArrayList<>();
    int start = 0;
    for (int open = pattern.indexOf('{'); open >= 0; open = pattern.indexOf('{', open + 1)) {
      int close = pattern.indexOf('}', open);
      int index = close < 0 ? -1 : pattern.charAt(open + 1) - '1';
      Sentence filling =
          index < 0 || index >= values.length
              ? null
              : fill(values[index], pattern.substring(open + 2, close));
      if (filling != null) {
        if (open > start) {
          parts.add(new Sentence.Words(pattern.substring(start, open)));
        }
        parts.addAll(filling.parts());
        start = close + 1;
      }
    }
    if (start < pattern.length()) {
      parts.add(new Sentence.Words(pattern.substring(start)));
    }
    if (isOfProgram() && pattern.endsWith(".")) {
      capitalise(parts);
    }
    return new Sentence(List.copyOf(parts));
  }

  public Sentence say(Phrase phrase) {
    return say(phrase.pattern(), phrase.values().toArray());
  }

  /** A row of a table, whose cells are such values. */
  public List<Sentence> row(Object... cells) {
    return Stream.of(cells).map(cell -> say("{1}", cell)).toList();
  }

  /** A sentence as a line of its own. */
  public Line line(String pattern, Object... values) {
    return Line.of(say(pattern, values));
  }

  private @Nullable Sentence fill(Object value, String aspect) {
    if (value instanceof Integer event) {
      return switch (aspect) {
        case "" -> name(event);
        case ".location" ->
            Sentence.of(owner == Owner.GADGET ? scripted(location(event)) : location(event));
        case ".thread" -> Sentence.of(thread(event));
        case ".value" -> Sentence.of(execution.value(event));
        default -> null;
      };
    }
    if (value instanceof Relation relation) {
      return Sentence.of(new Sentence.RelationName(relation.id(), relation));
    }
    return value instanceof Sentence sentence ? sentence : Sentence.of(value.toString());
  }

  /** "line 9" is prose, unlike an event's own name, so it takes a capital at a sentence's start. */
  private static void capitalise(List<Sentence.Part> parts) {
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Sentence.EventName name
          && (name.text().startsWith("line ") || name.text().startsWith("the "))
          && (i == 0 || parts.get(i - 1).text().endsWith(". "))) {
        parts.set(i, new Sentence.EventName(capitalised(name.text()), name.event()));
      }
    }
  }

  public static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** "a, b and c", cut short if there are many. */
  public Sentence names(List<Integer> events) {
    List<Sentence> items =
        new ArrayList<>(events.stream().limit(LONGEST_LIST).map(this::name).toList());
    if (events.size() > LONGEST_LIST) {
      items.add(Sentence.of(count(events.size() - LONGEST_LIST, "other")));
    }
    return Sentence.listing(items);
  }

  /** "a comes before b and c comes before d". */
  public Sentence assumed(List<Pair> orders) {
    return Sentence.listing(
        orders.stream()
            .map(order -> say("{1} comes before {2}", order.from(), order.to()))
            .toList());
  }

  /** "a before b, and c before d", with some such separator. */
  public Sentence orders(List<Edge> edges, String separator) {
    return Sentence.join(
        separator,
        edges.stream().map(edge -> say("{1} before {2}", edge.from(), edge.to())).toList());
  }

  /** "a -po→ b -rf→ c", cut short in the middle if it is long. */
  public Sentence path(List<Edge> edges) {
    return arrows(edges.stream().map(Edge::link).toList());
  }

  public Sentence arrows(List<Link> links) {
    List<Sentence> hops = new ArrayList<>(List.of(name(links.get(0).from())));
    for (int i = 0; i < links.size(); i++) {
      Link link = links.get(i);
      if (i < LONGEST_PATH / 2 || i >= links.size() - LONGEST_PATH / 2) {
        hops.add(Sentence.of(new Sentence.RelationName(link.label(), link.relation(), true)));
        hops.add(name(link.to()));
      } else if (i == links.size() - LONGEST_PATH / 2 - 1) {
        hops.add(say("… {1}", link.to()));
      }
    }
    return Sentence.join(" ", hops);
  }

  /** "a &lt; b &lt; c", cut short in the middle if it is long. */
  public Sentence order(int[] events) {
    List<Sentence> items = new ArrayList<>();
    for (int i = 0; i < events.length; i++) {
      if (i == LONGEST_PATH && events.length > LONGEST_PATH + 4) {
        items.add(Sentence.of(String.format("… %,d more …", events.length - LONGEST_PATH - 2)));
        i = events.length - 2;
      }
      items.add(execution.isInit(events[i]) ? Sentence.naming(events[i], "init") : name(events[i]));
    }
    return Sentence.join(" < ", items);
  }

  /** A line for each location's writes, under the name that a model has for their order. */
  public List<Line> orders(ModificationOrder mo, String name) {
    List<Line> lines = new ArrayList<>();
    Sentence relation = Sentence.of(new Sentence.RelationName(name, Relation.MO));
    for (int x = 0; x < Math.min(MOST_LOCATIONS, execution.locationCount()); x++) {
      lines.add(line("{1} on {2}: {3}", relation, execution.locationName(x), order(mo.of(x))));
    }
    lines.addAll(more(execution.locationCount() - MOST_LOCATIONS, "location"));
    return lines;
  }

  /** "… and 2 more cases.", if the number is positive. */
  public static List<Line> more(long number, String noun) {
    return number > 0
        ? List.of(Line.of(Sentence.of("… and " + count(number, "more " + noun) + ".")))
        : List.of();
  }

  /** "1 node", "2 nodes". */
  public static String count(long number, String noun) {
    // Formatting loads the locale's data, which takes as long as a small explanation.
    String digits = number < 1000 ? Long.toString(number) : String.format("%,d", number);
    return digits + " " + noun + (number == 1 ? "" : "s");
  }
}
