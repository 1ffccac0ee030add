package rfx.lesson;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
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
   * @param subject what stands before "can" or "cannot" in a clause about it
   * @param deed what stands after that
   */
  public record Option(
      String name,
      String label,
      int write,
      Exhibit exhibit,
      MemoryModel model,
      String subject,
      String deed) {
    private String clause(boolean happens) {
      return subject + (happens ? " can " : " cannot ") + deed;
    }
  }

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
    List<Option> options = new ArrayList<>();
    for (int write : graph.writersFor(read)) {
      String name = graph.nameOf(write);
      String deed = "read from `" + name + "`";
      options.add(new Option(name, name, write, graph.reading(read, write), model, reader, deed));
    }
    String prompt = "Which writes can " + reader + " read from under " + model.label() + "?";
    return new Pick(graph.reading(read, NONE), prompt, options);
  }

  /** Each of the outcomes is a conjunction of equalities. */
  static Pick ofOutcomes(Exhibit program, List<ProgramExhibit> outcomes, MemoryModel model) {
    List<Option> options = new ArrayList<>();
    for (ProgramExhibit each : outcomes) {
      String name = each.asked().replace(" == ", "=").replace(" && ", "&");
      String label = each.asked().replace(" == ", " = ").replace(" && ", ", ");
      options.add(new Option(name, label, NONE, each, model, each.outcomeInWords(), "happen"));
    }
    return new Pick(program, "How can the program end under " + model.label() + "?", options);
  }

  static Pick ofModels(Exhibit exhibit, List<? extends MemoryModel> models) {
    List<Option> options = new ArrayList<>();
    for (MemoryModel model : models) {
      String deed = (exhibit.asksAboutFailure() ? "fail" : "happen") + " under " + model.label();
      options.add(new Option(model.id(), model.label(), NONE, exhibit, model, "It", deed));
    }
    return new Pick(exhibit, "Under which models can " + exhibit.happening() + "?", options);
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
        return about(option, false, option.clause(false), ". The picture shows why.");
      }
    }
    for (Option option : options) {
      if (!picked.contains(option.name()) && happens(option)) {
        return about(option, false, option.clause(true) + " too", ", as the picture shows.");
      }
    }
    return showing(
        options.stream().filter(this::happens).reduce((one, next) -> next).orElse(options.get(0)));
  }

  /** The case of one option, for someone who has answered. */
  public Judgement showing(Option option) {
    String clause = option.clause(happens(option));
    return about(option, true, clause, ", as the picture shows. Choose another to compare.");
  }

  private Judgement about(Option option, boolean right, String clause, String pointer) {
    String caveat = happens(option) ? "" : option.exhibit().caveat(option.model());
    return new Judgement(
        right, clause + pointer + caveat, clause + "." + caveat, option.exhibit(), option.model());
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
  public String caveat(MemoryModel model) {
    return options.stream()
        .map(option -> option.exhibit().caveat(option.model()))
        .filter(caveat -> !caveat.isEmpty())
        .findFirst()
        .orElse("");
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
        .map(option -> Exercise.moot(rulingOf(option), option.model()))
        .orElse("none of the choices can happen, and at least one must");
  }
}
