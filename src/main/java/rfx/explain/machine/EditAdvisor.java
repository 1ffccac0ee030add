package rfx.explain.machine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import rfx.explain.program.Advice;
import rfx.explain.program.Phrases;
import rfx.explain.text.Wording;
import rfx.explore.Finding;
import rfx.program.Edit;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.reason.Searches;
import rfx.reason.fix.Aim;
import rfx.reason.fix.Rewrite;
import rfx.reason.fix.Rewrites;

/** Words the fixes and weakenings of a test. Each call explores it many times. */
public record EditAdvisor(Searches searches) {
  /** A fix is tried on many versions of the test, so each gets a short search. */
  private static final long TRIAL = 20_000;

  public EditAdvisor {
    searches = searches.aside(TRIAL);
  }

  /** What would forbid an outcome. */
  public List<Advice> fixes(Proposition outcome) {
    return fixes(Aim.forbid(outcome), "forbid it", isRacy(searches.program()));
  }

  public List<Advice> fixesOfRaces() {
    return fixes(Aim.noRace(), "remove every race", false);
  }

  /** What a forbidden outcome rests on, and what is stronger than it needs. */
  public List<Advice> weakenings(Proposition outcome) {
    List<Advice> advice = new ArrayList<>();
    Aim aim = Aim.forbid(outcome);
    List<Rewrite> breaking = new Rewrites(searches, aim).breaking();
    if (!breaking.isEmpty()) {
      advice.add(
          Advice.breaking(breaking.stream().map(each -> offer(each, false)).toList(), "allow it"));
    }
    boolean avoidsRaces = mayRace(searches.program()) && !isRacy(searches.program());
    Rewrite spare = new Rewrites(searches, avoidsRaces ? aim.and(Aim.noRace()) : aim).spare();
    if (!spare.edits().isEmpty()) {
      String heading =
          "Some of it is stronger than this outcome needs. It stays forbidden with this change:";
      advice.add(new Advice(heading, List.of(offer(spare, false)), false));
    }
    return advice;
  }

  private boolean mayRace(Program changed) {
    return searches.model().reportsRaces() && changed.hasPlainAccess();
  }

  private boolean isRacy(Program changed) {
    return mayRace(changed) && !searches.of(changed).find(Finding.Kind.RACE).provesAbsence();
  }

  private List<Advice> fixes(Aim aim, String effect, boolean racy) {
    Rewrites search = new Rewrites(searches, aim);
    List<Advice.Offer> offers = search.fixes().stream().map(fix -> offer(fix, racy)).toList();
    String otherwise =
        search.isComplete()
            ? "No barrier or stronger access that rfx can write here would " + effect + "."
            : "The search for barriers that would " + effect + " gave up.";
    return List.of(offers.isEmpty() ? Advice.noFix(otherwise) : Advice.mending(offers, effect));
  }

  private Advice.Offer offer(Rewrite rewrite, boolean wasRacy) {
    Program program = searches.program();
    List<String> edits =
        rewrite.edits().stream()
            .sorted(Comparator.comparingInt(edit -> program.threadAt(edit.at())))
            .map(this::describe)
            .toList();
    boolean races = wasRacy && rewrite.applied().filter(this::isRacy).isPresent();
    return new Advice.Offer(
        Wording.capitalised(Phrases.listing(edits)) + (races ? " (a data race remains)" : ""),
        rewrite.source(),
        Map.of(program.source(), rewrite.source()),
        rewrite.edits().stream().map(Edit::at).toList());
  }

  private String describe(Edit edit) {
    String place = Scenes.place(searches.program(), edit.at());
    return switch (edit.kind()) {
      case INSERT_BARRIER -> "put " + edit.text() + " before " + place;
      case MARK_ACCESS -> "use " + edit.text() + " for " + place;
      case CHANGE_ACCESS, CHANGE_BARRIER ->
          edit.text().isEmpty() ? "remove " + place : "change " + place + " to " + edit.text();
    };
  }
}
