package rfx.reason.fix;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.lang.Languages;
import rfx.program.Edit;
import rfx.program.Knob.Splice;
import rfx.program.Program;
import rfx.program.ProgramError;

/** Some edits to a test, in the order of the source. */
public record Rewrite(Program program, List<Edit> edits) {
  public Rewrite {
    edits =
        edits.stream()
            .sorted(
                Comparator.comparingInt((Edit edit) -> edit.at().start()).thenComparing(Edit::kind))
            .toList();
  }

  public int cost() {
    return edits.stream().mapToInt(Edit::cost).sum();
  }

  Rewrite with(List<Edit> more) {
    List<Object> sites = more.stream().map(Edit::site).toList();
    return new Rewrite(
        program,
        Stream.concat(edits.stream().filter(edit -> !sites.contains(edit.site())), more.stream())
            .toList());
  }

  Rewrite without(Edit edit) {
    return new Rewrite(program, edits.stream().filter(each -> !each.equals(edit)).toList());
  }

  /** The whole file with the edits made. */
  public String source() {
    return Splice.apply(program.source().text(), splices());
  }

  private List<Splice> splices() {
    return edits.stream().flatMap(edit -> edit.splices().stream()).toList();
  }

  boolean canBeWritten() {
    return !Fix.overlap(splices());
  }

  /** The test as it reads with the edits made; empty if they cannot be made together. */
  public Optional<Program> applied() {
    if (!canBeWritten()) {
      return Optional.empty();
    }
    try {
      return Optional.of(Languages.readAgain(program, source()))
          .filter(changed -> changed.style().machine() == program.style().machine())
          .filter(changed -> changed.observables().equals(program.observables()));
    } catch (ProgramError unreadable) {
      return Optional.empty();
    }
  }
}
