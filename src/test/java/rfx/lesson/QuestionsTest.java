package rfx.lesson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rfx.format.source.InputException;
import rfx.format.source.Source;

class QuestionsTest {
  /** A lesson of one step, whose lines start at line 4. */
  private static Exercise ask(String lines) throws InputException {
    Source source =
        Source.of("my.lesson", "lesson 2\ntitle T\nstep S\n" + lines.replaceAll(";(?=\\w)", "\n"));
    Lesson lesson = LessonReader.read(source, Optional.empty());
    AnswerKey.of(lesson);
    return lesson.steps().get(0).question().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          graph sb.rfx;reach                                   | 5:1: reach needs a program
          program litmus/sb.litmus;model armv8;reach           | 6:1: ARMv8 has no machine to run; name one of the models sc,
          program litmus/sb.litmus;reach it                    | 5:7: nothing follows reach
          program litmus/lb.litmus;reach                       | 5:1: this can happen under C++20, but no run of its machine
          program litmus/sb.litmus;reach;answer impossible     | 6:8: this answer is wrong. Some run does get there
          program litmus/sb.litmus;reach;answer P0 P0 P0       | 6:8: this answer is wrong. The machine cannot make move 3
          program machines/kernel-rcu.litmus;predict           | 5:1: C++20 has no verdict on this; name one of the models sc, lkmm
          program machines/kernel-rcu.litmus;model sc;reach    | 6:1: reach needs a program, and not a kernel
          graph sb.rfx;pick models sc alpha                    | 5:6: expected some of the models sc,
          program litmus/sb.litmus;pick a                      | 5:6: expected pick outcomes
          program litmus/sb.litmus;pick outcomes 0:a           | 5:6: give each variable its values
          program litmus/sb.litmus;pick outcomes 0:a 7 8       | 5:1: none of the choices can happen
          graph 2+2w.rfx;draw forced                           | 5:1: under C++20, some mo edge between two threads must be forced
          """)
  void aMistakeIsPlacedAndSaysWhatWouldBeRight(String lines, String message) {
    assertThatThrownBy(() -> ask(lines))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("my.lesson:" + message);
  }

  @Test
  void aRunIsRightOnlyIfItEndsWithTheOutcome() throws InputException {
    Exercise reach = ask("program litmus/sb.litmus;model tso;reach");
    assertThat(reach.judge("p0 P0, P1 P1 P1:drain P0:drain").orElseThrow().right()).isTrue();
    assertThat(reach.judge("P0 P0 P1 P1").orElseThrow().reason()).contains("has not ended");
    assertThat(reach.judge("P0 P0:drain P0 P1 P1 P1:drain").orElseThrow().right()).isFalse();
    assertThat(reach.judge("maybe")).isEmpty();
    assertThat(ask("program litmus/sb.litmus;model sc;reach").solution()).contains("impossible");
  }

  @Test
  void withoutAnOutcomeTheGoalIsAFailure() throws InputException {
    Exercise reach = ask("program programs/publish.cpp;model relaxed;reach");
    assertThat(reach.judge(reach.solution().orElseThrow()).orElseThrow().reason())
        .startsWith("The program fails at line");
  }

  @Test
  void aBarrierMayHaveACommaAndAnySpacing() throws InputException {
    Exercise mend =
        ask(
            """
            model riscv
            mend fences
            begin program mp.litmus
            RISCV MP
            { 0:x6=x; 0:x8=y; 0:x7=1; 1:x6=x; 1:x8=y; }
             P0          | P1          ;
             sw x7,0(x6) | lw x5,0(x8) ;
             sw x7,0(x8) | lw x7,0(x6) ;
            exists (1:x5=1 /\\ 1:x7=0)
            end
            """);
    assertThat(mend.solution()).contains("5.1 fence w,w, 5.2 fence r,r");
    assertThat(mend.judge("5.1 FENCE w, w,5.2 fence r,r").orElseThrow().right()).isTrue();
    assertThat(mend.judge("5.1 fence w,w, 5.2 fence rw,rw").orElseThrow().reason())
        .contains("in P1 could be fence r,r");
  }
}
