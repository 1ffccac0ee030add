package rfx.explain.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.check.cat.term.Bits;
import rfx.check.cat.term.Given;
import rfx.explain.outline.Scene;
import rfx.explain.text.Line;
import rfx.explain.text.Sentence;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Machine;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.model.MemoryModel;
import rfx.program.Span;
import rfx.reason.machine.LocalOrder;

/**
 * Two accesses of a thread that a model does not keep in order, and why what stands near them does
 * not help. What a barrier orders is asked of the model itself.
 */
final class LooseLink {
  private final Scene scene;
  private final Execution graph;
  private final MemoryModel model;
  private final LocalOrder order;
  private final int first;
  private final int second;
  private final List<Line> reasons = new ArrayList<>();

  LooseLink(Scene scene, MemoryModel model, LocalOrder order, Link link) {
    this.scene = scene;
    this.model = model;
    this.order = order;
    graph = scene.execution();
    first = link.from();
    second = link.to();
  }

  /** The spans are the store-conditionals between the two that failed. */
  List<Line> lines(List<Span> failed) {
    IntStream.range(first + 1, second)
        .filter(event -> graph.op(event) == Op.F)
        .forEach(this::addBarrier);
    addDependencies();
    addAccessesBetween();
    for (Span span : failed) {
      add(
          "The {1} on {2} fails, so it has no store that could link the two.",
          span.text(), span.where());
    }
    IntStream.rangeClosed(first, second).forEach(this::addAtomic);
    addEnd(first);
    addEnd(second);
    String consequence =
        graph.machine() == Machine.X86
            ? ", so the load may run while the store waits in the store buffer"
            : ", so the %s may overtake the earlier %s"
                .formatted(Promise.noun(graph.op(second)), Promise.noun(graph.op(first)));
    Sentence text =
        scene
            .words()
            .say(
                "not kept: nothing keeps {1} before {2}{3}.",
                first, second, reasons.isEmpty() ? consequence : "");
    reasons.add(0, Line.of(text, Link.named("not kept", new Pair(first, second))));
    return reasons.stream().distinct().toList();
  }

  private void add(String pattern, Object... values) {
    reasons.add(scene.words().line(pattern, values).deeper());
  }

  private Promise promiseOf(int event) {
    return new Promise(model, graph, List.of(event));
  }

  private void addBarrier(int fence) {
    Promise promise = promiseOf(fence);
    Sentence name = Scenes.instruction(scene, fence);
    if (graph.tags(fence).contains("ISB") || graph.tags(fence).contains("ISYNC")) {
      add(
          "{1} does not help: it waits only for earlier branches{2}, and none depends on {3}.",
          name, graph.machine() == Machine.AARCH64 ? " and addresses" : "", first);
    } else if (hasTag(fence, "(After|Before)-.*")) {
      add(
          "{1} does not help: it only strengthens the operation in its name, and none stands in the right place.",
          name);
    } else if (promise.keeps(graph.op(first), graph.op(second))) {
      add("{1} keeps such accesses in order, but ignores one of these.", name);
    } else if (promise.kinds().isEmpty()) {
      add("{1} does not help: by itself it orders no accesses.", name);
    } else {
      add("{1} does not help: it only keeps {2}.", name, promise.kinds());
    }
  }

  private boolean hasTag(int event, String pattern) {
    return graph.tags(event).stream().anyMatch(tag -> tag.matches(pattern));
  }

  private void addDependencies() {
    Bits control = Given.CTRL.in(graph);
    if (control.has(first, second)) {
      add(
          "The control dependency from {1} does not help: a branch holds back stores, but a load may run before it is decided.",
          first);
    } else if (control.successors(first).anyMatch(event -> event < second)) {
      add("The control dependency from {1} does not help: it ends with its if.", first);
    }
    for (Given kind : List.of(Given.ADDR, Given.DATA)) {
      IntStream held = kind.in(graph).successors(first);
      List<Integer> reached =
          held.filter(event -> event < second && !isPartOf(event, first)).boxed().toList();
      if (!reached.isEmpty()) {
        add(
            "The {1} dependency does not help: it leads only to {2}.",
            kind == Given.ADDR ? "address" : "data", scene.words().names(reached));
      }
    }
    if (graph.relation("pick-addr").contains(new Pair(first, second))) {
      add(
          "The first only picks the second's address. That holds back stores, and loads only after an ISB.");
    }
  }

