package rfx.reason.fix;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rfx.program.Edit;
import rfx.program.Program;
import rfx.reason.Searches;

/**
 * Looks for the edits that reach an aim, and for those that lose it. Each is confirmed by reading
 * the changed text and exploring it.
 */
public final class Rewrites {
  private static final int MOST_TRIALS = 600;
  private static final int MOST_OFFERED = 3;

  private final Program program;
  private final Searches searches;
  private final Aim aim;
  private final Map<List<Edit>, Optional<Aim.Trial>> tried = new HashMap<>();

  public Rewrites(Searches searches, Aim aim) {
    this.searches = searches;
    this.aim = aim;
    program = searches.program();
  }

  /** Whether every edit that mattered could be tried. */
  public boolean isComplete() {
    return tried.size() < MOST_TRIALS;
  }

  /** Empty where the edits cannot be made, or too many have been tried. */
  private Optional<Aim.Trial> trial(Rewrite rewrite) {
    if (isComplete() && !tried.containsKey(rewrite.edits())) {
      tried.put(rewrite.edits(), rewrite.applied().map(searches::of).flatMap(aim::attempt));
    }
    return tried.getOrDefault(rewrite.edits(), Optional.empty());
  }

  private boolean reaches(Rewrite rewrite) {
    return trial(rewrite).filter(Aim.Trial::passes).isPresent();
  }

  private Optional<Rewrite> firstThatReaches(Rewrite base, List<List<Edit>> additions) {
    return additions.stream().map(base::with).filter(this::reaches).findFirst();
  }

  /** Ways to reach the aim, from none of which an edit can be dropped; the cheapest first. */
  public List<Rewrite> fixes() {
    List<Rewrite> found =
        Stream.of(
                EnumSet.of(Edit.Kind.INSERT_BARRIER, Edit.Kind.CHANGE_BARRIER),
                EnumSet.complementOf(EnumSet.of(Edit.Kind.MARK_ACCESS)),
                EnumSet.of(Edit.Kind.MARK_ACCESS))
            .flatMap(kinds -> fixOf(kinds).stream())
            .distinct()
            .sorted(Comparator.comparingInt(Rewrite::cost))
            .limit(MOST_OFFERED)
            .toList();
    return found.isEmpty() ? fixOf(EnumSet.allOf(Edit.Kind.class)).stream().toList() : found;
  }

  /** Starts from the strongest that these kinds can make it, and takes back all that it can. */
  private Optional<Rewrite> fixOf(Set<Edit.Kind> kinds) {
    List<Edit> usable =
        program.edits().stream()
            .filter(edit -> edit.cost() > 0 && kinds.contains(edit.kind()))
            .toList();
    Rewrite fix = new Rewrite(program, List.of());
    for (List<Edit> atSite : bySite(usable)) {
      Rewrite stronger = fix.with(List.of(atSite.get(atSite.size() - 1)));
      fix = stronger.canBeWritten() ? stronger : fix;
    }
    if (!reaches(fix)) {
      return Optional.empty();
    }
    fix = trimmed(fix);
    for (Edit edit : fix.edits()) {
      fix = firstThatReaches(fix.without(edit), cheaperThan(edit, usable)).orElse(fix);
    }
    return Optional.of(trimmed(fix));
  }

  /** The edits of each site, the cheapest first. */
  private static Collection<List<Edit>> bySite(List<Edit> edits) {
    Map<Object, List<Edit>> sites = new LinkedHashMap<>();
    edits.forEach(edit -> sites.computeIfAbsent(edit.site(), key -> new ArrayList<>()).add(edit));
    sites.values().forEach(each -> each.sort(Comparator.comparingInt(Edit::cost)));
    return sites.values();
  }

  /** The dearest go first, so that what stays is cheap. */
  private Rewrite trimmed(Rewrite whole) {
    Rewrite fix = whole;
    for (Edit edit :
        whole.edits().stream().sorted(Comparator.comparingInt(each -> -each.cost())).toList()) {
      fix = reaches(fix.without(edit)) ? fix.without(edit) : fix;
    }
    return fix;
  }

  /**
   * One or two edits of its thread that cost less than it does, the cheapest first, then the
   * latest.
   */
  private List<List<Edit>> cheaperThan(Edit edit, List<Edit> usable) {
    int thread = program.threadAt(edit.at());
    List<Edit> near =
        usable.stream().filter(each -> program.threadAt(each.at()) == thread).toList();
    List<List<Edit>> options = new ArrayList<>(near.stream().map(List::of).toList());
    List<Edit> forms =
        near.stream().filter(each -> each.kind() == Edit.Kind.CHANGE_ACCESS).toList();
    for (Edit first : forms) {
      forms.stream()
          .filter(second -> first.at().start() < second.at().start())
          .forEach(second -> options.add(List.of(first, second)));
    }
    return options.stream()
        .filter(each -> new Rewrite(program, each).cost() < edit.cost())
        .sorted(
            Comparator.comparingInt((List<Edit> each) -> new Rewrite(program, each).cost())
                .thenComparingInt(each -> -each.get(0).at().start()))
        .toList();
  }

  /** For each barrier or ordered access on which the aim rests, the edit that does without it. */
  public List<Rewrite> breaking() {
    return weakenings().stream()
        .map(atSite -> new Rewrite(program, List.of(atSite.get(0))))
        .filter(rewrite -> trial(rewrite).flatMap(Aim.Trial::found).isPresent())
        .toList();
  }

  /** Weaker barriers and accesses with all of which the aim still holds. */
  public Rewrite spare() {
    Rewrite spare = new Rewrite(program, List.of());
    for (List<Edit> atSite : weakenings()) {
      spare = firstThatReaches(spare, atSite.stream().map(List::of).toList()).orElse(spare);
    }
    return spare;
  }

  private Collection<List<Edit>> weakenings() {
    return bySite(program.edits().stream().filter(edit -> edit.cost() < 0).toList());
  }
}
