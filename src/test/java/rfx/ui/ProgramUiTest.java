package rfx.ui;

import static javafx.scene.input.KeyCode.END;
import static javafx.scene.input.KeyCode.F7;
import static javafx.scene.input.KeyCode.RIGHT;
import static javafx.scene.input.KeyCode.Z;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;

class ProgramUiTest extends ProgramFixture {
  private static final String COUNTER =
      """
      use std::sync::{Arc, Mutex};
      fn main() {
          let total = Arc::new(Mutex::new(1));
          let other = Arc::clone(&total);
          let step = 3;
          let worker = std::thread::spawn(move || *other.lock().unwrap() *= 2);
          *total.lock().unwrap() += step;
          worker.join().unwrap();
          println!("total {}", *total.lock().unwrap());
      }
      """;

  @Test
  void aRaceIsFoundOnItsLinesAndMendedWithAClick() throws Exception {
    start();
    openSample("A queue of one slot (Rust)");
    click("Text");
    assertThat(chip("cpp20")).isEqualTo("C++20 can fail");
    assertThat(chip("sc")).isEqualTo("SC safe");
    assertThat(rows()).startsWith("data race, lines 12 and 18");
    assertThat(litLines()).containsExactly(12, 18);

    pointAt(event("L19"));
    settle();
    assertThat(litLines()).containsExactly(19);

    String broken = text();
    click("#offer-0");
    awaitStyle("#model-cpp20", "safe");
    assertThat(text()).isEqualTo(broken.replace("Ordering::Relaxed", "Ordering::Release"));
    assertThat(rows()).containsExactly("any failure", "prints \"7 8\"");
    shortcut(Z);
    awaitStyle("#model-cpp20", "fails");
  }

  @Test
  void aPastedProgramIsSteppedThroughItsSourceWithItsLocals() throws Exception {
    start();
    paste(COUNTER);
    assertThat(onFx(() -> workspace().name.get())).isEqualTo("pasted.rs");
    assertThat(rows()).containsExactly("any failure", "prints \"total 5\"", "prints \"total 8\"");

    pick("#row-2");
    type(F7);
    for (int step = 0; step < 12 && !sentence().contains("main reads"); step++) {
      type(RIGHT);
    }
    assertThat(sentence()).startsWith("On line 7, main reads");
    assertThat(litLines()).contains(7);
    assertThat(
            onFx(
                () ->
                    robot.lookup(".state-table .words").<Text>queryAll().stream()
                        .map(Text::getText)
                        .toList()))
        .anyMatch(text -> text.contains("step = 3"));
    type(END);
    assertThat(sentence()).endsWith("main prints \"total 8\".");

    int folded = graph().size();
    click("#everything");
    assertThat(graph().size()).isGreaterThan(folded);
  }

  @Test
  void aFragmentMarksWhatNoInterleavingGivesAndExportsAPageForEachExecution() throws Exception {
    start("samples/programs/two-flags.txt");
    assertThat(rows())
        .hasSize(4)
        .filteredOn(row -> row.contains("no interleaving"))
        .containsExactly("r1=0 ∧ r2=0  (no interleaving)");
    assertThat(onFx(() -> has("#model-sc", "forbidden") && has("#model-tso", "allowed"))).isTrue();

    Path file = folder.resolve("all.pdf");
    dialogs.files.add(file);
    click("#executions");
    click("#export");
    click("#subject");
    clickItem("Slides");
    click("Export…");
    await(() -> Files.exists(file));
    try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
      assertThat(pdf.getNumberOfPages()).isEqualTo(4);
    }
  }

  @Test
  void stopGivesTheAnswerSoFar() throws Exception {
    start();
    String endless =
        """
        use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
        static N: AtomicUsize = AtomicUsize::new(0);
        fn main() {
            for _ in 0..6 {
                std::thread::spawn(|| for _ in 0..5 { N.store(N.load(Relaxed) + 1, Relaxed) });
            }
        }
        """;
    dialogs.files.add(Files.writeString(folder.resolve("endless.rs"), endless));
    push(KeyCode.CONTROL, KeyCode.O);
    await(
        () ->
            robot
                .lookup("#searching")
                .tryQuery()
                .filter(Node::isVisible)
                .filter(bar -> bar.getLayoutBounds().getHeight() > 0)
                .isPresent());
    click("#stop");
    assertThat(label("#answer")).isEqualTo("Undecided under C++20");
    assertThat(sentence()).containsPattern("None of the [\\d,]+ executions so far fails");
    assertThat(onFx(() -> has("#model-sc", "undecided"))).isTrue();
    assertThat(label("#stop")).isEqualTo("Start again");
  }

  @Test
  void whatCannotBeRunIsRefusedOnItsLineWithNoVerdict() throws Exception {
    open("file.rs", "fn main() {\n    std::fs::remove_file(\"x\");\n}\n");
    assertThat(isShown("#refusal")).isTrue();
    assertThat(label("#refusal")).startsWith("Line 2: ").contains("remove_file");
    assertThat(isShown("#editor-problem") || sentence().contains("remove_file"))
        .as("a second copy of the message")
        .isFalse();
    assertThat(chip("cpp20")).isEqualTo("C++20");
  }

  @Test
  void aPastedProgramIsRecoveredAfterACrash() throws Exception {
    start();
    paste(COUNTER);
    closeWindows();
    start();
    click("Recover");
    assertThat(text()).isEqualTo(COUNTER);
    assertThat(chip("cpp20")).isEqualTo("C++20 safe");
  }

  @Test
  void aSafeLockMarksTheOrdersItRestsOnAndFailsWithoutOne() throws Exception {
    start("samples/programs/ticket-lock.c");
    assertThat(label("#answer")).isEqualTo("Safe under C++20");
    int release = text().indexOf("memory_order_release");
    assertThat(onFx(() -> editor().getStyleOfChar(release))).contains("mode", "load-bearing");
    click("#offer-0");
    awaitStyle("#model-cpp20", "fails");
    assertThat(rows()).startsWith("data race, line 16");
  }

  @Test
  void aProgramFindsWhatItIncludesBesideItAndAMistakeThereIsNamed() throws Exception {
    Files.writeString(folder.resolve("limits.hpp"), "const int most = 2;\nint broken( {\n");
    open("main.cpp", "#include \"limits.hpp\"\nint main() { return most; }\n");
    assertThat(onFx(() -> editor().getText())).startsWith("const int most");
    assertThat(label("#refusal")).startsWith("Line ");
  }

  @Test
  void aNewAnswerDoesNotScrollTheTextAwayFromTheCaret() throws Exception {
    open("long.rs", Files.readString(Path.of("samples/programs/queue.rs")) + "\n".repeat(80));
    click("#editor");
    shortcut(END);
    Object before = onFx(() -> workspace().view().story());
    write("//");
    await(
        () ->
            !workspace().view().story().equals(before)
                && !workspace().view().story().panels().isEmpty());
    settle();
    assertThat(litLines()).containsExactly(12, 18);
    assertThat(onFx(() -> editor().firstVisibleParToAllParIndex())).isGreaterThan(40);
  }
}
