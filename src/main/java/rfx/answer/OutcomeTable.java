package rfx.answer;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rfx.explain.program.Phrases;
import rfx.explain.text.Wording;
import rfx.explore.Coverage;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.model.MemoryModel;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.reason.Searches;

/** What can happen, by models: the file's own question, the findings, and each state or output. */
public final class OutcomeTable {
  /** A question, with its ruling under each of the table's models. */
  public record Row(String label, Question question, Map<MemoryModel, Ruling> cells) {
    public Ruling under(MemoryModel model) {
      return cells.getOrDefault(model, Ruling.PENDING);
    }

    /** Whether a model allows this, and no interleaving of the threads gives it. */
    public boolean isWeakUnder(MemoryModel model) {
      return under(model) == Ruling.ALLOWED && under(Usual.INTERLEAVING) == Ruling.FORBIDDEN;
    }
  }

  private final Program program;
  private final List<MemoryModel> models;
  private final Map<MemoryModel, Column> columns;
  private final Ruling missing;
  private final Map<String, Row> rows = new LinkedHashMap<>();

  /**
   * Builds the rows.
   *
   * @param asked outcomes that get a row besides the file's own
   * @param finished whether a model without a column will never get one
   */
  public OutcomeTable(
      Program program,
      List<MemoryModel> models,
      Map<MemoryModel, Column> columns,
      List<Proposition> asked,
      boolean finished) {
    this.program = program;
    this.models = List.copyOf(models);
    this.columns = Map.copyOf(columns);
    missing = finished ? Ruling.UNDECIDED : Ruling.PENDING;
    if (program.question().hasCondition()) {
      add(rowOf(new Question.Outcome(program.question().outcome())));
    }
    addFindings();
    List<Row> states = stateRows();
    Set<String> listed = states.stream().map(Row::label).collect(Collectors.toSet());
    for (Proposition outcome : asked) {
      Row row = rowOf(new Question.Outcome(outcome));
      if (!listed.contains(row.label())) {
        add(row);
      }
    }
    states.forEach(this::add);
    Set<String> outputs = new TreeSet<>();
    known().forEach(column -> outputs.addAll(column.verification().outputs()));
    if (!outputs.equals(Set.of(""))) {
      outputs.forEach(text -> add(rowOf(new Question.Output(text))));
    }
  }

  /** Explores a program under each model. */
  public static OutcomeTable of(
      Program program,
      List<MemoryModel> models,
      List<Proposition> asked,
      Limits limits,
      Progress progress) {
    Map<MemoryModel, Column> columns = new HashMap<>();
    for (MemoryModel model : models) {
      Column column = Column.of(program, model, limits, progress);
      if (column.endedAtFailure()) {
        column = column.pastFailures(program, model, limits, progress);
      }
      for (Proposition outcome : asked) {
        if (column.answer(program, outcome).isEmpty()) {
          column = column.asking(outcome, program, model, limits, progress);
        }
      }
      columns.put(model, column);
    }
    return new OutcomeTable(program, models, columns, asked, true);
  }

  private void add(Row row) {
    rows.putIfAbsent(row.label(), row);
  }

  private Stream<Column> known() {
    return models.stream().flatMap(model -> column(model).stream());
  }

  private void addFindings() {
    Program.Form form = program.style().form();
    Set<Finding.Kind> kinds = EnumSet.noneOf(Finding.Kind.class);
    known()
        .flatMap(column -> column.findings().stream())
        .filter(finding -> !finding.threads().isEmpty())
        .forEach(finding -> kinds.add(finding.kind()));
    if (kinds.contains(Finding.Kind.RACE)
        || (form == Program.Form.LITMUS && !program.question().hasCondition())) {
      add(rowOf(new Question.Failure(Finding.Kind.RACE)));
    }
    kinds.forEach(kind -> add(rowOf(new Question.Failure(kind))));
    if (rows.isEmpty() && (form == Program.Form.PROGRAM || program.question().shown().isEmpty())) {
      add(rowOf(new Question.Safety()));
    }
  }

  private List<Row> stateRows() {
    Set<List<Long>> states = new TreeSet<>(Outcomes.STATE_ORDER);
    known().forEach(column -> states.addAll(column.states()));
    return program.question().shown().isEmpty()
        ? List.of()
        : states.stream().map(this::rowOf).toList();
  }

  private Row rowOf(List<Long> state) {
    return row(
        Question.Outcome.of(program, state),
        (model, column) -> Ruling.ofOutcome(column.states().contains(state), column.exhaustive()));
  }

  /** The row of any question, whether or not the table lists it. */
  public Row rowOf(Question question) {
    return row(question, (model, column) -> rulingOf(question, model, column));
  }

  private Row row(Question question, BiFunction<MemoryModel, Column, Ruling> decide) {
    Map<MemoryModel, Ruling> cells = new HashMap<>();
    for (MemoryModel model : models) {
      cells.put(model, column(model).map(column -> decide.apply(model, column)).orElse(missing));
    }
    return new Row(question.label(program), question, cells);
  }

