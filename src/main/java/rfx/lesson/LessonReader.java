package rfx.lesson;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Machine;
import rfx.model.Model;
import rfx.model.Usual;

/** Reads the {@code .lesson} format, which docs/lessons.md describes. */
public final class LessonReader {
  public static final int VERSION = 2;

  private static final List<String> EXHIBITS =
      List.of("graph", "program", "gadget", "begin", "statement");
  private static final List<String> QUESTIONS = ExerciseReader.KEYWORDS;
  private static final List<String> ONCE = List.of("model", "outcome", "ask", "hint", "answer");
  private static final List<String> PROSE = List.of("say", "then");

  private final Source source;
  private final ExhibitReader exhibits;
  private final List<Lesson.Step> steps = new ArrayList<>();

  /** A step keeps these of the one before, unless it names its own. */
  private Model model = Usual.FOR_PROGRAMS;

  private @Nullable Exhibit exhibit;
  private int version;

  private LessonReader(Source source, Optional<Path> folder) {
    this.source = source;
    exhibits = new ExhibitReader(source, folder);
  }

  /** Reads a lesson, and the files that it names in a folder. It runs no checker. */
  public static Lesson read(Source source, Optional<Path> folder) throws InputException {
    return new LessonReader(source, folder).read(Entry.of(source));
  }

  /** Reads a lesson whose source is named by its path. */
  public static Lesson read(Source source) throws InputException {
    return read(source, Optional.ofNullable(Path.of(source.name()).toAbsolutePath().getParent()));
  }

  private Lesson read(List<Entry> entries) throws InputException {
    version = Entry.versionOf(source, entries, "lesson", "lesson", VERSION);
    if (entries.size() < 2
        || !entries.get(1).keyword().equals("title")
        || entries.get(1).text().isEmpty()) {
      throw entries
          .get(Math.min(1, entries.size() - 1))
          .misplaced(source, "a title must follow the line lesson 1, as in: title Fences");
    }
    boolean isHomework = entries.size() > 2 && entries.get(2).keyword().equals("homework");
    for (int start = isHomework ? 3 : 2; start < entries.size(); ) {
      int end = start + 1;
      while (end < entries.size() && !entries.get(end).keyword().equals("step")) {
        end++;
      }
      steps.add(stepOf(entries.get(start), entries.subList(start + 1, end)));
      start = end;
    }
    if (steps.isEmpty()) {
      throw entries
          .get(1)
          .misplaced(source, "the lesson has no step; add one, as in: step Two threads");
    }
    for (Entry entry : entries) {
      if (version == 1 && !entry.isOfVersion1()) {
        throw entry.misplaced(source, "version 1 has no such line; start the file with: lesson 2");
      }
    }
    Lesson lesson =
        new Lesson(
            source, exhibits.folder(), version, entries.get(1).text(), false, List.copyOf(steps));
    return isHomework ? lesson.asHomework() : lesson;
  }

  private Lesson.Step stepOf(Entry head, List<Entry> body) throws InputException {
    if (!head.keyword().equals("step")) {
      throw head.misplaced(source, "expected a step, as in: step Two threads");
    }
    Map<String, Entry> named = index(body);
    Entry asking = named.get("question");
    requireOwnHeading(head, asking != null);
    takeModel(named.get("model"));
    Exhibit shown = takeExhibit(head, named.get("exhibit"), named.get("outcome"));
    if (shown instanceof Blank) {
      forbid(
          named,
          List.of("question"),
          "a statement has nothing to ask about; show a graph or a program");
    }
    Optional<Exercise> question =
        asking == null
            ? Optional.empty()
            : Optional.of(new ExerciseReader(source, shown, model).read(asking));
    if (asking == null) {
      forbid(
          named,
          List.of("ask", "hint", "answer"),
          "this step has no question; add one of " + String.join(", ", QUESTIONS));
    }
    if (asking != null || shown instanceof Blank) {
      forbid(
          named, DisplayReader.KEYWORDS, "this line is for a step with a picture and no question");
    }
    Display display = new DisplayReader(source, shown, model).read(named);
    if (asking == null && !(shown instanceof Blank) && !display.isBare()) {
      new ExerciseReader(source, shown, model).requireFinished(head);
    }
    return new Lesson.Step(
        head.text(),
        textsOf(body, "say"),
        model,
        question.map(Exercise::exhibit).orElse(shown),
        question,
        textsOf(body, "ask").stream()
            .findFirst()
            .or(() -> question.map(Exercise::prompt))
            .orElse(""),
        String.join("", textsOf(body, "hint")),
        textsOf(body, "then"),
        display,
        new Lesson.Claim(
            textsOf(body, "answer").stream().findFirst(),
            named
                .getOrDefault("answer", asking == null ? named.getOrDefault("show", head) : asking)
                .line()));
  }

