package rfx.lesson;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import rfx.format.source.InputException;
import rfx.graph.Execution;
import rfx.graph.Relation;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.play.Simulator;

/** Reads the line that asks a step's question, and sees that it suits the step's exhibit. */
record ExerciseReader(Exhibit exhibit, MemoryModel model) {
  static final List<String> KEYWORDS = List.of("predict", "pick", "draw", "mend", "reach");

  private static final int MOST_OUTCOMES = 16;

  Exercise read(Entry entry) throws InputException {
    requireJudge(entry);
    String word = entry.text().toLowerCase(Locale.ROOT);
    return switch (entry.keyword()) {
      case "pick" -> pick(entry);
      case "draw" -> draw(entry, word);
      case "mend" -> mend(entry, word);
      default -> {
        if (!word.isEmpty()) {
          throw entry.error(
              "nothing follows %s; put the question after ask, on its own line"
                  .formatted(entry.keyword()));
        }
        requireFinished(entry);
        yield entry.keyword().equals("reach") ? reach(entry) : new Predict(exhibit, model);
      }
    };
  }

  private void requireJudge(Entry entry) throws InputException {
    if (!model.judges(exhibit.machine())) {
      throw entry.misplaced(
          model.label() + " has no verdict on this; name one of the models " + judges());
    }
  }

  private String judges() {
    return idsOf(Model.judging(exhibit.machine()));
  }

  static String idsOf(List<Model> models) {
    return models.stream().map(Model::id).collect(joining(", "));
  }

  /** Sees that the model can give a verdict on the exhibit as it stands. */
  void requireFinished(Entry entry) throws InputException {
    requireJudge(entry);
    if (exhibit instanceof GraphExhibit graph) {
      requireFinished(entry, graph);
    }
  }

  private void requireFinished(Entry entry, GraphExhibit graph) throws InputException {
    int open = graph.execution().firstOpenRead();
    if (open != Execution.NONE) {
      String read = graph.execution().name(open);
      throw entry.misplaced(
          "the read " + read + " has no writer; add <- and the name of a write, or <- init");
    }
  }

  private GraphExhibit graph(Entry entry) throws InputException {
    if (exhibit instanceof GraphExhibit graph) {
      return graph;
    }
    throw entry.misplaced(entry.keyword() + " needs a graph");
  }

  private Pick pick(Entry entry) throws InputException {
    String[] words = entry.text().split("\\s+", 2);
    if (words.length == 2 && words[0].equalsIgnoreCase("models")) {
      return pickModels(entry, words[1]);
    }
    if (exhibit instanceof ProgramExhibit program) {
      if (words.length < 2 || !words[0].equalsIgnoreCase("outcomes")) {
        throw entry.error("expected pick outcomes a 0 1, b 0 1 or pick models sc tso");
      }
      return Pick.ofOutcomes(program, outcomes(entry, program, words[1]), model);
    }
    return pickWrites(entry);
  }

  private Pick pickModels(Entry entry, String names) throws InputException {
    requireFinished(entry);
    Set<Model> models = new LinkedHashSet<>();
    for (String name : names.split("[\\s,]+", -1)) {
      models.add(
          Model.parse(name)
              .filter(each -> each.judges(exhibit.machine()))
              .orElseThrow(() -> entry.error("expected some of the models " + judges())));
    }
    return Pick.ofModels(exhibit, List.copyOf(models));
  }

  /** Every combination of the values in a text such as "a 0 1, b 0 1". */
  private List<ProgramExhibit> outcomes(Entry entry, ProgramExhibit program, String variables)
      throws InputException {
    List<List<String>> equalities = new ArrayList<>();
    for (String variable : variables.split("\\s*,\\s*", -1)) {
      List<String> words = List.of(variable.split("\\s+"));
      equalities.add(
          words.stream().skip(1).distinct().map((words.get(0) + " == ")::concat).toList());
    }
    List<List<String>> conditions = Form.combinations(equalities, MOST_OUTCOMES).orElse(List.of());
    if (conditions.isEmpty()) {
      throw entry.error(
          "give each variable its values, as in a 0 1, b 0 1, for at most %d outcomes in all"
              .formatted(MOST_OUTCOMES));
    }
    List<ProgramExhibit> outcomes = new ArrayList<>();
    for (List<String> condition : conditions) {
      try {
        outcomes.add(ProgramExhibit.of(program.program(), String.join(" && ", condition)));
      } catch (InputException e) {
        throw entry.error(e.problem());
      }
    }
    return outcomes;
  }

  private Pick pickWrites(Entry entry) throws InputException {
    GraphExhibit graph = graph(entry);
    Execution events = graph.execution();
    int read = events.find(entry.text());
    if (read == Execution.NONE || !events.reads(read)) {
      String reads =
          IntStream.range(0, events.size())
              .filter(events::reads)
              .mapToObj(events::name)
              .collect(joining(", "));
      throw entry.error(
          reads.isEmpty()
              ? "this graph has no read to ask about"
              : "expected the name of a read: " + reads);
    }
    requireFinished(entry, graph.reading(read, graph.writersFor(read).get(0)));
    return Pick.ofWrites(graph, read, model);
  }

  private Draw draw(Entry entry, String word) throws InputException {
    GraphExhibit graph = graph(entry);
    if (word.equals("mo") || word.equals("forced")) {
      requireFinished(entry, graph);
      return new Draw(graph, Relation.MO, word.equals("forced"), model);
    }
    if (!word.equals("rf")) {
      throw entry.error("expected draw mo, draw rf or draw forced");
    }
    int read = graph.execution().firstOpenRead();
    if (read == Execution.NONE) {
      throw entry.error("every read has a writer already; leave one without");
    }
    requireFinished(entry, graph.reading(read, graph.writersFor(read).get(0)));
    return new Draw(graph, Relation.RF, false, model);
  }

  Reach reach(Entry entry) throws InputException {
    if (!(exhibit instanceof ProgramExhibit program && Simulator.runs(program.program()))) {
      throw entry.misplaced(
          entry.keyword() + " needs a program, and not a kernel or assembly test");
    }
    if (!Simulator.runs(model)) {
      String others = idsOf(Simulator.models());
      throw entry.misplaced(
          model.label() + " has no machine to run; name one of the models " + others);
    }
    return new Reach(program, model);
  }

  private Mend mend(Entry entry, String word) throws InputException {
    if (!(exhibit instanceof ProgramExhibit program)) {
      throw entry.misplaced("mend needs a program");
    }
    if (!word.equals("orders") && !word.equals("fences")) {
      throw entry.error("expected mend orders or mend fences");
    }
    return new Mend(program, word.equals("fences") ? Mend.Means.FENCES : Mend.Means.ORDERS, model);
  }
}
