package rfx.answer;

import java.util.Locale;
import rfx.check.Verdict;
import rfx.explain.text.Wording;
import rfx.explore.Outcomes;

/** What a model says to a question. Its lower-case name is the word in a lesson's file. */
public enum Ruling {
  ALLOWED("allowed"),
  FORBIDDEN("forbidden"),
  /** Allowed, but with a data race. */
  RACE("a data race"),
  SAFE("safe"),
  FAILS("can fail"),
  /** These three say whether one place happens before another. */
  ALWAYS("always"),
  SOMETIMES("sometimes"),
  NEVER("never"),
  /** No execution fails in the way asked about, but some fail in another, which may hide it. */
  MASKED("fails in another way"),
  /** The model has no such notion, as a processor has no races. */
  SILENT("not reported"),
  UNDECIDED("undecided"),
  /** The model has not been asked yet. */
  PENDING("not explored");

  private final String label;

  Ruling(String label) {
    this.label = label;
  }

  /** On a graph. */
  public static Ruling of(Verdict verdict) {
    if (verdict instanceof Verdict.Consistent consistent) {
      return consistent.races().isEmpty() ? ALLOWED : RACE;
    }
    return verdict instanceof Verdict.Inconsistent ? FORBIDDEN : UNDECIDED;
  }

  static Ruling of(Outcomes.Search<?> search) {
    return ofOutcome(search.found().isPresent(), search.coverage().isComplete());
  }

  static Ruling ofOutcome(boolean found, boolean complete) {
    return found ? ALLOWED : complete ? FORBIDDEN : UNDECIDED;
  }

  static Ruling ofFailure(boolean found, boolean complete) {
    return ofOutcome(found, complete).asFailure();
  }

  /** The same, where what is asked about would be a failure. */
  Ruling asFailure() {
    return this == ALLOWED ? FAILS : this == FORBIDDEN ? SAFE : this;
  }

  /** The same, as only {@link #ALLOWED}, {@link #FORBIDDEN} or {@link #UNDECIDED}. */
  public Ruling asOutcome() {
    return ofOutcome(happens(), isDecided());
  }

  /** Whether what was asked about can happen. */
  public boolean happens() {
    return this == ALLOWED || this == ALWAYS || this == SOMETIMES || isWrong();
  }

  /** Whether the program has a bug. Only this is shown in red; a forbidden outcome is no bug. */
  public boolean isWrong() {
    return this == RACE || this == FAILS;
  }

  public boolean isDecided() {
    return this != UNDECIDED && this != PENDING;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** For a cell of a table. */
  public String label() {
    return label;
  }

  /** The label with a capital. */
  public String word() {
    return Wording.capitalised(label);
  }
}
