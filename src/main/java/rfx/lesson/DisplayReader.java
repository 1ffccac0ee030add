package rfx.lesson;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rfx.answer.Question;
import rfx.check.Definition;
import rfx.explore.Finding;
import rfx.export.deck.StepRanges;
import rfx.figure.layout.Legend;
import rfx.format.source.InputException;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Pair;
import rfx.graph.Relation;
import rfx.lesson.Display.View;
import rfx.model.MemoryModel;
import rfx.model.Usual;
import rfx.play.Move;
import rfx.play.Playthrough;
import rfx.program.ProgramError;
import rfx.program.Proposition;
import rfx.program.Span;
import rfx.reduction.ScToSra;

/** Reads the lines that say how a step tells of its exhibit, and sees that they suit it. */
record DisplayReader(Exhibit exhibit, MemoryModel model) {
  static final List<String> KEYWORDS = List.of("show", "view", "edges", "about", "light", "moves");

  private static final Pattern EDGE = Pattern.compile("(\\S+) +-(\\S+)-> +(\\S+)");
  private static final Pattern EFFECT = Pattern.compile("line (\\d{1,9})(?: for (.+))?");
  private static final Pattern LINES = Pattern.compile("(race|before) (\\d{1,9})[, ]+(\\d{1,9})");

  /** One way to read what follows a keyword. */
  private interface Reading<T> {
    T of(Entry entry) throws InputException;
  }

  Display read(Map<String, Entry> named) throws InputException {
    Optional<List<Link>> lit = read(named, "light", this::lit);
    String show = read(named, "show", this::show).orElse(lit.isPresent() ? Display.PICTURE : "");
    Entry light = named.get("light");
    if (light != null && !show.equals(Display.PICTURE)) {
      throw light.misplaced("light goes with show picture; an explanation lights its own edges");
    }
    return new Display(
        show,
        read(named, "view", this::views).orElse(Set.of()),
        read(named, "edges", this::edges),
        read(named, "about", entry -> about(entry, entry.text())),
        lit.orElse(List.of()),
        read(named, "moves", this::run));
  }

  private static <T> Optional<T> read(Map<String, Entry> named, String keyword, Reading<T> reading)
      throws InputException {
    Entry entry = named.get(keyword);
    return entry == null ? Optional.empty() : Optional.of(reading.of(entry));
  }

  private static List<String> wordsOf(Entry entry) {
    return List.of(entry.text().toLowerCase(Locale.ROOT).split("[\\s,]+"));
  }

  private String show(Entry entry) throws InputException {
    String text = entry.text().toLowerCase(Locale.ROOT);
    if (!Display.NAMED.contains(text) && !StepRanges.isWellFormed(text)) {
      throw entry.error("expected picture, key, all, last, or steps as in 1,4-7,12-");
    }
    return text;
  }

  private Set<View> views(Entry entry) throws InputException {
    List<View> suitable = Stream.of(View.values()).filter(view -> view.suits(exhibit)).toList();
    Set<View> views = EnumSet.noneOf(View.class);
    for (String word : wordsOf(entry)) {
      View view = suitable.stream().filter(each -> each.id().equals(word)).findFirst().orElse(null);
      if (view == null) {
        throw entry.error("expected " + suitable.stream().map(View::id).collect(joining(", ")));
      }
      Optional<String> objection = objectionTo(view);
      if (objection.isPresent()) {
        throw entry.error(objection.get());
      }
      views.add(view);
    }
    return views;
  }

  private Optional<String> objectionTo(View view) {
    return switch (view) {
      case SEARCH, PLAIN_SEARCH ->
          Optional.of(model.label() + " has no downward search; name a model that has")
              .filter(text -> !Definition.of(model).algorithm().searchesDownward());
      case ONLINE ->
          Optional.of("only " + Usual.FOR_ONLINE_CHECKS.label() + " is checked online")
              .filter(text -> model != Usual.FOR_ONLINE_CHECKS);
      case SC_TO_SRA ->
          ScToSra.objection(((GraphExhibit) exhibit).execution()).map(ScToSra.Objection::reason);
      default -> Optional.empty();
    };
  }

  private static Optional<Relation> relationOf(String word) {
    return Stream.of(Relation.values()).filter(each -> each.id().equals(word)).findFirst();
  }

