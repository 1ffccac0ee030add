package rfx.reason.fix;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.program.Knob;
import rfx.program.Program;
import rfx.program.SourceFile;
import rfx.program.Span;

/**
 * New modes for some of a program's knobs.
 *
 * @param modes by the knob's index
 */
public record Fix(Program program, Map<Integer, Mode> modes) {
  /** One knob's new mode. */
  public record Change(Knob knob, Mode mode) {}

  public Fix {
    modes = Map.copyOf(modes);
  }

  public static Fix none(Program program) {
    return new Fix(program, Map.of());
  }

  /** Makes some knobs relaxed, of which plain accesses stay plain. */
  public static Fix relaxing(Program program, Collection<Integer> knobs) {
    Fix fix = none(program);
    for (int knob : knobs) {
      fix = fix.modeOf(knob) == Mode.NA ? fix : fix.with(knob, Mode.RLX);
    }
    return fix;
  }

  /** If this weakens one knob, the weakenings of it that go less far, the weakest first. */
  public List<Fix> milder() {
    if (modes.size() != 1) {
      return List.of();
    }
    int index = modes.keySet().iterator().next();
    Knob knob = program.knobs().get(index);
    return modesBetween(knob, modeOf(index), knob.mode()).stream()
        .filter(mode -> mode != modeOf(index) && mode != knob.mode())
        .map(mode -> with(index, mode))
        .toList();
  }

  public Mode modeOf(int knob) {
    return modes.getOrDefault(knob, program.knobs().get(knob).mode());
  }

  Fix with(int knob, Mode mode) {
    Map<Integer, Mode> changed = new HashMap<>(modes);
    changed.put(knob, mode);
    changed.remove(knob, program.knobs().get(knob).mode());
    return new Fix(program, changed);
  }

  /** In the order of the source. */
  public List<Change> changes() {
    return modes.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .map(entry -> new Change(program.knobs().get(entry.getKey()), entry.getValue()))
        .sorted(
            Comparator.comparing((Change change) -> change.knob().span().file().label())
                .thenComparingInt(change -> change.knob().span().start()))
        .toList();
  }

  /** The program as it would run. */
  public Program applied() {
    return program.withModes(modes);
  }

  /** The whole main file with the changes made. */
  public String source() {
    return files().getOrDefault(program.source(), program.source().text());
  }

  /** The whole new text of each file that it changes. */
  public Map<SourceFile, String> files() {
    Map<SourceFile, String> texts = new LinkedHashMap<>();
    splices().forEach((file, edits) -> texts.put(file, Knob.Splice.apply(file.text(), edits)));
    return texts;
  }

  /** Whether its edits can be made together. */
  boolean canBeWritten() {
    return splices().values().stream().noneMatch(Fix::overlap);
  }

  static boolean overlap(List<Knob.Splice> splices) {
    for (Knob.Splice one : splices) {
      for (Knob.Splice other : splices) {
        if (one.start() < other.end() && other.start() < one.end() && !one.equals(other)) {
          return true;
        }
      }
    }
    return false;
  }

  private Map<SourceFile, List<Knob.Splice>> splices() {
    Map<SourceFile, List<Knob.Splice>> splices = new LinkedHashMap<>();
    for (Change change : changes()) {
      SourceFile file = change.knob().span().file();
      splices
          .computeIfAbsent(
              file.label().isEmpty() ? program.source() : file, key -> new ArrayList<>())
          .addAll(change.knob().rewrites().getOrDefault(change.mode(), List.of()));
    }
    return splices;
  }

  /**
   * Where a run has an order of the user's, in some range, that has no knob: one from a macro, say.
   */
  static List<Span> beyondReach(Run run, Mode weakest, Mode strongest) {
    List<Span> places = new ArrayList<>();
    for (int event = 0; event < run.events().size(); event++) {
      Run.Event origin = run.events().get(event);
      Mode mode = run.execution().mode(event);
      boolean written =
          !origin.folded()
              && !origin.span().isLibrary()
              && !run.execution().role(event).namesTheEvent();
      if (written
          && origin.knob() == Execution.NONE
          && EnumSet.range(weakest, strongest).contains(mode)) {
        places.add(origin.span());
      }
    }
    return places;
  }

  /** A rough price in run time: seq_cst is dearest, and a fence dearer than an ordered access. */
  public int cost() {
    return changes().stream()
        .mapToInt(each -> cost(each.knob(), each.mode()) - cost(each.knob(), each.knob().mode()))
        .sum();
  }

  private static int cost(Knob knob, Mode mode) {
    int fence = knob.op() == Op.F ? 1 : 0;
    return switch (mode) {
      case NA -> -10;
      case RLX -> 0;
      case ACQ, REL -> 2 + fence;
      case ACQ_REL -> 3 + fence;
      case SC -> 7 + 2 * fence;
    };
  }

  /** The modes that a knob can be given between two others, weakest first. */
  static List<Mode> modesBetween(Knob knob, Mode low, Mode high) {
    List<Mode> modes = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      if (covers(mode, low)
          && covers(high, mode)
          && (mode == knob.mode() || knob.rewrites().containsKey(mode))) {
        modes.add(mode);
      }
    }
    return modes;
  }

  /** Whether a mode orders all that another does. */
  static boolean covers(Mode strong, Mode weak) {
    return strong.compareTo(weak) >= 0 && !(strong == Mode.REL && weak == Mode.ACQ);
  }
}
