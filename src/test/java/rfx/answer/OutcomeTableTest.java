package rfx.answer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import rfx.explain.outline.Step;
import rfx.explain.run.Listing;
import rfx.explain.run.Stepping;
import rfx.explore.Coverage;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.explore.Run;
import rfx.explore.Verification;
import rfx.format.ProgramFiles;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Execution;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.program.Program;
import rfx.program.Proposition;

class OutcomeTableTest {
  private static final List<MemoryModel> MODELS = List.of(Model.SC, Model.CPP20, Model.TSO);

  private static Program sample(String path) throws InputException {
    return ProgramFiles.read(Source.of(Path.of("samples", path)));
  }

  private static List<String> lines(OutcomeTable table) {
    return table.text().stream().map(row -> String.join(" | ", row)).toList();
  }

  @Test
  void aProgramsTableHasItsFindingsAndEveryOutputPastThem() throws InputException {
    assertThat(lines(tableOf(sample("programs/queue.rs"))))
        .containsExactly(
            "outcome | SC | C++20 | x86",
            "data race | not reported | can fail | not reported",
            "prints \"7 8\" | allowed | allowed | allowed",
            "prints \"8 8\" | forbidden | allowed | forbidden");
  }

  @Test
  void aSearchThatIsCutShortForbidsNothing() throws InputException {
    Program program = sample("litmus/counter.litmus");
    Column cut =
        new Column(
            new Verification(
                List.of(),
                0,
                List.of(),
                false,
                List.of(),
                new Coverage(Coverage.End.STOPPED, 2, List.of(), 1)),
            Set.of(),
            Map.of());
    OutcomeTable table =
        new OutcomeTable(
            program,
            MODELS,
            Map.of(
                Model.SC,
                Column.of(program, Model.SC, Limits.DEFAULT, Progress.SILENT),
                Model.CPP20,
                cut),
            List.of(),
            true);
    assertThat(table.rows())
        .hasSizeGreaterThan(1)
        .allSatisfy(
            row ->
                assertThat(List.of(row.under(Model.CPP20), row.under(Model.TSO)))
                    .containsOnly(Ruling.UNDECIDED));
    assertThat(table.rows().get(0).under(Model.SC)).isEqualTo(Ruling.FORBIDDEN);
  }

  @Test
  void aReplayShowsEachEventOnceAndNoReadBeforeItsWrite() throws InputException {
    Program program = sample("programs/queue.rs");
    for (Run run :
        Outcomes.list(
                program, Model.RC11, Limits.DEFAULT, Proposition.always(), 10, Progress.SILENT)
            .all()) {
      Execution graph = run.execution();
      Set<Integer> seen = new HashSet<>();
      for (Step step : new Stepping(program, Model.RC11, run, false).steps()) {
        // The step that completes a race marks the earlier access again.
        for (int event : step.frame().marks().events()) {
          if (seen.contains(event) && !step.frame().marks().races().isEmpty()) {
            continue;
          }
          int writer = graph.writerOf(event);
          assertThat(writer == Execution.NONE || graph.isInit(writer) || seen.contains(writer))
              .isTrue();
          assertThat(graph.indexInThread(event) == 0 || seen.contains(event - 1)).isTrue();
          assertThat(seen.add(event)).isTrue();
        }
      }
      assertThat(seen).hasSize(graph.size());
    }
  }

  @Test
  void aLongListingKeepsTheLinesRoundThoseWanted() throws InputException {
    Program queue = sample("programs/queue.rs");
    assertThat(
            Listing.of(queue, queue.source(), Set.of(12, 18), 6).stream().map(Listing.Entry::line))
        .containsExactly(0, 11, 12, 13, 0, 17, 18, 19, 0);
  }

  @Test
  void theGallerysProgramsFailWhereTheyAreMeantTo() throws InputException {
    assertThat(lines(tableOf(sample("programs/ticket-lock.c"))))
        .containsExactly("outcome | SC | C++20 | x86", "any failure | safe | safe | safe");
    assertThat(lines(tableOf(sample("programs/publish.cpp"))))
        .contains(
            "data race | not reported | can fail | not reported",
            "failed assertion | safe | can fail | safe");
  }

  @Test
  void aModelUnderWhichAProgramFailsIsSafeInNoRow() throws InputException {
    Program racy =
        ProgramFiles.read(
            Source.of(
                "racy.c",
                """
      #include <pthread.h>
      int n;
      void *add(void *unused) { n++; return 0; }
      int main(void) { pthread_t t; pthread_create(&t, 0, add, 0); n++; pthread_join(t, 0); }
      """));
    OutcomeTable.Row hang = tableOf(racy).rowOf(new Question.Failure(Finding.Kind.HANG));
    assertThat(MODELS).map(hang::under).containsExactly(Ruling.SAFE, Ruling.MASKED, Ruling.SAFE);
  }

  private static OutcomeTable tableOf(Program program) {
    return OutcomeTable.of(program, MODELS, List.of(), Limits.DEFAULT, Progress.SILENT);
  }
}
