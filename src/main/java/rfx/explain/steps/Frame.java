package rfx.explain.steps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explain.text.Table;
import rfx.model.Axiom;

/**
 * One step as the user sees it.
 *
 * @param facts the step's data for scripts, such as the ends of an inferred edge
 * @param axioms those that the step shows to be broken
 * @param search the downward graph as it stands, during a search
 */
public record Frame(
    Kind kind,
    Sentence text,
    Marks marks,
    List<Line> details,
    List<Table> state,
    List<Axiom> axioms,
    Map<String, String> facts,
    Optional<SearchView> search) {

  /** What a step does. Its lower-case name is the {@code step} field in JSON. */
  public enum Kind {
    START(true),
    FENCES(true),
    PRECHECK(false),
    CHAINS(false),
    TIMESTAMPS(false),
    VISIT(false),
    WRITE(false),
    SKIP(false),
    INFER(true),
    FORCE(true),
    ASSUME(true),
    ACYCLIC(false),
    CYCLIC(true),
    KEEP(true),
    CHECK(true),
    UNFOLD(true),
    SEARCH(true),
    EXECUTE(false),
    CHOOSE(true),
    REVISIT(false),
    STUCK(true),
    BACKTRACK(false),
    REFUSE(true),
    BUILD(false),
    OMITTED(true),
    CASE(true),
    /** A remark beside an argument, which plain text opens with its title. */
    ASIDE(true),
    VERDICT(true);

    private final boolean key;

    Kind(boolean key) {
      this.key = key;
    }

    /** Whether a short version of the story keeps such steps. */
    public boolean isKey() {
      return key;
    }

    public boolean addsMoEdge() {
      return this == INFER || this == FORCE || this == ASSUME || this == CHOOSE;
    }
  }

  public static Frame of(Kind kind, Sentence text, Marks marks) {
    return new Frame(
        kind, text, marks, List.of(), List.of(), List.of(), Map.of(), Optional.empty());
  }

  /** The details that a slide has under its caption. In a search, ticks show what is executable. */
  public List<Line> reasons() {
    boolean searching = !marks.executed().isEmpty();
    return details.stream()
        .filter(line -> line.depth() < 2 && !(searching && line.links().isEmpty()))
        .toList();
  }

  public Frame withText(Sentence other) {
    return new Frame(kind, other, marks, details, state, axioms, facts, search);
  }

  public Frame withMarks(Marks other) {
    return new Frame(kind, text, other, details, state, axioms, facts, search);
  }

  public Frame withDetails(List<Line> lines) {
    return new Frame(kind, text, marks, lines, state, axioms, facts, search);
  }

  public Frame withState(List<Table> tables) {
    return new Frame(kind, text, marks, details, tables, axioms, facts, search);
  }

  public Frame withAxioms(List<Axiom> broken) {
    return new Frame(kind, text, marks, details, state, broken, facts, search);
  }

  public Frame withFacts(Map<String, String> data) {
    return new Frame(kind, text, marks, details, state, axioms, data, search);
  }

  /** With one more fact, after the others. */
  Frame with(String fact, String value) {
    Map<String, String> more = new LinkedHashMap<>(facts);
    more.put(fact, value);
    return withFacts(more);
  }

  public Frame withSearch(SearchView view) {
    return new Frame(kind, text, marks, details, state, axioms, facts, Optional.of(view));
  }
}
