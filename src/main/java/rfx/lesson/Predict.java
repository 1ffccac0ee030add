package rfx.lesson;

import java.util.List;
import java.util.Optional;
import rfx.answer.Ruling;
import rfx.model.MemoryModel;

/** Predict the verdict. */
public record Predict(Exhibit exhibit, MemoryModel model) implements Exercise {
  private List<Ruling> choices() {
    if (exhibit.asksAboutFailure()) {
      return List.of(Ruling.SAFE, Ruling.FAILS);
    }
    return model.reportsRaces() && exhibit.hasPlainAccess()
        ? List.of(Ruling.ALLOWED, Ruling.RACE, Ruling.FORBIDDEN)
        : List.of(Ruling.ALLOWED, Ruling.FORBIDDEN);
  }

  /** A whole sentence, so that it answers the question however the author has turned that. */
  private String labelOf(Ruling choice) {
    return switch (choice) {
      case ALLOWED ->
          choices().contains(Ruling.RACE) ? "It can happen, without a race" : "It can happen";
      case FORBIDDEN -> "It cannot happen";
      case RACE -> "It can happen, but with a data race";
      case SAFE -> "It cannot fail";
      case FAILS -> "It can fail";
      default -> choice.word();
    };
  }

  @Override
  public String prompt() {
    return "Can " + exhibit.happening() + " under " + model.label() + "?";
  }

  private Judgement judge(Ruling guess) {
    Ruling truth = exhibit.ruling(model);
    String reason =
        switch (truth) {
          case ALLOWED ->
              guess == Ruling.RACE ? "%s allows it, and finds no race." : "%s allows it.";
          case FORBIDDEN -> "%s forbids it.";
          case RACE -> "Under %s there is a data race.";
          case SAFE -> "Under %s no execution fails.";
          case FAILS -> "Under %s it can fail.";
          default -> "rfx could not decide this under %s.";
        };
    String caveat = truth.happens() ? "" : exhibit.caveat(model);
    return new Judgement(guess == truth, reason.formatted(model.label()) + caveat, exhibit, model);
  }

  @Override
  public Optional<String> solution() {
    return Optional.of(exhibit.ruling(model)).filter(choices()::contains).map(Ruling::id);
  }

  @Override
  public Optional<Judgement> judge(String answer) {
    return choices().stream()
        .filter(each -> each.id().equalsIgnoreCase(answer))
        .findFirst()
        .map(this::judge);
  }

  @Override
  public Form form() {
    return Form.of(
        Form.Style.ONE, choices().stream().map(each -> new Form.Option(labelOf(each), each.id())));
  }

  @Override
  public String flaw() {
    return model.label() + " cannot decide this within its budget; make it smaller";
  }
}
