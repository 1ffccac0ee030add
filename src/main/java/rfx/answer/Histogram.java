package rfx.answer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import rfx.explain.program.Phrases;
import rfx.explore.Outcomes;
import rfx.explore.random.Testing;
import rfx.program.Observable;
import rfx.program.Program;

/**
 * How often random runs have ended in each way: by their final states where the program asks about
 * those, and else by what they print.
 *
 * @param bars the states in order, or the outputs with the commonest first
 * @param runs the complete ones, of which a few may be in no bar
 * @param certain whether the weak bars are known to be so, rather than missed by other random runs
 */
public record Histogram(boolean ofOutputs, List<Bar> bars, long runs, boolean certain) {
  private static final int WIDEST_BAR = 24;
  private static final int LONGEST_TEXT = 200;

  /**
   * One way.
   *
   * @param weak whether no interleaving gives it
   * @param asked whether it is one that the file asks about
   */
  public record Bar(String text, Question question, long count, boolean weak, boolean asked) {}

  /** What interleavings are known to give. */
  record Interleaved(Set<String> outputs, Set<List<Long>> states, boolean all) {}

  static boolean hasBars(Program program, Testing testing) {
    return program.question().shown().isEmpty()
        ? testing.outputs().keySet().stream().anyMatch(text -> !text.isEmpty())
        : !testing.states().isEmpty();
  }

  static Histogram of(Program program, Testing testing, Optional<Interleaved> known) {
    boolean ofOutputs = program.question().shown().isEmpty();
    List<Bar> bars =
        !hasBars(program, testing)
            ? List.of()
            : ofOutputs ? ofOutputs(testing, known) : ofStates(program, testing, known);
    return new Histogram(
        ofOutputs, bars, testing.complete(), known.filter(Interleaved::all).isPresent());
  }

  private static List<Bar> ofOutputs(Testing testing, Optional<Interleaved> known) {
    List<Bar> bars = new ArrayList<>();
    for (Map.Entry<String, Long> each : new TreeMap<>(testing.outputs()).entrySet()) {
      String text = each.getKey();
      String brief = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text;
      boolean weak = known.isPresent() && !known.get().outputs().contains(text);
      bars.add(
          new Bar(
              Possibilities.quoted(brief),
              new Question.Output(text),
              each.getValue(),
              weak,
              false));
    }
    return commonestFirst(bars);
  }

  private static List<Bar> commonestFirst(List<Bar> bars) {
    return bars.stream().sorted(Comparator.comparing(bar -> -bar.count())).toList();
  }

  static boolean showsWhatIsAsked(Program program) {
    var asked = program.question();
    return asked.hasCondition()
        && asked.condition().observables().allMatch(asked.shown()::contains);
  }

  private static List<Bar> ofStates(Program program, Testing testing, Optional<Interleaved> known) {
    Map<List<Long>, Long> counts = new TreeMap<>(Outcomes.STATE_ORDER);
    counts.putAll(testing.states());
    List<Bar> bars = new ArrayList<>();
    for (Map.Entry<List<Long>, Long> each : counts.entrySet()) {
      Map<Observable, Long> state = Outcomes.stateOf(program, each.getKey());
      Question question = Question.Outcome.of(program, each.getKey());
      boolean weak = known.isPresent() && !known.get().states().contains(each.getKey());
      boolean asked = showsWhatIsAsked(program) && program.question().outcome().holds(state);
      bars.add(new Bar(new Phrases(program).values(state), question, each.getValue(), weak, asked));
    }
    return bars;
  }

  /** What a weak bar is marked with. */
  public String weakMark() {
    return certain ? "no interleaving gives this" : "no interleaving that was tried gave this";
  }

  /** The bars in their order. If there are too many: the commonest, and then the marked ones. */
  public List<Bar> upTo(int most) {
    List<Bar> commonest = commonestFirst(bars);
    List<Bar> kept =
        Stream.of(
                bars.stream().filter(Bar::asked),
                commonest.stream().limit(most / 2),
                commonest.stream().filter(Bar::weak),
                commonest.stream())
            .flatMap(some -> some)
            .distinct()
            .limit(most)
            .toList();
    return bars.stream().filter(kept::contains).toList();
  }

  /** Says how many runs some of the bars leave out; empty if none. */
  public String rest(List<Bar> shown) {
    long left = runs - shown.stream().mapToLong(Bar::count).sum();
    return left == 0 || bars.isEmpty()
        ? ""
        : String.format("… and %,d more that ended in other ways", left);
  }

  /** A heading and a line for each bar, up to a number. */
  public List<String> text(int most) {
    if (bars.isEmpty()) {
      return List.of();
    }
    List<Bar> shown = upTo(most);
    long highest = shown.stream().mapToLong(Bar::count).max().orElse(1);
    String layout =
        "  %," + String.format("%,d", highest).length() + "d  %-" + WIDEST_BAR + "s  %s";
    String heading =
        ofOutputs ? "How often each text was printed:" : "How often each outcome came:";
    List<String> lines = new ArrayList<>(List.of("", heading));
    for (Bar bar : shown) {
      String picture = "#".repeat((int) Math.ceil((double) WIDEST_BAR * bar.count() / highest));
      String marks =
          (bar.asked() ? "   (asked about)" : "") + (bar.weak() ? "   <- " + weakMark() : "");
      lines.add(String.format(layout, bar.count(), picture, bar.text() + marks));
    }
    if (!rest(shown).isEmpty()) {
      lines.add("  " + rest(shown));
    }
    return lines;
  }
}
