package rfx.lesson;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rfx.graph.Machine;
import rfx.graph.Mode;
import rfx.program.Edit;
import rfx.program.Knob;
import rfx.program.Program;
import rfx.program.Span;

/**
 * A place where a program can be strengthened: an access, or a gap for a fence.
 *
 * @param place its name in an answer: its line, or "5.2" for the second of several on line 5
 * @param what the access in the language's own words; empty for a gap
 * @param detail what tells a gap from the others on its line, if anything must
 * @param settings what it is now, and then the stronger ones from weak to strong
 */
public record Slot(
    String place, Span span, String what, String detail, List<Slot.Setting> settings) {
  /**
   * An order or a barrier.
   *
   * @param rank higher for a stronger one. Of two with one rank, neither is weaker
   */
  public record Setting(String name, String label, int rank, List<Knob.Splice> splices) {}

  /** A program's gaps, or else its accesses, in the order of the text. Plain data stays plain. */
  static List<Slot> of(Program program, boolean gaps) {
    List<Slot> slots =
        Stream.concat(
                program.knobs().stream()
                    .filter(knob -> knob.isGap() == gaps && knob.mode() != Mode.NA)
                    .map(Slot::ofKnob),
                ofEdits(program, gaps ? Edit.Kind.INSERT_BARRIER : Edit.Kind.CHANGE_ACCESS))
            .filter(slot -> slot.settings.size() > 1)
            .sorted(Comparator.comparingInt(slot -> slot.span.start()))
            .toList();
    return IntStream.range(0, slots.size())
        .mapToObj(index -> placed(index, slots, program))
        .toList();
  }

  private static Slot placed(int index, List<Slot> all, Program program) {
    Slot slot = all.get(index);
    int line = slot.span.line();
    List<Integer> onLine =
        IntStream.range(0, all.size()).filter(i -> all.get(i).span.line() == line).boxed().toList();
    String place = line + (onLine.size() == 1 ? "" : "." + (onLine.indexOf(index) + 1));
    String detail =
        program.style().machine() != Machine.C11
            ? " in " + program.threads().get(program.threadAt(slot.span)).name()
            : onLine.size() == 1 ? "" : ", " + slot.span.text().lines().findFirst().orElse("");
    return new Slot(place, slot.span, slot.what, detail, slot.settings);
  }

  private static Slot ofKnob(Knob knob) {
    String now = knob.mode().longName();
    List<Setting> settings = new ArrayList<>();
    settings.add(new Setting(now, knob.isGap() ? "no fence" : now, rankOf(knob.mode()), List.of()));
    for (Mode mode : Mode.values()) {
      List<Knob.Splice> splices = knob.rewrites().get(mode);
      if (splices != null && rankOf(mode) > rankOf(knob.mode())) {
        settings.add(new Setting(mode.longName(), mode.longName(), rankOf(mode), splices));
      }
    }
    return new Slot("", knob.span(), knob.what(), "", settings);
  }

  private static int rankOf(Mode mode) {
    return (mode.acquires() ? 1 : 0) + (mode.releases() ? 1 : 0) + (mode == Mode.SC ? 1 : 0);
  }

  /** A kernel or assembly test has edits where other programs have knobs. */
  private static Stream<Slot> ofEdits(Program program, Edit.Kind kind) {
    boolean gap = kind == Edit.Kind.INSERT_BARRIER;
    Setting unchanged =
        new Setting(Exercise.NOTHING, gap ? "no barrier" : "as it is", 0, List.of());
    Map<Span, List<Setting>> sites = new LinkedHashMap<>();
    for (Edit edit :
        program.edits().stream().sorted(Comparator.comparingInt(Edit::cost)).toList()) {
      if (edit.kind() == kind && edit.cost() > 0) {
        sites
            .computeIfAbsent(edit.at(), key -> new ArrayList<>(List.of(unchanged)))
            .add(new Setting(edit.text(), edit.text(), edit.cost(), edit.splices()));
      }
    }
    List<Slot> slots = new ArrayList<>();
    sites.forEach(
        (at, settings) -> slots.add(new Slot("", at, gap ? "" : at.text(), "", settings)));
    return slots.stream();
  }

  public boolean isGap() {
    return what.isEmpty();
  }

  public Setting unchanged() {
    return settings.get(0);
  }

  /** A setting as a part of an answer. */
  String tokenOf(Setting setting) {
    return setting.equals(unchanged()) ? "" : place + " " + setting.name;
  }

  Form.Field field() {
    return new Form.Field(
        label(span.line()),
        settings.stream().map(each -> new Form.Option(each.label, tokenOf(each))).toList());
  }

  /** What a list of slots calls it, once fences have moved it to a line. */
  public String label(int line) {
    return isGap() ? "before line " + line + detail : "line " + line + ", " + what;
  }

  /** The setting with a name. An order may have any of its names, and a barrier any spacing. */
  Optional<Setting> named(String name) {
    String wanted = bare(Mode.parse(name).map(Mode::longName).orElse(name));
    return settings.stream().filter(each -> bare(each.name).equalsIgnoreCase(wanted)).findFirst();
  }

  private static String bare(String name) {
    return name.replaceAll("[\\s()]", "");
  }
}