  private Legend edges(Entry entry) throws InputException {
    Set<Relation> relations = EnumSet.noneOf(Relation.class);
    for (String word : wordsOf(entry)) {
      if (relationOf(word).isEmpty() && !word.matches("implied|none")) {
        String choices = Stream.of(Relation.values()).map(Relation::id).collect(joining(", "));
        throw entry.error("expected " + choices + ", implied or none");
      }
      relationOf(word).ifPresent(relations::add);
    }
    return new Legend(relations, wordsOf(entry).contains("implied"));
  }

  private List<Link> lit(Entry entry) throws InputException {
    if (!(exhibit instanceof GraphExhibit graph)) {
      throw entry.misplaced("light needs a graph");
    }
    Execution events = graph.execution();
    List<Link> links = new ArrayList<>();
    for (String text : entry.text().replace("→", "->").split("\\s*,\\s*", -1)) {
      Matcher edge = EDGE.matcher(text);
      boolean matches = edge.matches();
      int from = matches ? eventOf(events, edge.group(1), edge.group(3)) : Execution.NONE;
      int to = matches ? eventOf(events, edge.group(3), edge.group(1)) : Execution.NONE;
      if (from == Execution.NONE || to == Execution.NONE || from == to) {
        throw entry.error("expected edges between the graph's events, as in: a -hb-> d, d -fr-> a");
      }
      links.add(
          relationOf(edge.group(2))
              .map(relation -> new Link(relation, from, to))
              .orElse(Link.named(edge.group(2), new Pair(from, to))));
    }
    return links;
  }

  /** "init" is the initial write at the location of the edge's other end. */
  private static int eventOf(Execution events, String name, String otherEnd) {
    int other = events.find(otherEnd);
    return name.equals("init")
            && other != Execution.NONE
            && (events.reads(other) || events.writes(other))
        ? events.initOf(events.locationOf(other))
        : events.find(name);
  }

  private Playthrough run(Entry entry) throws InputException {
    List<String> names =
        Stream.of(entry.text().split("[\\s,]+", -1))
            .filter(name -> !name.equals(Exercise.NOTHING))
            .toList();
    try {
      Playthrough run =
          new ExerciseReader(exhibit, model).reach(entry).start().run().following(names);
      if (run.moves().size() < names.size()) {
        String legal = run.state().moves().stream().map(Move::name).collect(joining(", "));
        throw entry.error(
            "the machine cannot make the move %s there; it has %s"
                .formatted(names.get(run.moves().size()), legal.isEmpty() ? "ended" : legal));
      }
      return run;
    } catch (ProgramError error) {
      throw entry.error("the machine cannot run this: " + error.getMessage());
    }
  }

  private Question about(Entry entry, String text) throws InputException {
    if (!(exhibit instanceof ProgramExhibit program)) {
      throw entry.misplaced("about needs a program");
    }
    String words = text.toLowerCase(Locale.ROOT);
    Matcher effect = EFFECT.matcher(words);
    Matcher lines = LINES.matcher(words);
    if (effect.matches()) {
      Span line = lineOf(entry, program, effect.group(1));
      Question about =
          effect.group(2) == null
              ? ProgramExhibit.questionOf(program.outcome())
              : about(entry, text.substring(effect.start(2)));
      return new Question.Effect(line, about);
    }
    if (lines.matches()) {
      Span first = lineOf(entry, program, lines.group(2));
      Span second = lineOf(entry, program, lines.group(3));
      Optional<Proposition> ending = program.outcome().filter(any -> !program.asked().isEmpty());
      return lines.group(1).equals("race")
          ? new Question.Accesses(first, second)
          : new Question.Before(first, second, ending.orElse(Proposition.always()));
    }
    if (words.matches("output \".*\"")) {
      return new Question.Output(
          text.substring("output \"".length(), text.length() - 1).replace("\\n", "\n"));
    }
    return switch (words) {
      case "failure" -> new Question.Safety();
      case "endings" -> new Question.Endings();
      case "assertion", "race", "hang", "memory" ->
          new Question.Failure(Finding.Kind.valueOf(words.toUpperCase(Locale.ROOT)));
      default ->
          throw entry.error(
              "expected failure, assertion, race, hang, memory, endings, output \"TEXT\","
                  + " race 3,8, before 3,8 or line 5");
    };
  }

  private Span lineOf(Entry entry, ProgramExhibit program, String digits) throws InputException {
    int line = Integer.parseInt(digits);
    if (line < 1 || line > program.program().source().lineCount()) {
      throw entry.error("the program has no line " + line);
    }
    return program.program().source().spanOf(line);
  }
}
