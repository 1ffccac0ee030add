package rfx.lang.rust;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rfx.explain.program.Advice;
import rfx.explain.program.Advisor;
import rfx.explore.*;
import rfx.explore.Limits;
import rfx.explore.Outcomes;
import rfx.explore.Progress;
import rfx.explore.Run;
import rfx.explore.Verification;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.lang.Conditions;
import rfx.model.Model;
import rfx.program.Knob;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.reason.Searches;

/** What explanations and fixes need: knobs, observables and folded events. */
class RustEditsTest {
  private static final String PUBLISH =
      """
      %s
      static READY: std::sync::atomic::AtomicBool = std::sync::atomic::AtomicBool::new(false);
      static mut DATA: u8 = 0;
      fn main() {
          std::thread::spawn(|| { unsafe { DATA = 1 }; READY.store(true, %s) });
          if READY.load(%2$s) {
              assert!(unsafe { DATA } == 1);
          }
      }
      """;

  private static final String STORE_BUFFERING =
      """
      use std::sync::{atomic::{AtomicU8, Ordering::Relaxed}, Arc};
      static X: AtomicU8 = AtomicU8::new(0);
      fn main() {
          let y = Arc::new(AtomicU8::new(0));
          let theirs = y.clone();
          let a = std::thread::spawn(move || { X.store(1, Relaxed); let r = theirs.load(Relaxed); r + 10 });
          let b = std::thread::spawn(move || { y.store(1, Relaxed); let r = X.load(Relaxed); let last = r; });
          let r = 0;
          let r = a.join().unwrap();
          b.join().unwrap();
      }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "use std::sync::atomic::Ordering;|Ordering::Relaxed|load(Ordering::Acquire)",
        "use std::sync::atomic::Ordering::*;|Relaxed|load(Acquire)",
        "use std::sync::atomic::Ordering::Relaxed;|Relaxed|load(std::sync::atomic::Ordering::Acquire)",
        "use std::sync::atomic::Ordering as O;|O::Relaxed|load(O::Acquire)"
      })
  void fixesAreSpelledAsTheFileSpells(String imports, String order, String fixed) {
    Program program = Rust.read(PUBLISH.formatted(imports, order));

    List<Advice.Offer> fixes =
        new Advisor(new Searches(program, Model.CPP20, Limits.DEFAULT, Progress.SILENT))
            .onFailure()
            .get(0)
            .offers();

    assertThat(fixes.get(0).source()).contains(fixed);
    assertThat(fixes)
        .allMatch(fix -> Rust.verify(fix.source()).verdict() == Verification.Verdict.SAFE);
  }

  @Test
  void rustcAcceptsEveryEdit(@TempDir Path folder) throws Exception {
    String text = PUBLISH.formatted("use std::sync::atomic::Ordering::Relaxed;", "Relaxed");
    StringBuilder all = new StringBuilder("fn main() {}\n");
    for (Knob knob : Rust.read(text).knobs()) {
      for (List<Knob.Splice> edit : knob.rewrites().values()) {
        all.append("mod m%d {\n%s}\n".formatted(all.length(), Knob.Splice.apply(text, edit)));
      }
    }

    assertThat(all).contains("std::sync::atomic::fence(std::sync::atomic::Ordering::SeqCst);");
    assertThat(Rust.compile(all.toString(), folder)).exists();
  }

  @ParameterizedTest
  @CsvSource({
    "1:r == 0 && 2:r == 0, true, false",
    "r == 10 && last == 0, true, false",
    "r == 11 && last == 1 && X == 1, true, true",
    "r == 0, false, false"
  })
  void outcomesNameVariablesAndStatics(String outcome, boolean weakly, boolean interleaved) {
    Program program = Rust.read(STORE_BUFFERING);
    Proposition asked = Conditions.outcome(program, outcome);

    assertThat(Outcomes.find(program, Model.CPP20, Limits.DEFAULT, asked).found().isPresent())
        .isEqualTo(weakly);
    assertThat(Outcomes.find(program, Model.SC, Limits.DEFAULT, asked).found().isPresent())
        .isEqualTo(interleaved);
  }

  @Test
  void arcsCountingIsFolded() {
    Run run =
        Outcomes.find(Rust.read(STORE_BUFFERING), Model.CPP20, Limits.DEFAULT, Proposition.always())
            .found()
            .orElseThrow();
    Execution execution = run.execution();

    List<Integer> accesses =
        IntStream.range(0, execution.size())
            .filter(id -> execution.op(id) != Op.F)
            .boxed()
            .toList();

    assertThat(
            accesses.stream()
                .filter(id -> !run.events().get(id).folded())
                .map(id -> run.events().get(id).span().text()))
        .containsExactlyInAnyOrder(
            "X.store(1, Relaxed)",
            "theirs.load(Relaxed)",
            "y.store(1, Relaxed)",
            "X.load(Relaxed)");
    assertThat(accesses).anyMatch(id -> execution.op(id) == Op.RMW);
  }
}
