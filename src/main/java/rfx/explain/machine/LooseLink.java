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
import rfx.explain.text.Wording;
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
record LooseLink(Scene scene, MemoryModel model, LocalOrder order, int first, int second) {
  private Execution graph() {
    return scene.execution();
  }

  private Wording words() {
    return scene.words();
  }

  /** The spans are the store-conditionals between the two that failed. */
  List<Line> lines(List<Span> failed) {
    List<Sentence> reasons = new ArrayList<>();
    IntStream.range(first + 1, second)
        .filter(event -> graph().op(event) == Op.F)
        .forEach(fence -> reasons.add(barrier(fence)));
    addDependencies(reasons);
    addAccessesBetween(reasons);
    failed.forEach(
        span ->
            reasons.add(
                Sentence.of(
                    "The %s on line %d fails, so it has no store that could link the two."
                        .formatted(span.text(), span.line()))));
    IntStream.rangeClosed(first, second).forEach(event -> atomic(event).ifPresent(reasons::add));
    end(first).ifPresent(reasons::add);
    end(second).ifPresent(reasons::add);
    List<Line> lines = new ArrayList<>();
    lines.add(
        new Line(
            words()
                .say(
                    "not kept: nothing keeps {1} before {2}{3}.",
                    first, second, reasons.isEmpty() ? consequence() : ""),
            0,
            List.of(Link.named("not kept", new Pair(first, second)))));
    reasons.stream().distinct().forEach(reason -> lines.add(Line.of(reason).deeper()));
    return lines;
  }

  private String consequence() {
    return graph().machine() == Machine.X86
        ? ", so the load may run while the store waits in the store buffer"
        : ", so the %s may overtake the earlier %s"
            .formatted(Promise.noun(graph().op(second)), Promise.noun(graph().op(first)));
  }

  private boolean keeps(Op from, Op to, List<String> before, List<String> after) {
    return LocalOrder.keeps(model, graph().machine(), from, before, to, after);
  }

  private Sentence barrier(int fence) {
    Promise promise = new Promise(model, graph(), List.of(fence));
    Sentence name = Scenes.instruction(scene, fence);
    if (graph().tags(fence).stream().anyMatch(List.of("ISB", "ISYNC")::contains)) {
      return words()
          .say(
              "{1} does not help: it waits only for earlier branches{2}, and none depends on {3}.",
              name, graph().machine() == Machine.AARCH64 ? " and addresses" : "", first);
    }
    if (graph().tags(fence).stream().anyMatch(tag -> tag.matches("(After|Before)-.*"))) {
      return words()
          .say(
              "{1} does not help: it only strengthens the operation in its name, and none stands in the right place.",
              name);
    }
    if (promise.keeps(graph().op(first), graph().op(second))) {
      return words().say("{1} keeps such accesses in order, but ignores one of these.", name);
    }
    return promise.kinds().isEmpty()
        ? words().say("{1} does not help: by itself it orders no accesses.", name)
        : words().say("{1} does not help: it only keeps {2}.", name, promise.kinds());
  }

  private void addDependencies(List<Sentence> reasons) {
    Bits control = Given.CTRL.in(graph());
    if (control.has(first, second)) {
      reasons.add(
          words()
              .say(
                  "The control dependency from {1} does not help: a branch holds back stores, but a load may run before it is decided.",
                  first));
    } else if (control.successors(first).anyMatch(event -> event < second)) {
      reasons.add(
          words()
              .say("The control dependency from {1} does not help: it ends with its if.", first));
    }
    for (Given kind : List.of(Given.ADDR, Given.DATA)) {
      List<Integer> held =
          kind.in(graph())
              .successors(first)
              .filter(
                  event ->
                      event < second && !scene.spans().get(event).equals(scene.spans().get(first)))
              .boxed()
              .toList();
      if (!held.isEmpty()) {
        reasons.add(
            words()
                .say(
                    "The {1} dependency does not help: it leads only to {2}.",
                    kind == Given.ADDR ? "address" : "data", words().names(held)));
      }
    }
    if (graph().relation("pick-addr").contains(new Pair(first, second))) {
      reasons.add(
          Sentence.of(
              "The first only picks the second's address. That holds back stores, and loads only after an ISB."));
    }
  }

