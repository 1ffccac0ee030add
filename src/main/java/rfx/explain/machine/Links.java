package rfx.explain.machine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import rfx.check.cat.evidence.Hop;
import rfx.check.cat.syntax.Place;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;

/**
 * Words the edges of a cycle. An edge inside one thread takes a line, with the rule that keeps it.
 * One that passes through others is unfolded below its own line.
 *
 * @param stated the rules that have been stated, which are not stated again
 */
record Links(Wording words, Set<String> stated) {
  private static final int DEEPEST = 5;

  /** Its parts nest without telling a reader anything, so they are listed in a row. */
  private static final String CHAIN = "rcu-order";

  Links(Wording words) {
    this(words, new HashSet<>());
  }

  /** A rule's sentence after a space, the first time. */
  private String once(String sentence) {
    return stated.add(sentence) ? " " + sentence : "";
  }

  private Execution graph() {
    return words.execution();
  }

  List<Line> of(List<Hop> path) {
    List<Line> lines = new ArrayList<>();
    path.forEach(hop -> add(hop, 0, lines));
    return lines;
  }

  /** The edges of some lines that a picture shows: those that are not unfolded further. */
  static List<Link> innermost(List<Line> lines) {
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (i + 1 == lines.size()
          || lines.get(i + 1).depth() <= lines.get(i).depth()
          || lines.get(i + 1).links().isEmpty()) {
        links.addAll(lines.get(i).links());
      }
    }
    return links.stream().filter(link -> link.from() != link.to()).distinct().toList();
  }

  private void add(Hop hop, int depth, List<Line> lines) {
    List<Hop> names = namesOf(hop);
    Hop core = names.get(names.size() - 1);
    List<Hop> told = names.stream().filter(each -> !sentenceOf(each).isEmpty()).toList();
    List<Integer> events = Hop.unfolded(List.of(hop)).stream().map(Hop::end).toList();
    boolean local = events.stream().allMatch(event -> sameThread(event, hop.from()));
    Relation base = core.relation().orElse(Relation.HB);
    if (isCommunication(base) && (!local || told.isEmpty())) {
      lines.add(communication(core, depth));
    } else if (local && (core.parts().size() < 2 || !told.isEmpty() || !hasSentences(core))) {
      lines.add(local(hop, names, events, depth));
      if (core.parts().stream().filter(Links::hasSentences).count() > 1 && depth < DEEPEST) {
        core.parts().forEach(part -> add(part, depth + 1, lines));
      }
    } else if (core.parts().isEmpty() || depth >= DEEPEST) {
      lines.add(
          line(core.name(), words.say("{1} leads to {2}.", hop.from(), hop.to()), hop, depth));
    } else if (told.isEmpty() || core.name().equals(CHAIN)) {
      core.parts().forEach(part -> add(part, depth, lines));
    } else {
      Hop rule = told.get(told.size() - 1);
      Sentence text =
          words.say("from {1} to {2}.{3}", hop.from(), hop.to(), once(sentenceOf(rule)));
      lines.add(line(rule.name(), text, rule, depth));
      core.parts().forEach(part -> add(part, depth + 1, lines));
    }
  }

  /** An edge under each of its names, from the outermost in. */
  private static List<Hop> namesOf(Hop hop) {
    List<Hop> names = new ArrayList<>(List.of(hop));
    if (hop.basis() == Hop.Basis.DEFINED && hop.parts().size() == 1) {
      names.addAll(namesOf(hop.parts().get(0)));
    }
    return names;
  }

  private static String sentenceOf(Hop hop) {
    return hop.definition().flatMap(Place::sentence).orElse("");
  }

  /** Not a function's result, nor what every cat file can use. */
  private static boolean isNamedByModel(Hop hop) {
    return hop.definition().filter(place -> !place.file().builtIn()).isPresent()
        && !hop.name().contains("(");
  }

  private static boolean hasSentences(Hop hop) {
    return !sentenceOf(hop).isEmpty()
        || (hop.basis() == Hop.Basis.DEFINED && hop.parts().stream().anyMatch(Links::hasSentences));
  }

  private static boolean isCommunication(Relation relation) {
    return relation == Relation.RF || relation == Relation.MO || relation == Relation.FR;
  }

  private boolean sameThread(int first, int second) {
    return graph().threadOf(first) == graph().threadOf(second);
  }

  private Line local(Hop hop, List<Hop> names, List<Integer> events, int depth) {
    if (hop.to() < hop.from() || hop.isBackwards()) {
      Pair ends = new Pair(Math.min(hop.from(), hop.to()), Math.max(hop.from(), hop.to()));
      String what = graph().relation("section").contains(ends) ? "critical section" : hop.name();
      Sentence text = words.say("{1}: from {2} back to {3}.", what, ends.to(), ends.from());
      return new Line(text, depth, List.of(Link.named("section", ends.reversed())));
    }
    Hop rule =
        last(names, each -> !sentenceOf(each).isEmpty())
            .or(() -> last(names, Links::isNamedByModel))
            .or(() -> last(names, each -> each.definition().isPresent()))
            .orElse(null);
    if (rule == null) {
      Relation relation = hop.relation().orElse(Relation.PO);
      Sentence text =
          words.say(
              "{1}: {2} comes before {3}.", label(hop.name(), relation), hop.from(), hop.to());
      return new Line(text, depth, List.of(new Link(relation, hop.from(), hop.to())));
    }
    List<Integer> between = events.subList(0, Math.max(0, events.size() - 1));
    List<Integer> fences = between.stream().filter(event -> graph().op(event) == Op.F).toList();
    Sentence means =
        between.isEmpty()
            ? Sentence.EMPTY
            : fences.isEmpty()
                ? words.say(", through {1}", words.names(between))
                : words.say(", by {1}", words.names(fences));
    Place definition = rule.definition().orElseThrow();
    String reason =
        definition
            .sentence()
            .map(sentence -> fences.isEmpty() ? " " + sentence : once(sentence))
            .orElse(" That is " + rule.name() + " (" + definition.where() + ").");
    Sentence text = words.say("{1} stays before {2}{3}.{4}", hop.from(), hop.to(), means, reason);
    return line(hop.name(), text, rule, depth);
  }

  private static Optional<Hop> last(List<Hop> hops, Predicate<Hop> wanted) {
    return hops.stream().filter(wanted).reduce((first, second) -> second);
  }

  private Line line(String name, Sentence text, Hop rule, int depth) {
    return new Line(
        words.say("{1}: {2}", label(name, Relation.HB), text.decapitalised()),
        depth,
        List.of(linkOf(rule)),
        rule.definition().stream().toList());
  }

  /** A rule that is just one dependency lights the arrow that the picture already has. */
  private Link linkOf(Hop rule) {
    List<Hop> steps = Hop.unfolded(List.of(rule));
    Relation only = steps.size() == 1 ? Relation.like(steps.get(0).name()) : Relation.HB;
    if (!only.isDependency()) {
      return new Link(Relation.HB, rule.from(), rule.to(), rule.name());
    }
    Pair ends = new Pair(rule.from(), rule.to());
    return graph().relation(only.id()).contains(ends)
        ? Link.named(only.id(), ends)
        : new Link(only, ends.from(), ends.to());
  }

  private static Sentence label(String name, Relation relation) {
    return Sentence.of(new Sentence.RelationName(name, relation));
  }

  private Line communication(Hop hop, int depth) {
    Hop order = hop.basis() == Hop.Basis.OVERWRITTEN ? hop.parts().get(1).core() : hop;
    Link link = new Link(hop.relation().orElseThrow(), hop.from(), hop.to());
    String since =
        switch (order.basis()) {
          case DRAWN -> ", which gives the final value";
          case ASSUMED -> ", as this case supposes";
          case FORCED ->
              order
                  .otherwise()
                  .map(failure -> ", since the other order would break " + failure.check())
                  .orElse("");
          default -> "";
        };
    return new Line(communication(link, since), depth, List.of(link));
  }

  /** The sentence for an edge of rf, co or fr, with a clause about the later write. */
  Sentence communication(Link link, String since) {
    int from = link.from();
    int to = link.to();
    String pattern =
        switch (link.relation()) {
          case RF ->
              graph().tags(to).contains("LKR")
                  ? "{1}: {3} takes {3.location} after {2}."
                  : "{1}: {3} reads {3.location} = {2.value} from {2}.";
          case FR ->
              "{1}: {2} reads {2.location} = {5.value}, which is older than the {3.value} of {3}{4}.";
          default ->
              "{1}: {2.location} = {2.value} from {2} is overwritten with {3.value} by {3}{4}.";
        };
    Sentence name =
        label(link.relation() == Relation.MO ? "co" : link.relation().id(), link.relation());
    return words.say(pattern, name, from, to, since, graph().writerOf(from));
  }
}
