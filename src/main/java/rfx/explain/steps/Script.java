package rfx.explain.steps;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.graph.Link;
import rfx.model.Edge;

/** A story in frames. A frame is worded only when it is shown, so long runs stay cheap. */
public final class Script {
  /** A line of the outline of a proof, and the step at which its part starts. */
  public record Heading(int depth, String title, int step) {}

  /** A short talk has room for so many moves of a search, or steps of a construction. */
  private static final int MOST_ROUTINE = 12;

  private final Pseudocode code;
  private final List<Heading> outline = new ArrayList<>();
  private final List<Frame.Kind> kinds = new ArrayList<>();
  private final List<Supplier<Frame>> frames = new ArrayList<>();
  private final List<Link> derived = new ArrayList<>();
  private final Map<Link, Supplier<Edge>> reasons = new HashMap<>();
  private final BitSet stressed = new BitSet();
  private List<String> lastCase = List.of();
  private boolean searches;

  public Script(Pseudocode code) {
    this.code = code;
  }

  /** A script of one frame. */
  public static Script of(Frame frame) {
    Script script = new Script(Pseudocode.NONE);
    script.add(frame);
    return script;
  }

  public static Script saying(String text) {
    return of(Frame.of(Frame.Kind.START, Sentence.of(text), Marks.NONE));
  }

  public void add(Frame.Kind kind, Supplier<Frame> frame) {
    kinds.add(kind);
    frames.add(frame);
    searches |= kind == Frame.Kind.SEARCH;
  }

  public void add(Frame frame) {
    add(frame.kind(), () -> frame);
  }

  /** Starts a part of the outline at the next step. */
  public void heading(int depth, String title) {
    outline.add(new Heading(depth, title, size()));
  }

  /** Gives a heading to each assumption of a case that the case before did not make. */
  void openCase(List<String> assumptions) {
    int depth = 0;
    while (depth < Math.min(lastCase.size(), assumptions.size())
        && lastCase.get(depth).equals(assumptions.get(depth))) {
      depth++;
    }
    for (; depth < assumptions.size(); depth++) {
      heading(depth, assumptions.get(depth));
    }
    lastCase = assumptions;
  }

  /** Empty unless the story has cases. */
  public List<Heading> outline() {
    return Collections.unmodifiableList(outline);
  }

  /** The index of the innermost heading that a step is under, or -1. */
  public int headingAt(int step) {
    return (int) outline.stream().filter(heading -> heading.step() <= step).count() - 1;
  }

  /** The titles of the headings above a step's own, from the outermost. */
  public List<String> casesAround(int step) {
    List<String> titles = new ArrayList<>();
    int own = headingAt(step);
    for (int i = own - 1, depth = own < 0 ? 0 : outline.get(own).depth();
        i >= 0 && depth > 0;
        i--) {
      if (outline.get(i).depth() < depth) {
        depth = outline.get(i).depth();
        titles.add(0, outline.get(i).title());
      }
    }
    return titles;
  }

  /** Notes an edge that stays in the picture, and says whether it is new. */
  boolean derive(Link link, Supplier<Edge> why) {
    return reasons.putIfAbsent(link, why) == null && derived.add(link);
  }

  public Pseudocode code() {
    return code;
  }

  public int size() {
    return frames.size();
  }

  public Frame.Kind kind(int index) {
    return kinds.get(index);
  }

  public Frame frame(int index) {
    return frames.get(index).get();
  }

  /** Makes the step that was added last a key step, whatever its kind. */
  public void stress() {
    stressed.set(size() - 1);
  }

  /** The steps of a short talk: those that decide something, and a short search or construction. */
  public List<Integer> keySteps() {
    Set<Frame.Kind> few = EnumSet.of(Frame.Kind.EXECUTE, Frame.Kind.BUILD);
    few.removeIf(kind -> Collections.frequency(kinds, kind) > MOST_ROUTINE);
    return IntStream.range(0, size())
        .filter(step -> kind(step).isKey() || few.contains(kind(step)) || stressed.get(step))
        .boxed()
        .toList();
  }

  public Frame last() {
    return frame(size() - 1);
  }

  /** Whether some frames show a downward graph. */
  public boolean searches() {
    return searches;
  }

  /** The edges that the run derives, in order. */
  public List<Link> derived() {
    return Collections.unmodifiableList(derived);
  }

  public Optional<Edge> why(Link link) {
    return Optional.ofNullable(reasons.get(link)).map(Supplier::get);
  }
}
