package rfx.answer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import rfx.check.Checkers;
import rfx.check.Refutation;
import rfx.check.Verdict;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.text.Sentence;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.explore.Run;
import rfx.explore.Snippets;
import rfx.format.ProgramFiles;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.lang.Conditions;
import rfx.model.Model;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.SourceFile;
import rfx.reason.Amendment;
import rfx.reason.Interleaving;
import rfx.reason.KeptOrders;
import rfx.reason.Slice;
import rfx.reason.WeakLink;

/** Holds the facts behind explanations to the source, the execution and the model. */
class TrueReasonsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 120);
  private static final Limits LIMITS = Limits.DEFAULT.withCores(1);
  private static final List<Model> MODELS =
      List.of(Model.CPP20, Model.RC11, Model.CPP20, Model.RC20, Model.ARMV8, Model.SC, Model.SRA);

  /** How often each kind of fact was met, so that no check is idle. */
  private final Map<String, Integer> met = new TreeMap<>();

  private void meet(String kind) {
    met.merge(kind, 1, Integer::sum);
  }

  private static Program read(String text) throws InputException {
    return ProgramFiles.read(Source.of("ring.litmus", text));
  }

  private static Set<List<Long>> states(Program program, Model model) {
    return Outcomes.of(program, model, LIMITS, Progress.SILENT).states();
  }

  @Test
  void everyFactOfAnExplanationHolds() throws InputException {
    for (int seed = 0; seed < SEEDS; seed++) {
      Shapes test = Shapes.of(seed);
      Model model = MODELS.get(seed % MODELS.size());
      Program program = read(test.text());
      List<List<Long>> weak = new ArrayList<>(states(read(test.relaxing(0)), Model.CPP20));
      weak.removeAll(states(program, Model.SC));
      for (int i = 0; i < Math.min(2, weak.size()); i++) {
        List<Long> state = weak.get((seed + i) % weak.size());
        Question question = new Question.Outcome(Proposition.of(Outcomes.stateOf(program, state)));
        try {
          check(test, program, model, question, state, seed);
        } catch (AssertionError | RuntimeException failure) {
          throw new AssertionError(
              "seed " + seed + ", " + model + ", " + question.label(program) + "\n" + test.text(),
              failure);
        }
      }
    }
    assertThat(met)
        .containsKeys(
            "coherence edge",
            "unsynchronised",
            "no single order",
            "kept",
            "not kept",
            "rests on the line",
            "does not rest on the line");
  }

  @Test
  void anOutputIsRuledOutOnlyIfEveryOutputWasSeen() {
    assertThat(rulingOnOutput("puts(\"a\");", "puts(\"b\");")).isEqualTo(Ruling.FORBIDDEN);
    String lines = "for (int i = 0; i < 9; i++) puts(\"%s\");";
    assertThat(rulingOnOutput(lines.formatted("a"), lines.formatted("b")))
        .isEqualTo(Ruling.UNDECIDED);
  }

  private static Ruling rulingOnOutput(String... threads) {
    return new Answerer(Snippets.c("", "", threads), Model.CPP20, LIMITS, Progress.SILENT)
        .ask(new Question.Output("b\n".repeat(9) + "a\n".repeat(9)))
        .ruling();
  }

  @Test
  void aPastedProgramIsToldInItsOwnTerms() throws InputException {
    for (int seed = 0; seed < SEEDS / 3; seed++) {
      Shapes test = Shapes.of(seed);
      Program program = ProgramFiles.read(Source.of("ring.txt", test.asPaste()));
      Answerer answerer = new Answerer(program, Model.CPP20, LIMITS, Progress.SILENT);
      for (Step step : answerer.ask(new Question.Endings()).explanation().steps()) {
        step.scene().ifPresent(scene -> checkPastedNames(test, step, scene));
      }
      List<List<Long>> states = new ArrayList<>(states(program, Model.CPP20));
      checkOrder(test, program, answerer, states.get(seed % states.size()));
      checkOrder(test, program, answerer, states.get(states.size() - 1));
    }
    assertThat(met).containsKeys("read-modify-write", "load", "store", "always", "never");
  }

  private void checkPastedNames(Shapes test, Step step, Scene scene) {
    Execution graph = scene.execution();
    for (Sentence.Part part : step.frame().text().parts()) {
      if (part instanceof Sentence.EventName name && !graph.isInit(name.event())) {
        int line = scene.spans().get(name.event()).line();
        assertThat(graph.threadName(graph.threadOf(name.event())))
            .as(test.asPaste())
            .isEqualTo("Thread " + test.threadOf(line));
        if (test.operations().stream().anyMatch(each -> each.line() == line)) {
          checkName(test.on(line), name, graph, "read-modify-write");
        }
      }
    }
  }

  /** Only happens-before, or seq_cst fences, can keep the last load from missing the probe. */
  private void checkOrder(Shapes test, Program program, Answerer answerer, List<Long> state) {
    Map<Observable, Long> others = new TreeMap<>(Outcomes.stateOf(program, state));
    others.keySet().removeIf(each -> each.name().equals("seen"));
    Proposition ending = Proposition.of(others);
    SourceFile source = program.source();
    Ruling order =
        answerer
            .ask(
                new Question.Before(
                    source.spanOf(3), source.spanOf(test.lines().size() - 1), ending))
            .ruling();
    boolean misses =
        answerer
            .ask(new Question.Outcome(ending.and(Conditions.outcome(program, "seen == 0"))))
            .ruling()
            .happens();
    meet(order.id());
    if (order == Ruling.ALWAYS || !test.text().contains("fence(memory_order_seq_cst")) {
      assertThat(misses).as(test.asPaste()).isEqualTo(order != Ruling.ALWAYS);
    }
  }

  private void check(
      Shapes test, Program program, Model model, Question question, List<Long> state, int seed)
      throws InputException {
    Answerer answerer = new Answerer(program, model, LIMITS, Progress.SILENT);
    Answer answer = answerer.ask(question);
    int line = test.operations().get(seed % test.operations().size()).line();
    Answer effect = answerer.ask(new Question.Effect(program.source().spanOf(line), question));
    for (Step step : answer.explanation().steps()) {
      step.scene().ifPresent(scene -> checkStep(test, step, scene, model));
    }
    if (answer.ruling().happens()) {
      Slice slice = answer.witness().orElseThrow().slice();
      Execution graph = slice.execution();
      Refutation.Cycle cycle =
          Interleaving.asItHappens(Interleaving.obstacle(graph, model).orElseThrow(), graph, model);
      if (model.family() == Model.Family.LANGUAGE) {
        checkBlame(slice, cycle, model);
      }
      if (test.hasOneExecutionPerState()) {
        checkLinks(test, slice, cycle, model, state);
      }
      assertThat(effect.explanation().summary()).contains("line " + line);
    } else {
      boolean appears = states(read(test.relaxing(line)), model).contains(state);
      meet(appears ? "rests on the line" : "does not rest on the line");
      assertThat(effect.explanation().summary().startsWith("The answer rests on line " + line))
          .isEqualTo(appears);
    }
  }

  private void checkStep(Shapes test, Step step, Scene scene, Model model) {
    Execution graph = scene.execution();
    for (Sentence.Part part : step.frame().text().parts()) {
      if (part instanceof Sentence.EventName name) {
        assertThat(graph.isInit(name.event())).as(step.frame().text().text()).isFalse();
        checkName(test.on(scene.spans().get(name.event()).line()), name, graph, "exchange");
      }
    }
    List<Pair> order = new ArrayList<>(graph.drawnMo());
    for (Link link : step.frame().marks().lit()) {
      assertThat(graph.isInit(link.to())).as("an edge into an initial write").isFalse();
      switch (link.relation()) {
        case PO -> assertThat(graph.isPoBefore(link.from(), link.to())).isTrue();
        case RF -> assertThat(graph.writerOf(link.to())).isIn(link.from(), Execution.NONE);
        case MO, FR -> {
          assertThat(graph.writes(link.to()) && graph.sameLocation(link.from(), link.to()))
              .isTrue();
          int earlier = link.relation() == Relation.FR ? graph.writerOf(link.from()) : link.from();
          if (!graph.isInit(earlier)) {
            order.add(new Pair(earlier, link.to()));
          }
          meet("coherence edge");
        }
        default -> {}
      }
    }
    if (scene.run().isPresent()) {
      assertThat(forbids(model, graph.withDrawnMo(order))).as("the writes as told").isFalse();
    }
  }

  /** A name such as "the release store on line 6" says what that line holds. */
  private void checkName(
      Shapes.Operation written, Sentence.EventName name, Execution graph, String update) {
    int event = name.event();
    if (written.op() != Op.F) {
      assertThat(graph.locationName(graph.locationOf(event))).isEqualTo(written.location());
    }
    String noun =
        Map.of(Op.W, "store", Op.R, "load", Op.RMW, update, Op.F, "fence").get(written.op());
    meet(noun);
    assertThat(name.text())
        .matches(
            "(?i)(the ("
                + written.mode().longName()
                + " )?"
                + noun
                + " on )?line "
                + written.line());
  }

  private static boolean forbids(Model model, Execution graph) {
    return Checkers.check(graph, model, Run.OPTIONS) instanceof Verdict.Inconsistent;
  }

  private void checkBlame(Slice slice, Refutation.Cycle cycle, Model model) {
    Execution graph = slice.execution();
    Slice part = slice.around(Interleaving.unfolded(cycle.edges()));
    Amendment mended = new Amendment(part.execution());
    WeakLink blamed = WeakLink.of(slice, model, cycle.edges());
    if (blamed instanceof WeakLink.Unsynchronised loose) {
      meet("unsynchronised");
      for (WeakLink.Handover handover : loose.reads()) {
        assertThat(handover.writer().holds() && handover.reader().holds()).isFalse();
        for (WeakLink.End end : List.of(handover.writer(), handover.reader())) {
          if (!end.holds() && graph.mode(end.access()) != Mode.SC) {
            mended.setMode(inPart(slice, part, end.access()), Mode.ACQ_REL);
          }
        }
      }
    } else {
      meet("no single order");
      ((WeakLink.NoSingleOrder) blamed)
          .weak()
          .forEach(event -> mended.setMode(inPart(slice, part, event), Mode.SC));
      Amendment released = new Amendment(part.execution());
      IntStream.range(0, part.execution().size())
          .filter(event -> part.execution().mode(event) != Mode.SC)
          .forEach(event -> released.setMode(event, Mode.ACQ_REL));
      assertThat(forbids(model, released.build())).as("release and acquire would do").isFalse();
    }
    assertThat(forbids(model, mended.build())).as("mending %s", blamed).isTrue();
  }

  /** A link that is called kept needs no fence in the source, if the other links get one. */
  private void checkLinks(
      Shapes test, Slice slice, Refutation.Cycle cycle, Model model, List<Long> state)
      throws InputException {
    KeptOrders orders = KeptOrders.ofCycle(slice, model, cycle.edges());
    for (Pair link : orders.links()) {
      List<Integer> others =
          orders.links().stream()
              .filter(other -> !other.equals(link))
              .map(other -> slice.sites().get(other.to()).line())
              .toList();
      boolean kept = orders.isKept(link);
      meet(kept ? "kept" : "not kept");
      // A larger test may have a second cycle, which those fences close.
      if (kept || slice.execution().threadCount() == 2) {
        assertThat(states(read(test.fencing(others)), model).contains(state)).isEqualTo(!kept);
      }
    }
  }

  private static int inPart(Slice slice, Slice part, int event) {
    return part.find(slice.origins().get(event));
  }
}