  /** An access between the two that is tied to one of them, and not to the other. */
  private void addAccessesBetween(List<Sentence> reasons) {
    List<Integer> between =
        IntStream.range(first + 1, second)
            .filter(event -> graph().op(event) != Op.F && isOwnInstruction(event))
            .boxed()
            .toList();
    between.stream()
        .filter(event -> graph().writerOf(event) == first)
        .findFirst()
        .map(
            load ->
                words()
                    .say(
                        "{1} does not help: it may read that store before any other thread can.",
                        load))
        .or(() -> between.stream().filter(this::leadsToSecond).findFirst().map(this::detached))
        .ifPresent(reasons::add);
    between.stream()
        .filter(event -> holdsBack(graph().op(event), graph().tags(event), false))
        .reduce((earlier, later) -> later)
        .ifPresent(
            release ->
                reasons.add(
                    words()
                        .say(
                            "{1} releases, which holds back nothing that comes after it.",
                            release)));
  }

  private boolean isOwnInstruction(int event) {
    Span span = scene.spans().get(event);
    return !span.equals(scene.spans().get(first)) && !span.equals(scene.spans().get(second));
  }

  /** Whether an acquire or a dependency keeps an access before the second. */
  private boolean leadsToSecond(int event) {
    return order.keeps(event, second)
        && !order.keeps(first, event)
        && (holdsBack(graph().op(event), graph().tags(event), true)
            || Stream.of(Given.ADDR, Given.DATA, Given.CTRL)
                .anyMatch(kind -> kind.in(graph()).has(event, second)));
  }

  private Sentence detached(int access) {
    Sentence sameStore =
        IntStream.range(first, access)
            .filter(load -> graph().op(load) == Op.R && (load == first || order.keeps(first, load)))
            .filter(load -> graph().writerOf(load) == graph().writerOf(access))
            .mapToObj(
                load ->
                    words().say(": it reads the same store as {1}, and so may overtake that", load))
            .findFirst()
            .orElse(Sentence.EMPTY);
    return words()
        .say(
            "{1} does stay before {2}, but nothing keeps it behind {3}{4}.",
            access, second, first, sameStore);
  }

  /** Why an atomic at or between the two is not the barrier that it may seem. */
  private Optional<Sentence> atomic(int event) {
    List<String> tags = graph().tags(event);
    if (tags.stream().anyMatch(tag -> tag.matches("(?i)noret(urn)?"))) {
      return graph().op(event) == Op.R && (event == first || event == second)
          ? Optional.of(
              words()
                  .say(
                      "{1} returns no value, so it does not acquire, and a barrier for loads ignores it.",
                      event))
          : Optional.of(
                  words()
                      .say(
                          "{1} returns no value, so it is no barrier.",
                          Scenes.instruction(scene, event)))
              .filter(
                  text ->
                      graph().writes(event)
                          && (event == first || event == second || isOwnInstruction(event)));
    }
    boolean paired =
        graph().relation("rmw").stream()
            .anyMatch(pair -> pair.from() == event || pair.to() == event);
    return tags.contains("RMW") && !paired
        ? Optional.of(words().say("{1} fails, and then orders nothing.", event))
        : Optional.empty();
  }

  /** Why the kind of one of the two does not keep it in place. */
  private Optional<Sentence> end(int event) {
    if (Scenes.isPlain(graph(), event)) {
      return Optional.of(words().say("{1} is a plain access, which the compiler may move.", event));
    }
    boolean releases = holdsBack(graph().op(first), graph().tags(first), false);
    boolean acquires = holdsBack(graph().op(second), graph().tags(second), true);
    if (event == second && acquires) {
      return Optional.of(
          releases
              ? Sentence.of("A release and a later acquire of these kinds may pass each other.")
              : words().say("{1} acquires, which holds back only what comes after it.", event));
    }
    return event == first && releases && !acquires
        ? Optional.of(
            words().say("{1} releases, which waits only for what comes before it.", event))
        : Optional.empty();
  }

  /** Whether its tags keep an access before later ones, or else behind earlier ones. */
  private boolean holdsBack(Op op, List<String> tags, boolean later) {
    List<String> none = List.of();
    return later
        ? keeps(op, Op.R, tags, none) && !keeps(op, Op.R, none, none)
        : keeps(Op.W, op, none, tags) && !keeps(Op.W, op, none, none);
  }
}
