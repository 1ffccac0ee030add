package rfx.lesson;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.explain.steps.Frame;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Paragraph;
import rfx.explain.text.Sentence;
import rfx.export.deck.DeckPage;
import rfx.figure.layout.Legend;
import rfx.format.rfx.RfxWriter;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.lesson.Display.View;
import rfx.model.MemoryModel;
import rfx.model.Usual;
import rfx.program.ProgramError;

/**
 * Writes what a tab shows as steps of a talk. Each is played back to see that it shows the same.
 * One that would not, such as a step under a user's cat file, is kept as its picture and words.
 *
 * @param views what the speaker wants left out
 */
public record StepWriter(
    String heading, Optional<Clip> clip, MemoryModel model, Legend legend, List<View> views) {
  private static final Clip STATEMENT = new Clip(List.of("statement"));

  /**
   * A step of the tab.
   *
   * @param drawing the graph in its picture, if that is known
   */
  public record Shot(int step, Frame frame, Optional<Drawing> drawing) {}

  /** The text of some steps, and how many of them had to be kept as pictures. */
  public record Steps(String text, int frozen) {}

  public Steps of(List<Shot> shots) throws InputException {
    Optional<Clip> told =
        clip.filter(any -> model.isBuiltIn())
            .map(each -> each.viewed(views).with("model", model.id()).with("edges", edges()));
    Optional<Account> account = told.flatMap(this::playBack);
    List<List<String>> words =
        account.map(each -> each.story().script()).stream()
            .flatMap(script -> IntStream.range(0, script.size()).mapToObj(script::frame))
            .map(StepWriter::wordsOf)
            .toList();
    StringBuilder text = new StringBuilder();
    int frozen = 0;
    for (Shot shot : shots) {
      List<String> wanted = wordsOf(shot.frame());
      // A program's slides start with one more step than its tab, for the question.
      Optional<Integer> found =
          Stream.of(shot.step(), shot.step() + 1, words.indexOf(wanted))
              .filter(step -> step >= 0 && step < words.size() && words.get(step).equals(wanted))
              .filter(step -> hasSamePicture(account.orElseThrow(), step, shot))
              .findFirst();
      frozen += found.isEmpty() ? 1 : 0;
      text.append(
          stepOf(
              found.isEmpty()
                  ? frozen(shot)
                  : told.orElseThrow().with("show", Integer.toString(found.get() + 1))));
    }
    return new Steps(text.toString(), frozen);
  }

  /**
   * The bare exhibit with the author's words, for a question that the audience is to think about.
   */
  public Steps asking(List<String> markdown) {
    Clip bare =
        clip.map(each -> each.with("model", model.id()).with("show", Display.PICTURE))
            .orElse(STATEMENT);
    List<String> said = markdown.stream().map(text -> "say " + text.replace("\n", "\n  ")).toList();
    return new Steps(stepOf(bare.plus(said)), 0);
  }

  private String stepOf(Clip body) {
    return "step %s\n%s\n"
        .formatted(heading.replaceAll("\\s+", " "), String.join("\n", body.lines()));
  }

  private Lesson.Step read(Clip body) throws InputException {
    Source source = Source.of("The talk", "lesson 2\ntitle Talk\n" + stepOf(body));
    return LessonReader.read(source, Optional.empty()).steps().get(0);
  }

  private Optional<Account> playBack(Clip told) {
    try {
      return Optional.of(read(told.with("show", "all")).told());
    } catch (InputException | ProgramError needsItsOwnFolder) {
      return Optional.empty();
    }
  }

  private static List<String> wordsOf(Frame frame) {
    return Stream.concat(Stream.of(frame.text()), frame.details().stream().map(Line::sentence))
        .map(Sentence::text)
        .toList();
  }

  /** Two executions of a program may have a sentence in common. */
  private static boolean hasSamePicture(Account account, int step, Shot shot) {
    return account.story().source().isEmpty()
        || shot.drawing().isEmpty()
        || account
            .eventsAt()
            .apply(step)
            .map(events -> RfxWriter.text(events.drawing()))
            .equals(shot.drawing().map(RfxWriter::text));
  }

  private String edges() {
    if (legend.relations().equals(Legend.DEFAULT.relations()) && !legend.implied()) {
      return "";
    }
    String shown =
        Stream.of(Relation.values()).filter(legend::shows).map(Relation::id).collect(joining(" "));
    return (shown.isEmpty() ? "none" : shown) + (legend.implied() ? " implied" : "");
  }

  private Clip frozen(Shot shot) throws InputException {
    Frame frame = shot.frame();
    Clip still =
        shot.drawing().isPresent() ? picture(shot.drawing().get(), frame.marks()) : STATEMENT;
    List<Line> reasons = views.contains(View.NO_REASONS) ? List.of() : frame.reasons();
    return still.plus(said(DeckPage.wordsOf(frame.text(), reasons)));
  }

  private Clip picture(Drawing drawing, Marks marks) throws InputException {
    Execution events = drawing.execution();
    MemoryModel labels =
        model.isBuiltIn() ? model : Usual.forMachine(events.machine()).orElse(Usual.FOR_PROGRAMS);
    Set<Link> lit = new LinkedHashSet<>(marks.lit().isEmpty() ? marks.chosen() : marks.lit());
    lit.addAll(marks.grounds());
    marks.races().forEach(race -> lit.add(Link.named("race", race)));
    String light =
        lit.stream()
            .filter(link -> link.from() != link.to())
            .map(
                link ->
                    events.name(link.from()) + " -" + link.label() + "-> " + events.name(link.to()))
            .collect(joining(", "));
    Clip still =
        Clip.of(drawing)
            .with("model", labels.id())
            .with("edges", edges())
            .with("show", Display.PICTURE)
            .with("light", light);
    read(still);
    return still;
  }

  /** The lines that say some words of rfx's. */
  public static List<String> said(List<Paragraph> words) {
    List<String> lines = new ArrayList<>();
    for (Paragraph each : words) {
      String text = Markdown.verbatim(each.sentence().text().replaceAll("\\s+", " ").strip());
      if (!text.isEmpty()) {
        lines.add(
            each.depth() == 0 || lines.isEmpty()
                ? "say " + text
                : "  ".repeat(each.depth()) + "- " + text);
      }
    }
    return lines;
  }
}
