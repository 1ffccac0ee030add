package rfx.lesson;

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
  private static final List<String> KEYWORDS =
      Stream.of(PROSE, EXHIBITS, QUESTIONS, ONCE, DisplayReader.KEYWORDS)
          .flatMap(List::stream)
          .toList();

  private final ExhibitReader exhibits;
  private final List<Lesson.Step> steps = new ArrayList<>();

  /** A step keeps these of the one before, unless it names its own. */
  private Model model = Usual.FOR_PROGRAMS;

  private @Nullable Exhibit exhibit;
  private int version;

  private LessonReader(Optional<Path> folder) {
    exhibits = new ExhibitReader(folder);
  }

  /** Reads a lesson, and the files that it names in a folder. It runs no checker. */
  public static Lesson read(Source source, Optional<Path> folder) throws InputException {
    return new LessonReader(folder).lessonOf(source);
  }

  /** Reads a lesson whose source is named by its path. */
  public static Lesson read(Source source) throws InputException {
    return read(source, Optional.ofNullable(Path.of(source.name()).toAbsolutePath().getParent()));
  }

  private Lesson lessonOf(Source source) throws InputException {
    List<Entry> entries = Entry.of(source);
    version = Entry.versionOf(source, entries, "lesson", "lesson", VERSION);
    Entry title = entries.get(Math.min(1, entries.size() - 1));
    if (!title.keyword().equals("title") || title.text().isEmpty()) {
      throw title.misplaced("a title must follow the line lesson 1, as in: title Fences");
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
      throw title.misplaced("the lesson has no step; add one, as in: step Two threads");
    }
    for (Entry entry : entries) {
      if (version == 1 && !entry.isOfVersion1()) {
        throw entry.misplaced("version 1 has no such line; start the file with: lesson 2");
      }
    }
    Lesson lesson =
        new Lesson(source, exhibits.folder(), version, title.text(), false, List.copyOf(steps));
    return isHomework ? lesson.asHomework() : lesson;
  }

  private Lesson.Step stepOf(Entry head, List<Entry> body) throws InputException {
    if (!head.keyword().equals("step")) {
      throw head.misplaced("expected a step, as in: step Two threads");
    }
    Map<String, Entry> named = index(body);
    Entry asking = named.get("question");
    requireOwnHeading(head, asking != null);
    takeModel(named.get("model"));
    Exhibit shown = takeExhibit(head, named.get("exhibit"), named.get("outcome"));
    ExerciseReader exercises = new ExerciseReader(shown, model);
    if (asking != null && shown instanceof Blank) {
      throw asking.misplaced("a statement has nothing to ask about; show a graph or a program");
    }
    Optional<Exercise> question =
        Optional.ofNullable(asking == null ? null : exercises.read(asking));
    if (asking == null) {
      String problem = "this step has no question; add one of " + String.join(", ", QUESTIONS);
      forbid(named, List.of("ask", "hint", "answer"), problem);
    }
    if (asking != null || shown instanceof Blank) {
      forbid(
          named, DisplayReader.KEYWORDS, "this line is for a step with a picture and no question");
    }
    Display display = new DisplayReader(shown, model).read(named);
    if (asking == null && !(shown instanceof Blank) && !display.isBare()) {
      exercises.requireFinished(head);
    }
    Optional<String> answer = Optional.ofNullable(named.get("answer")).map(Entry::text);
    Entry blamed =
        named.getOrDefault("answer", asking == null ? named.getOrDefault("show", head) : asking);
    return new Lesson.Step(
        head.text(),
        proseOf(body, "say"),
        model,
        question.map(Exercise::exhibit).orElse(shown),
        question,
        named.containsKey("ask")
            ? proseOf(body, "ask").get(0)
            : question.map(Exercise::prompt).orElse(""),
        String.join("", proseOf(body, "hint")),
        proseOf(body, "then"),
        display,
        new Lesson.Claim(answer, blamed.source(), blamed.line()));
  }

  /** Slides may share a title, but progress and hand-ins know a question by its heading. */
  private void requireOwnHeading(Entry head, boolean asks) throws InputException {
    if (head.text().isEmpty()
        || steps.stream()
            .filter(step -> version == 1 || asks || step.question().isPresent())
            .anyMatch(step -> step.heading().equals(head.text()))) {
      throw head.error("each step needs a heading of its own, by which its progress is kept");
    }
  }

  /** The entries that a step may have once, by their keyword or their kind. */
  private Map<String, Entry> index(List<Entry> body) throws InputException {
    Map<String, Entry> named = new HashMap<>();
    for (Entry entry : body) {
      String word = entry.keyword();
      String key =
          EXHIBITS.contains(word) ? "exhibit" : QUESTIONS.contains(word) ? "question" : word;
      if (!KEYWORDS.contains(word)) {
        throw entry.misplaced(
            "expected step, %s; indent a line to continue the text above it"
                .formatted(String.join(", ", KEYWORDS)));
      }
      if (key.equals(word) && entry.text().isEmpty()) {
        throw entry.error("something must follow " + word);
      }
      Entry before = PROSE.contains(word) ? null : named.put(key, entry);
      if (before != null) {
        String what = key.equals("exhibit") ? "graph or program" : key;
        throw entry.misplaced(
            "this step has its %s already, on line %d; start another step"
                .formatted(what, before.line()));
      }
    }
    return named;
  }

  private List<String> proseOf(List<Entry> body, String keyword) {
    return body.stream()
        .filter(entry -> entry.keyword().equals(keyword))
        .map(entry -> version == 1 ? Markdown.literal(entry.text()) : entry.markdown())
        .toList();
  }

  private void takeModel(@Nullable Entry entry) throws InputException {
    if (entry != null) {
      String models = ExerciseReader.idsOf(Model.judging(Machine.C11));
      model =
          Model.parse(entry.text()).orElseThrow(() -> entry.error("expected a model: " + models));
    }
  }

  private Exhibit takeExhibit(Entry head, @Nullable Entry entry, @Nullable Entry outcome)
      throws InputException {
    boolean states = entry != null && entry.keyword().equals("statement");
    if (entry != null && states && !entry.text().isEmpty()) {
      throw entry.error("nothing follows statement; put its words after say");
    }
    Exhibit shown = entry == null ? exhibit : states ? new Blank() : exhibits.read(entry);
    if (shown == null) {
      throw head.misplaced(
          "the first step needs something to show: a graph, a program, a gadget or a statement");
    }
    if (outcome != null) {
      if (!(shown instanceof ProgramExhibit program)) {
        throw outcome.misplaced("only a program has an outcome");
      }
      try {
        shown = ProgramExhibit.of(program.program(), outcome.text());
      } catch (InputException e) {
        throw outcome
            .source()
            .error(outcome.line(), outcome.column() + e.column() - 1, e.problem());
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
        throw stray.misplaced(problem);
      }
    }
  }
}
