package rfx.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rfx.explore.random.Plan;
import rfx.explore.random.Testing;
import rfx.lang.Conditions;
import rfx.model.Model;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.program.Question;

class FinalValuesTest {
  private static final String GLOBALS = "int a[2], b = 0x300; float g;";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*(long *) a = 0x200000001; | a[0] = 1 && a[1] = 2",
        "((char *) &b)[0] = 5; ((char *) &b)[2] = 1; | b = 66309",
        "g = -2; | g < -1"
      })
  void aVariableEndsWithWhatWasWrittenToItsBytes(String thread, String condition) {
    Program read = Snippets.c(GLOBALS, "", thread);
    Proposition outcome = Conditions.outcome(read, condition);
    Program program =
        read.asPasted(
            new Question(
                Question.Quantifier.EXISTS,
                outcome,
                Proposition.always(),
                outcome.observables().toList()),
            List.of(),
            read.reading());
    Outcomes outcomes = Outcomes.of(program, Model.CPP20, Limits.DEFAULT, Progress.SILENT);
    assertThat(outcomes.positive()).isEqualTo(1);
    assertThat(outcomes.negative()).isZero();
    Testing runs = Testing.of(program, Model.CPP20, new Plan(1, 2, 60, 1), soFar -> true);
    assertThat(runs.states().keySet()).isEqualTo(outcomes.states());
  }

  @Test
  void aVariableInsideAWaitEndsWithWhatItsLastRoundRead() {
    String text =
        """
        atomic_int done, y;
        // Thread 1
        while (!done.load()) { int seen = y.load(); }
        // Thread 2
        y.store(1); done.store(1);
        """;
    Program program = Snippets.read("test.txt", text);
    Outcomes.Search<Run> search =
        Outcomes.find(
            program, Model.CPP20, Limits.DEFAULT, Conditions.outcome(program, "seen = 1"));
    assertThat(search.found()).isPresent();
  }
}
