package rfx.lesson;

import static rfx.graph.Execution.NONE;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rfx.answer.Ruling;
import rfx.model.MemoryModel;

/**
 * Pick all that can happen: the writes that a read may see, outcomes, or the models to allow it.
 */
public final class Pick implements Exercise {
  /**
   * One thing to pick, which is right if its exhibit can happen under its model.
   *
   * @param name the word for it in an answer
   * @param write the event that stands for it in the picture, or NONE
   * @param can the clause that says that it is right
   * @param cannot the clause that says that it is wrong
   */
  public record Option(
      String name,
      String label,
      int write,
      Exhibit exhibit,
      MemoryModel model,
      String can,
      String cannot) {}

  private final Exhibit exhibit;
  private final String prompt;
  private final List<Option> options;
  private final Map<String, Ruling> rulings = new ConcurrentHashMap<>();

  private Pick(Exhibit exhibit, String prompt, List<Option> options) {
    this.exhibit = exhibit;
    this.prompt = prompt;
    this.options = options;
  }

  static Pick ofWrites(GraphExhibit graph, int read, MemoryModel model) {
    String reader = "`" + graph.nameOf(read) + "`";
    return new Pick(
        graph.reading(read, NONE),
        "Which writes can " + reader + " read from under " + model.label() + "?",
        graph.writersFor(read).stream()
            .map(
                write ->
                    new Option(
                        graph.nameOf(write),
                        graph.nameOf(write),
                        write,
                        graph.reading(read, write),
                        model,
                        reader + " can read from `" + graph.nameOf(write) + "`",
                        reader + " cannot read from `" + graph.nameOf(write) + "`"))
            .toList());
  }

  /** Each of the outcomes is a conjunction of equalities. */
  static Pick ofOutcomes(Exhibit program, List<ProgramExhibit> outcomes, MemoryModel model) {
    return new Pick(
        program,
        "How can the program end under " + model.label() + "?",
        outcomes.stream()
            .map(
                each ->
                    new Option(
                        each.asked().replace(" == ", "=").replace(" && ", "&"),
                        each.asked().replace(" == ", " = ").replace(" && ", ", "),
                        NONE,
                        each,
                        model,
                        "`" + each.asked() + "` can happen",
                        "`" + each.asked() + "` cannot happen"))
            .toList());
  }

  static Pick ofModels(Exhibit exhibit, List<? extends MemoryModel> models) {
    String verb = exhibit.asksAboutFailure() ? "fail" : "happen";
    return new Pick(
        exhibit,
        "Under which models can " + exhibit.happening() + "?",
        models.stream()
            .map(
                model ->
                    new Option(
                        model.id(),
                        model.label(),
                        NONE,
                        exhibit,
                        model,
                        "It can " + verb + " under " + model.label(),
                        "It cannot " + verb + " under " + model.label()))
            .toList());
  }

  public List<Option> options() {
    return options;
  }

  /** Whether the options are events of the picture. */
  public boolean isOfWrites() {
    return options.get(0).write() != NONE;
  }

  @Override
  public Exhibit exhibit() {
    return exhibit;
  }

  @Override
  public String prompt() {
    return prompt;
  }

  /** The names of the options that an answer picks; empty if it names anything else. */
  private Optional<Set<String>> namesIn(String answer) {
    Set<String> names = Stream.of(answer.strip().split("[\\s,]+")).collect(Collectors.toSet());
    if (options.stream().map(Option::name).toList().containsAll(names)) {
      return Optional.of(names);
    }
    return answer.strip().equalsIgnoreCase(NOTHING) ? Optional.of(Set.of()) : Optional.empty();
  }

  private Ruling rulingOf(Option option) {
    return rulings.computeIfAbsent(option.name(), name -> option.exhibit().ruling(option.model()));
  }

  private boolean happens(Option option) {
    return rulingOf(option).happens();
  }

  @Override
  public Optional<Judgement> judge(String answer) {
    return namesIn(answer).map(this::judge);
  }

  /** A wrong answer is shown its first mistake, and a right one the last case that it picked. */
  private Judgement judge(Set<String> picked) {
    for (Option option : options) {
      if (picked.contains(option.name()) && !happens(option)) {
        return about(option, false, option.cannot(), ". The picture shows why.");
      }
    }
    for (Option option : options) {
      if (!picked.contains(option.name()) && happens(option)) {
        return about(option, false, option.can() + " too", ", as the picture shows.");
      }
    }
    return showing(
        options.stream().filter(this::happens).reduce((one, next) -> next).orElse(options.get(0)));
  }

  /** The case of one option, for someone who has answered. */
  public Judgement showing(Option option) {
    return about(
        option,
        true,
        happens(option) ? option.can() : option.cannot(),
        ", as the picture shows. Choose another to compare.");
  }

  private static Judgement about(Option option, boolean right, String clause, String pointer) {
    return new Judgement(right, clause + pointer, clause + ".", option.exhibit(), option.model());
  }

  @Override
  public Optional<String> solution() {
    List<String> names = options.stream().filter(this::happens).map(Option::name).toList();
    return names.isEmpty() || options.stream().anyMatch(this::isMoot)
        ? Optional.empty()
        : Optional.of(form().lineOf(names));
  }

  /** A program that races has no outcomes to speak of. */
  private boolean isMoot(Option option) {
    return rulingOf(option) == Ruling.UNDECIDED
        || (rulingOf(option) == Ruling.RACE && option.exhibit() instanceof ProgramExhibit);
  }

  @Override
  public Form form() {
    return Form.of(
        Form.Style.SOME, options.stream().map(each -> new Form.Option(each.label(), each.name())));
  }

  @Override
  public String flaw() {
    return options.stream()
        .filter(this::isMoot)
        .findFirst()
        .map(
            option ->
                rulingOf(option) == Ruling.RACE
                    ? "under " + option.model().label() + " the program has a data race; mend that"
                    : option.model().label() + " cannot decide this; make it smaller")
        .orElse("none of the choices can happen, and at least one must");
  }
}
