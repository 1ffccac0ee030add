package rfx.ui.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import rfx.check.Verdict;
import rfx.edit.WriterChoice;
import rfx.explain.steps.Endings;
import rfx.explain.steps.Facts;
import rfx.explain.steps.Frame;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Table;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.model.MemoryModel;
import rfx.ui.core.Workspace.Card;

/** Answers "what may this read see?", with the cycle that each illegal writer would close. */
record WriterInspector(Facts facts, int event, MemoryModel model, List<MemoryModel> inStrip) {
  private static final int MOST_WRITERS = 30;
  private static final int LARGEST_FOR_ALL_MODELS = 200;
  private static final int MOST_HEADING_LETTERS = 25;
  private static final int LARGEST = 20_000;

  /** Slow. */
  Card card() {
    Wording words = facts.words();
    Execution graph = words.execution();
    List<Line> lines = facts.about(event);
    if (!graph.reads(event) || graph.size() > LARGEST) {
      return new Card(lines, List.of());
    }
    List<MemoryModel> models = graph.size() <= LARGEST_FOR_ALL_MODELS ? inStrip : List.of(model);
    List<String> headings = models.stream().map(MemoryModel::label).toList();
    boolean grid = String.join("", headings).length() <= MOST_HEADING_LETTERS;
    Map<Integer, Marks.Badge> badges = new HashMap<>();
    Map<Integer, Frame> refusals = new HashMap<>();
    List<List<Sentence>> rows = new ArrayList<>();
    for (WriterChoice choice : WriterChoice.of(graph, event, MOST_WRITERS)) {
      List<Sentence> row = new ArrayList<>(List.of(words.order(new int[] {choice.writer()})));
      Map<MemoryModel, Verdict> verdicts = new LinkedHashMap<>();
      models.forEach(each -> verdicts.put(each, choice.verdict(each)));
      Verdict verdict = verdicts.computeIfAbsent(model, choice::verdict);
      if (verdict instanceof Verdict.Consistent) {
        badges.put(choice.writer(), Marks.Badge.YES);
      } else if (verdict instanceof Verdict.Inconsistent) {
        badges.put(choice.writer(), Marks.Badge.NO);
        refusals.put(
            choice.writer(), new Endings(new Wording(choice.graph()), model).ofFirstCase(verdict));
      }
      (grid
              ? models.stream().map(verdicts::get).map(WriterInspector::sign)
              : Stream.of(Sentence.of(summary(verdicts))))
          .forEach(row::add);
      rows.add(row);
    }

    List<String> header =
        Stream.concat(Stream.of(""), grid ? headings.stream() : Stream.of("allowed by")).toList();
    return new Card(
        lines,
        List.of(new Table("What may " + graph.name(event) + " read from?", header, rows)),
        badges,
        refusals);
  }

  private static Sentence sign(Verdict verdict) {
    return verdict instanceof Verdict.Undecided
        ? Sentence.of("?")
        : Sentence.of(new Sentence.Tick(verdict instanceof Verdict.Consistent));
  }

  /** The models that allow a writer, in few words. */
  private static String summary(Map<MemoryModel, Verdict> verdicts) {
    List<String> allowing = new ArrayList<>();
    List<String> others = new ArrayList<>();
    verdicts.forEach(
        (each, verdict) ->
            (verdict instanceof Verdict.Inconsistent ? others : allowing)
                .add(each.label() + (verdict instanceof Verdict.Undecided ? "?" : "")));
    if (allowing.isEmpty()) {
      return "none";
    }
    if (allowing.size() <= others.size()
        || verdicts.values().stream().anyMatch(Verdict.Undecided.class::isInstance)) {
      return String.join(", ", allowing);
    }
    return others.isEmpty() ? "all" : "all but " + String.join(", ", others);
  }
}
