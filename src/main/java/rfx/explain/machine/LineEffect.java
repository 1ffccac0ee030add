package rfx.explain.machine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import rfx.check.cat.evidence.Hop;
import rfx.explain.outline.Scene;
import rfx.explain.program.Phrases;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.model.MemoryModel;
import rfx.program.Span;
import rfx.reason.Searches;
import rfx.reason.machine.Judged;
import rfx.reason.machine.LocalOrder;
import rfx.reason.machine.WeakCycle;

/** Says what a line orders, and why an execution is allowed all the same. */
record LineEffect(Scene scene, MemoryModel model, Span place) {
  static LineEffect of(Searches searches, Judged judged, Span place) {
    return new LineEffect(Scenes.of(searches.program(), judged, false), searches.model(), place);
  }

  String onInterleaving() {
    return promises() + " But no barrier can help here, since the threads need only take turns.";
  }

  String onCycle(WeakCycle cycle) {
    return on("cycle", cycle);
  }

  String onRace(WeakCycle chain) {
    return chain.links().isEmpty()
        ? promises()
            + " That cannot prevent the race, since neither thread learns that the other is done."
        : on("chain between the racing accesses", chain);
  }

  private String promises() {
    List<Promise> instructions = instructions();
    return instructions.isEmpty()
        ? "In the execution below, " + place.where() + " runs no access and no barrier."
        : instructions.stream().map(this::promised).collect(Collectors.joining(" "));
  }

  private String promised(Promise instruction) {
    int event = instruction.events().get(0);
    String name = scene.words().thread(event) + "'s " + scene.execution().instruction(event);
    return name
        + " on line "
        + scene.spans().get(event).line()
        + " "
        + instruction.predicate()
        + ".";
  }

  /** A row of a table has one for each thread. Those that are there for order are what is meant. */
  private List<Promise> instructions() {
    Execution graph = scene.execution();
    List<Span> spans = scene.spans();
    List<Promise> all = new ArrayList<>();
    for (int event = 0; event < graph.size(); event++) {
      if (place.holdsStartOf(spans.get(event)) && spans.indexOf(spans.get(event)) == event) {
        // One has a second event only as the write of an atomic, or the fence of a macro.
        int next = event + 1;
        boolean two =
            next < graph.size()
                && spans.get(next).equals(spans.get(event))
                && graph.op(next) != graph.op(event);
        all.add(new Promise(model, graph, two ? List.of(event, next) : List.of(event)));
      }
    }
    List<Promise> meant = all.stream().filter(Promise::isForOrder).toList();
    return meant.isEmpty() ? all : meant;
  }

  private String on(String whole, WeakCycle cycle) {
    List<Link> local =
        cycle.links().stream().filter(link -> link.relation() == Relation.PO).toList();
    List<Link> loose = cycle.loose();
    List<Link> weak = cycle.weaknesses().stream().map(WeakCycle.Weakness::link).toList();
    Set<Link> told = new HashSet<>();
    List<Promise> instructions = instructions();
    List<String> said = new ArrayList<>(instructions.isEmpty() ? List.of(promises()) : List.of());
    for (Promise instruction : instructions) {
      said.add(promised(instruction));
      List<Link> own = local.stream().filter(link -> standsIn(link, instruction)).toList();
      if (own.isEmpty()) {
        said.add("It lies off the " + whole + ".");
      }
      for (Link link : own) {
        told.add(link);
        if (loose.contains(link)) {
          said.add("It misses its link of the " + whole + ", which needs " + pair(link) + ".");
        } else if (weak.contains(link)) {
          said.add(
              "Its link holds, with "
                  + pair(link)
                  + ", but is too weak to pass that order on to every thread.");
        } else if (isThanksTo(instruction, link, cycle.order())) {
          said.add("Here it does its part, and keeps " + pair(link) + ".");
        } else {
          said.add("Its link of the " + whole + " holds, with " + pair(link) + ".");
        }
      }
    }
    boolean atFault = told.stream().anyMatch(link -> loose.contains(link) || weak.contains(link));
    List<String> faults = new ArrayList<>();
    for (Link link : local) {
      String keeps = scene.words().thread(link.from()) + " keeps " + pair(link);
      if (!told.contains(link) && loose.contains(link)) {
        faults.add("nothing in " + keeps);
      } else if (!told.contains(link) && weak.contains(link)) {
        faults.add(keeps + " too weakly for every thread to see it so");
      }
    }
    if (!faults.isEmpty()) {
      said.add(
          (atFault ? "Besides, " : "The fault lies elsewhere: ") + Phrases.listing(faults) + ".");
    } else if (!atFault) {
      said.add("Each thread keeps its part of the " + whole + ", but that is not enough.");
    }
    return String.join(" ", said);
  }

  private static boolean standsIn(Link link, Promise instruction) {
    return instruction.events().stream().anyMatch(each -> link.from() <= each && each <= link.to());
  }

  /** Whether the model derives the link through the instruction's barrier. */
  private boolean isThanksTo(Promise instruction, Link link, LocalOrder order) {
    return Hop.unfolded(order.why(link.from(), link.to())).stream()
        .map(Hop::end)
        .anyMatch(
            event -> scene.execution().op(event) == Op.F && instruction.events().contains(event));
  }

  private String pair(Link link) {
    return Scenes.instruction(scene, link.from()).text()
        + " before "
        + Scenes.instruction(scene, link.to()).text();
  }
}