  /** An access between the two that is tied to one of them, and not to the other. */
  private void addAccessesBetween() {
    List<Integer> between =
        IntStream.range(first + 1, second)
            .filter(event -> graph.op(event) != Op.F && isOwnInstruction(event))
            .boxed()
            .toList();
    Optional<Integer> early =
        between.stream().filter(event -> graph.writerOf(event) == first).findFirst();
    if (early.isPresent()) {
      add("{1} does not help: it may read that store before any other thread can.", early.get());
    } else {
      between.stream().filter(this::leadsToSecond).findFirst().ifPresent(this::addDetached);
    }
    between.stream()
        .filter(event -> promiseOf(event).releases())
        .max(Integer::compare)
        .ifPresent(
            last -> add("{1} releases, which holds back nothing that comes after it.", last));
  }

  /** Whether two events come from one instruction. */
  private boolean isPartOf(int event, int other) {
    return scene.spans().get(event).equals(scene.spans().get(other));
  }

  private boolean isOwnInstruction(int event) {
    return !isPartOf(event, first) && !isPartOf(event, second);
  }

  /** Whether an acquire or a dependency keeps an access before the second. */
  private boolean leadsToSecond(int event) {
    return order.keeps(event, second)
        && !order.keeps(first, event)
        && (promiseOf(event).acquires()
            || Stream.of(Given.ADDR, Given.DATA, Given.CTRL)
                .anyMatch(kind -> kind.in(graph).has(event, second)));
  }

  private void addDetached(int access) {
    String pattern = "{1} does stay before {2}, but nothing keeps it behind {3}";
    for (int load = first; load < access; load++) {
      if (graph.op(load) == Op.R
          && graph.writerOf(load) == graph.writerOf(access)
          && (load == first || order.keeps(first, load))) {
        add(
            pattern + ": it reads the same store as {4}, and so may overtake that.",
            access,
            second,
            first,
            load);
        return;
      }
    }
    add(pattern + ".", access, second, first);
  }

  /** Why an atomic at or between the two is not the barrier that it may seem. */
  private void addAtomic(int event) {
    boolean isEnd = event == first || event == second;
    if (hasTag(event, "(?i)noret(urn)?")) {
      if (graph.op(event) == Op.R && isEnd) {
        add(
            "{1} returns no value, so it does not acquire, and a barrier for loads ignores it.",
            event);
      } else if (graph.writes(event) && (isEnd || isOwnInstruction(event))) {
        add("{1} returns no value, so it is no barrier.", Scenes.instruction(scene, event));
      }
    } else if (graph.tags(event).contains("RMW")
        && graph.relation("rmw").stream()
            .noneMatch(rmw -> rmw.from() == event || rmw.to() == event)) {
      add("{1} fails, and then orders nothing.", event);
    }
  }

  /** Why the kind of one of the two does not keep it in place. */
  private void addEnd(int event) {
    boolean releases = promiseOf(first).releases();
    boolean acquires = promiseOf(second).acquires();
    if (Scenes.isPlain(graph, event)) {
      add("{1} is a plain access, which the compiler may move.", event);
    } else if (event == second && acquires && releases) {
      add("A release and a later acquire of these kinds may pass each other.");
    } else if (event == second && acquires) {
      add("{1} acquires, which holds back only what comes after it.", event);
    } else if (event == first && releases && !acquires) {
      add("{1} releases, which waits only for what comes before it.", event);
    }
  }
}
