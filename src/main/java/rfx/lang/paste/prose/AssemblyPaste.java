package rfx.lang.paste.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.lang.assembly.Listing;
import rfx.lang.minic.condition.Vocabulary;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.layout.Heading;
import rfx.lang.paste.layout.Layout;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.Stretch;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Question;
import rfx.program.Reading.Role;
import rfx.program.Span;

/** Gives threads of AArch64, RISC-V or Power code the first values and the question round them. */
public record AssemblyPaste(Layout layout, Listing listing) {
  /** Empty if the threads are in no such language. */
  public static Optional<AssemblyPaste> of(Layout layout) {
    List<Listing.Part> threads = new ArrayList<>();
    for (Layout.Part part : layout.threads()) {
      List<Span> lines = part.code().stream().map(Stretch::span).toList();
      for (Heading heading : part.heading().each()) {
        threads.add(new Listing.Part(heading.name(), heading.numberOr(threads.size()), lines));
      }
    }
    return Listing.of(layout.page().source(), threads).map(each -> new AssemblyPaste(layout, each));
  }

  /** Its program, or a {@link ProgramError}. */
  public Program read() {
    Assumptions assumptions = layout.assumptions();
    layout.threads().forEach(part -> part.heading().mark(assumptions));
    List<Clause> rest = readFirstValues();
    Program program = listing.read(layout.tables());
    Question question =
        new Questions(Vocabulary.of(program), assumptions).named(rest).orElse(Question.NOTHING);
    for (Span ignored : layout.page().ignoreProse(assumptions)) {
      if (ignored.start() > firstThread()
          && ignored.text().matches("[\\w.]++(?: \\w++)?\\s*+(?:;.*)?")) {
        throw new ProgramError(
            ignored, "rfx does not read this instruction; if it is a remark, make it a comment");
      }
    }
    Stream<Observable> shown =
        Stream.concat(program.question().shown().stream(), question.condition().observables());
    return assumptions.addedTo(program, question.showing(shown.distinct().toList()));
  }

  /** Gives the clauses that are about something else. */
  private List<Clause> readFirstValues() {
    for (Stretch line : Stream.concat(layout.before().stream(), layout.after().stream()).toList()) {
      if (layout.after().contains(line) || !initialises(line.span())) {
        throw line.error(
            "this is in no thread; beside assembly, rfx reads first values and a question, as in: Initially X1 = &x. Can W0 == 1?");
      }
    }
    List<Clause> rest = new ArrayList<>();
    for (Clause clause : Clause.allIn(layout)) {
      Words words = clause.words();
      boolean states =
          clause.isInitial() || (words.span().end() <= firstThread() && !words.has("?|=="));
      if (states && initialises(words.span())) {
        continue;
      }
      if (clause.isInitial() && words.where("<number>").anyMatch(at -> !words.is(at, "0"))) {
        throw words.error(
            "rfx cannot tell what this gives a value; write it as in: Initially X1 = &x, x = 1");
      }
      rest.add(clause);
    }
    return rest;
  }

  private int firstThread() {
    return layout.threads().get(0).heading().span().start();
  }

  private boolean initialises(Span sentence) {
    boolean found = listing.initialise(sentence);
    if (found) {
      layout.assumptions().mark(sentence, Role.SETUP, "This gives the first values.");
    }
    return found;
  }
}
