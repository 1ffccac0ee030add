package rfx.lesson;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import rfx.answer.Ruling;
import rfx.graph.Machine;
import rfx.lesson.Slot.Setting;
import rfx.model.MemoryModel;
import rfx.program.Knob;

/**
 * Mend the program with memory orders or fences, and no more than it needs: the outcome must be
 * forbidden and nothing may race, or, without an outcome, nothing may fail.
 */
public record Mend(ProgramExhibit exhibit, Mend.Means means, List<Slot> slots, MemoryModel model)
    implements Exercise {
  /** What may be changed. */
  public enum Means {
    ORDERS,
    FENCES
  }

  Mend(ProgramExhibit exhibit, Means means, MemoryModel model) {
    this(exhibit, means, Slot.of(exhibit.program(), means == Means.FENCES), model);
  }

  /** What a fence is called in the program's language. */
  private String fence() {
    return exhibit.machine() == Machine.C11 ? "fence" : "barrier";
  }

  private List<Knob.Splice> splicesOf(Map<Slot, Setting> changes) {
    return slots.stream()
        .flatMap(slot -> changes.getOrDefault(slot, slot.unchanged()).splices().stream())
        .distinct()
        .toList();
  }

  public String textWith(Map<Slot, Setting> changes) {
    return Knob.Splice.apply(exhibit.text(), splicesOf(changes));
  }

  /** The line of a slot's access or statement in {@link #textWith}, where fences add lines. */
  public int lineOf(Slot slot, Map<Slot, Setting> changes) {
    int line = slot.span().line();
    for (Knob.Splice splice : splicesOf(changes)) {
      if (splice.end() <= slot.span().start()) {
        String replaced = exhibit.text().substring(splice.start(), splice.end());
        line += breaksIn(splice.text()) - breaksIn(replaced);
      }
    }
    return line;
  }

  private static int breaksIn(String text) {
    return (int) text.chars().filter(c -> c == '\n').count();
  }

  private boolean mends(Map<Slot, Setting> changes) {
    return isMended(exhibit.rewritten(textWith(changes)).ruling(model));
  }

  private static boolean isMended(Ruling ruling) {
    return ruling == Ruling.FORBIDDEN || ruling == Ruling.SAFE;
  }

  /** The changes with one more. */
  private static Map<Slot, Setting> with(Map<Slot, Setting> changes, Slot slot, Setting setting) {
    Map<Slot, Setting> other = new HashMap<>(changes);
    other.put(slot, setting);
    return other;
  }

  /** The weakest setting for one slot, below the chosen one, with which the program still holds. */
  private Optional<Setting> enoughFor(Slot slot, Map<Slot, Setting> changes) {
    return slot.settings().stream()
        .filter(each -> each.rank() < changes.getOrDefault(slot, slot.unchanged()).rank())
        .filter(each -> mends(with(changes, slot, each)))
        .findFirst();
  }

  @Override
  public String prompt() {
    String task =
        means == Means.FENCES ? "Add the weakest " + fence() + "s" : "Choose the weakest orders";
    String aim =
        exhibit.outcome().isEmpty() ? "make it safe" : "forbid " + exhibit.outcomeInWords();
    return task + " that " + aim + " under " + model.label() + ".";
  }

  @Override
  public Optional<Judgement> judge(String answer) {
    return changesIn(answer).map(this::judge);
  }

  private Judgement judge(Map<Slot, Setting> changes) {
    ProgramExhibit changed = exhibit.rewritten(textWith(changes));
    Ruling ruling = changed.ruling(model);
    if (!isMended(ruling)) {
      String pattern =
          switch (ruling) {
            case ALLOWED -> "%s still allows it";
            case RACE -> "Under %s there is still a data race";
            case FAILS -> "Under %s it can still fail";
            default -> "rfx could not decide this under %s";
          };
      String clause = pattern.formatted(model.label());
      String pointer =
          ruling == Ruling.ALLOWED || ruling == Ruling.FAILS ? ", as the picture shows." : ".";
      return new Judgement(false, clause + pointer, clause + ".", changed, model);
    }
    for (Slot slot : slots) {
      Optional<Setting> enough = enoughFor(slot, changes);
      if (enough.isPresent()) {
        String excess = excess(slot, enough.get(), lineOf(slot, changes));
        return new Judgement(false, "That works, but " + Markdown.literal(excess), changed, model);
      }
    }
    return new Judgement(
        true,
        "That works, and no part of it could be weaker." + changed.caveat(model),
        changed,
        model);
  }

  private String excess(Slot slot, Setting enough, int line) {
    String what =
        "the "
            + (slot.isGap() ? fence() + " " + slot.label(line) : slot.what() + " on line " + line);
    if (enough.equals(slot.unchanged())) {
      return what + (slot.isGap() ? " is not needed." : " need not change.");
    }
    return what + " could be " + enough.label() + ".";
  }

  /** Starts from the strongest settings, and weakens each in turn. */
  @Override
  public Optional<String> solution() {
    Map<Slot, Setting> changes = new HashMap<>();
    slots.forEach(slot -> changes.put(slot, slot.settings().get(slot.settings().size() - 1)));
    if (isMended(exhibit.ruling(model)) || !mends(changes)) {
      return Optional.empty();
    }
    slots.forEach(slot -> enoughFor(slot, changes).ifPresent(each -> changes.put(slot, each)));
    List<String> tokens = new ArrayList<>();
    changes.forEach((slot, setting) -> tokens.add(slot.tokenOf(setting)));
    return Optional.of(form().lineOf(tokens));
  }

  /** The changes in an answer such as "3 release, 6 acquire"; empty if the text is none. */
  public Optional<Map<Slot, Setting>> changesIn(String answer) {
    Map<Slot, Setting> changes = new HashMap<>();
    if (answer.strip().equalsIgnoreCase(NOTHING)) {
      return Optional.of(changes);
    }
    // A barrier's name may hold a comma too, as in "fence r,r".
    for (String part : answer.strip().split("\\s*,\\s*(?=\\d)", -1)) {
      String[] words = part.split("\\s+", 2);
      Optional<Slot> slot =
          slots.stream().filter(each -> each.place().equals(words[0])).findFirst();
      Optional<Setting> setting =
          slot.filter(each -> words.length == 2).flatMap(each -> each.named(words[1]));
      if (setting.isEmpty()) {
        return Optional.empty();
      }
      changes.put(slot.orElseThrow(), setting.get());
    }
    return Optional.of(changes);
  }

  @Override
  public Form form() {
    return new Form(Form.Style.EACH, slots.stream().map(Slot::field).toList());
  }

  @Override
  public String flaw() {
    String under = "under " + model.label();
    return isMended(exhibit.ruling(model))
        ? under + " this program needs no mending"
        : under + " no choice of " + means.name().toLowerCase(Locale.ROOT) + " mends this program";
  }
}