  /** Slides may share a title, but progress and hand-ins know a question by its heading. */
  private void requireOwnHeading(Entry head, boolean asks) throws InputException {
    if (head.text().isEmpty()
        || steps.stream()
            .filter(step -> version == 1 || asks || step.question().isPresent())
            .anyMatch(step -> step.heading().equals(head.text()))) {
      throw head.error(
          source, "each step needs a heading of its own, by which its progress is kept");
    }
  }

  /** The entries that a step may have once, by their keyword or their kind. */
  private Map<String, Entry> index(List<Entry> body) throws InputException {
    Map<String, Entry> named = new HashMap<>();
    for (Entry entry : body) {
      String word = entry.keyword();
      String key =
          EXHIBITS.contains(word) ? "exhibit" : QUESTIONS.contains(word) ? "question" : word;
      if (key.equals(word)
          && Stream.of(ONCE, PROSE, DisplayReader.KEYWORDS)
              .noneMatch(words -> words.contains(word))) {
        throw entry.misplaced(
            source,
            Stream.of(List.of("step"), PROSE, EXHIBITS, QUESTIONS, ONCE, DisplayReader.KEYWORDS)
                .flatMap(List::stream)
                .collect(
                    joining(", ", "expected ", "; indent a line to continue the text above it")));
      }
      if (key.equals(word) && entry.text().isEmpty()) {
        throw entry.error(source, "something must follow " + word);
      }
      Entry before = PROSE.contains(word) ? null : named.put(key, entry);
      if (before != null) {
        throw entry.misplaced(
            source,
            String.format(
                "this step has its %s already, on line %d; start another step",
                key.equals("exhibit") ? "graph or program" : key, before.line()));
      }
    }
    return named;
  }

  private List<String> textsOf(List<Entry> body, String keyword) {
    return body.stream()
        .filter(entry -> entry.keyword().equals(keyword))
        .map(this::textOf)
        .toList();
  }

  private String textOf(Entry entry) {
    if (!Entry.PROSE.contains(entry.keyword())) {
      return entry.text();
    }
    return version == 1 ? Markdown.literal(entry.text()) : entry.markdown();
  }

  private void takeModel(@Nullable Entry entry) throws InputException {
    if (entry != null) {
      model =
          Model.parse(entry.text())
              .orElseThrow(
                  () ->
                      entry.error(
                          source,
                          "expected a model: "
                              + Model.judging(Machine.C11).stream()
                                  .map(Model::id)
                                  .collect(joining(", "))));
    }
  }

  private Exhibit takeExhibit(Entry head, @Nullable Entry entry, @Nullable Entry outcome)
      throws InputException {
    boolean states = entry != null && entry.keyword().equals("statement");
    if (entry != null && states && !entry.text().isEmpty()) {
      throw entry.error(source, "nothing follows statement; put its words after say");
    }
    Exhibit shown = entry == null ? exhibit : states ? new Blank() : exhibits.read(entry);
    if (shown == null) {
      throw head.misplaced(
          source,
          "the first step needs something to show: a graph, a program, a gadget or a statement");
    }
    if (outcome != null) {
      if (!(shown instanceof ProgramExhibit program)) {
        throw outcome.misplaced(source, "only a program has an outcome");
      }
      try {
        shown = ProgramExhibit.of(program.program(), outcome.text());
      } catch (InputException e) {
        throw source.error(outcome.line(), outcome.column() + e.column() - 1, e.problem());
      }
    }
    exhibit = states ? exhibit : shown;
    return shown;
  }

  private void forbid(Map<String, Entry> named, List<String> keys, String problem)
      throws InputException {
    for (String key : keys) {
      Entry stray = named.get(key);
      if (stray != null) {
        throw stray.misplaced(source, problem);
      }
    }
  }
}