  private Ruling rulingOf(Question question, MemoryModel model, Column column) {
    if (question instanceof Question.Effect effect) {
      return rulingOf(effect.about(), model, column);
    }
    if (question instanceof Question.Outcome outcome) {
      return outcome.ruled(column.answer(program, outcome.proposition()).orElse(missing), program);
    }
    if (question instanceof Question.Output output) {
      return Ruling.ofOutcome(
          column.verification().outputs().contains(output.printed()), column.exhaustive());
    }
    if (question instanceof Question.Failure failure) {
      return rulingOf(failure.kind(), model, column);
    }
    return column.safety();
  }

  private Ruling rulingOf(Finding.Kind kind, MemoryModel model, Column column) {
    if (kind == Finding.Kind.RACE && !model.reportsRaces()) {
      return Ruling.SILENT;
    }
    if (column.finding(kind).isPresent()) {
      return Ruling.FAILS;
    }
    // A thread that fails goes no further, and after a race anything may happen.
    boolean masked =
        program.style().form() != Program.Form.LITMUS
            && column.findings().stream().anyMatch(each -> !each.threads().isEmpty());
    return masked ? Ruling.MASKED : Ruling.ofFailure(false, column.coverage().isComplete());
  }

  /** Explains a cell whose column is known. It may explore again. */
  public Answer answer(Row row, MemoryModel model, Limits limits) {
    Searches searches = searchesOf(model, limits);
    Ruling cell = row.question().places().isEmpty() ? row.under(model) : Ruling.PENDING;
    // What the table's own searches could not settle is not searched for again.
    return switch (cell) {
      case UNDECIDED -> new FailureAnswers(searches).undecided(row.question());
      case MASKED -> new FailureAnswers(searches).masked(row.question());
      default -> new Answerer(searches).ask(row.question());
    };
  }

  /** One that starts from what a model's column knows. */
  public Answerer answerer(MemoryModel model, Limits limits) {
    return new Answerer(searchesOf(model, limits));
  }

  private Searches searchesOf(MemoryModel model, Limits limits) {
    return new Searches(program, model, limits, column(model).orElseThrow().verification());
  }

  public Program program() {
    return program;
  }

  /** The file's condition, or else whether it can fail. */
  public Question ownQuestion() {
    return program.question().hasCondition()
        ? new Question.Outcome(program.question().outcome())
        : new Question.Safety();
  }

  public List<MemoryModel> models() {
    return models;
  }

  public Optional<Column> column(MemoryModel model) {
    return Optional.ofNullable(columns.get(model));
  }

  public List<Row> rows() {
    return List.copyOf(rows.values());
  }

  public Optional<Row> labelled(String label) {
    return Optional.ofNullable(rows.get(label));
  }

  /** Whether every search that it took has finished. */
  public boolean isDecided() {
    return known()
        .allMatch(
            column ->
                column.coverage().isComplete()
                    && column.answers().values().stream().allMatch(Ruling::isDecided));
  }

  /** Whether the loop bound dropped some execution. */
  public boolean isBounded() {
    return known().anyMatch(column -> column.coverage().isBounded());
  }

  /** Races and limits, in words. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>();
    String racy = modelsWhere(column -> column.finding(Finding.Kind.RACE).isPresent());
    if (!racy.isEmpty()) {
      flags.add("Under " + racy + " there is a data race, so the behaviour is undefined.");
    }
    OptionalInt rounds =
        known().map(Column::coverage).filter(Coverage::isBounded).mapToInt(Coverage::unroll).min();
    if (rounds.isPresent()) {
      flags.add(
          "The table holds for loops of up to " + Wording.count(rounds.getAsInt(), "round") + ".");
    }
    String cut = modelsWhere(column -> !column.exhaustive());
    if (!cut.isEmpty()) {
      flags.add("Under " + cut + " more may happen than the table lists.");
    }
    return flags;
  }

  private String modelsWhere(Predicate<Column> test) {
    Stream<MemoryModel> some =
        models.stream().filter(model -> column(model).filter(test).isPresent());
    return Phrases.listing(some.map(MemoryModel::label).toList());
  }

  /** The table as text, with a header row. */
  public List<List<String>> text() {
    List<List<String>> text = new ArrayList<>();
    text.add(Stream.concat(Stream.of("outcome"), models.stream().map(MemoryModel::label)).toList());
    for (Row row : rows.values()) {
      String label =
          row.question() instanceof Question.Outcome outcome
              ? new Phrases(program).source(outcome.proposition(), " and ", " or ", "not ")
              : row.label();
      text.add(
          Stream.concat(Stream.of(label), models.stream().map(model -> row.under(model).label()))
              .toList());
    }
    return text;
  }
}
