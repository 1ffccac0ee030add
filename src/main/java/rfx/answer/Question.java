package rfx.answer;

import java.util.List;
import rfx.explain.program.Phrases;
import rfx.explore.Finding;
import rfx.explore.Outcomes;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Span;

/** Something that a user can ask of a program. */
public sealed interface Question {
  /** As a sentence, in which the program is called {@code subject}. */
  String text(Program program, String subject);

  /** What it is about, for a row of a table. Edits that leave the question alone leave this too. */
  String label(Program program);

  /** For above a picture. A file's own condition is worded as the file has it. */
  default String title(Program program) {
    return isOwn(program) ? new Phrases(program).condition() : text(program, "the program");
  }

  /** Whether this is the condition that the file itself states. */
  default boolean isOwn(Program program) {
    return program.question().hasCondition() && equals(new Outcome(program.question().outcome()));
  }

  /** The question whose ruling this one has. */
  default Question about() {
    return this;
  }

  /** The places in the source that it names. A table of outcomes has no row for such a question. */
  default List<Span> places() {
    return List.of();
  }

  /** Whether it can fail at all. */
  record Safety() implements Question {
    @Override
    public String text(Program program, String subject) {
      return "Can " + subject + " fail?";
    }

    @Override
    public String label(Program program) {
      return "any failure";
    }
  }

  /** Whether it can fail in one way. */
  record Failure(Finding.Kind kind) implements Question {
    @Override
    public String text(Program program, String subject) {
      return "Can "
          + subject
          + switch (kind) {
            case ASSERTION -> " fail an assertion?";
            case RACE -> " have a data race?";
            case HANG -> " hang?";
            case MEMORY -> " misuse memory?";
          };
    }

    @Override
    public String label(Program program) {
      return Phrases.nameOf(kind);
    }
  }

  /** Whether it can end so. */
  record Outcome(Proposition proposition) implements Question {
    /** From the values of what the program shows. */
    static Outcome of(Program program, List<Long> state) {
      return new Outcome(Proposition.of(Outcomes.stateOf(program, state)));
    }

    @Override
    public String text(Program program, String subject) {
      return proposition.equals(Proposition.always())
          ? "Can " + subject + " end at all?"
          : "Can " + subject + " end with " + new Phrases(program).outcome(proposition) + "?";
    }

    @Override
    public String label(Program program) {
      return new Phrases(program).source(proposition);
    }

    /** Where the program asserts that it does not end so, an outcome is a failure. */
    Ruling ruled(Ruling asOutcome, Program program) {
      boolean asserted = program.question().assertion().isPresent() && isOwn(program);
      return asserted ? asOutcome.asFailure() : asOutcome;
    }
  }

  /** In which states it can end. The first that needs weak memory is explained. */
  record Endings() implements Question {
    @Override
    public String text(Program program, String subject) {
      return "How can " + subject + " end?";
    }

    @Override
    public String label(Program program) {
      return "any outcome";
    }
  }

  /** Whether it can print this. */
  record Output(String printed) implements Question {
    @Override
    public String text(Program program, String subject) {
      return "Can " + subject + " print " + Phrases.printed(printed) + "?";
    }

    @Override
    public String label(Program program) {
      return "prints " + Phrases.printed(printed);
    }
  }

  /** Whether the accesses at two places, such as two lines, can race. */
  record Accesses(Span first, Span second) implements Question {
    @Override
    public String text(Program program, String subject) {
      return "Can the accesses on " + lines() + " race?";
    }

    @Override
    public String label(Program program) {
      return "data race on " + lines();
    }

    @Override
    public List<Span> places() {
      return List.of(first, second);
    }

    private String lines() {
      return Phrases.places(List.of(first, second));
    }
  }

  /**
   * Whether what runs at one place happens before what runs at another, in the executions that end
   * so.
   */
  record Before(Span first, Span second, Proposition ending) implements Question {
    public Before(Span first, Span second) {
      this(first, second, Proposition.always());
    }

    @Override
    public String text(Program program, String subject) {
      String question = "Does " + first.where() + " happen before " + second.where();
      return ending.equals(Proposition.always())
          ? question + "?"
          : question
              + ", if "
              + subject
              + " ends with "
              + new Phrases(program).outcome(ending)
              + "?";
    }

    @Override
    public String label(Program program) {
      return first.where() + " before " + second.where();
    }

    @Override
    public List<Span> places() {
      return List.of(first, second);
    }
  }

  /** What the fence or the memory order at a place does for the answer to another question. */
  record Effect(Span place, Question about) implements Question {
    @Override
    public String text(Program program, String subject) {
      return about.text(program, subject) + " What difference does " + place.where() + " make?";
    }

    @Override
    public String label(Program program) {
      return about.label(program);
    }

    @Override
    public List<Span> places() {
      return List.of(place);
    }
  }
}
