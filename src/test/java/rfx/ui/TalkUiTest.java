package rfx.ui;

import static javafx.scene.input.KeyCode.A;
import static javafx.scene.input.KeyCode.END;
import static javafx.scene.input.KeyCode.ESCAPE;
import static javafx.scene.input.KeyCode.F5;
import static javafx.scene.input.KeyCode.H;
import static javafx.scene.input.KeyCode.HOME;
import static javafx.scene.input.KeyCode.I;
import static javafx.scene.input.KeyCode.L;
import static javafx.scene.input.KeyCode.RIGHT;
import static javafx.scene.input.KeyCode.S;
import static javafx.scene.input.KeyCode.SHIFT;
import static javafx.scene.input.KeyCode.X;
import static javafx.scene.input.KeyCode.Z;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rfx.export.deck.Sheet;
import rfx.ui.canvas.PictureView;

class TalkUiTest extends WindowFixture {
  private void menu(String... path) {
    click(path[0]);
    Stream.of(path).skip(1).forEach(this::clickItem);
  }

  private String caption(String view) {
    return ((PictureView) node(view)).picture() instanceof Sheet sheet
        ? sheet.words().lines().get(0).sentence().text()
        : "";
  }

  private void awaitCaption(String start) {
    await(() -> workspace().lesson().isPresent() && caption("#slide-preview").startsWith(start));
  }

  private void showTalk() {
    await(() -> window.services.status().get().startsWith("Added"));
    click("• untitled.lesson");
  }

  @Test
  void aTalksCaptionsSurviveAKill() throws Exception {
    start();
    type(END);
    shortcut(SHIFT, A);
    showTalk();
    awaitCaption("RC20 allows");
    click("#reword");
    type(H, I);
    await(() -> caption("#slide-preview").endsWith("hi"));
    String work = text();
    // What a kill leaves is the files as they are now, with nobody holding their lock.
    Path recovery = folder.resolve("home/recovery");
    Path left = folder.resolve("left.properties");
    await(
        () -> {
          try (Stream<Path> files = Files.walk(recovery)) {
            List<Path> kept =
                files.filter(file -> file.toString().endsWith(".properties")).toList();
            return kept.size() == 1
                && Files.readString(Files.write(left, Files.readAllBytes(kept.get(0))))
                    .contains("hi\\n");
          } catch (NoSuchFileException | UncheckedIOException beingWritten) {
            return false;
          }
        });
    dialogs.answers.add("Don't save");
    menu("_File", "Quit");
    Files.move(left, Files.createDirectories(recovery.resolve("dead")).resolve("talk.properties"));
    start();
    click("Recover");
    assertThat(text()).isEqualTo(work);
    awaitCaption("My talk");
    type(END);
    await(() -> caption("#slide-preview").endsWith("hi"));
  }

  @ParameterizedTest
  @CsvSource({
    "samples/litmus/mp.litmus, begin program mp.litmus",
    "samples/triangle.edges, begin gadget",
  })
  void aStepOfATabIsTheSameStepInTheTalk(String file, String exhibit) throws Exception {
    start(file);
    await(() -> workspace().view().story().script().size() > 1);
    type(RIGHT);
    String shown = sentence();
    shortcut(SHIFT, A);
    showTalk();
    awaitCaption(shown);
    assertThat(text()).contains(exhibit).doesNotContain("say " + shown);
  }

  @Test
  void slidesAreAddedMovedAndPlayedAndUndoTakesAMoveBack() throws Exception {
    start();
    shortcut(SHIFT, A);
    showTalk();
    click("#add-statement");
    awaitCaption("What to remember");
    String before = text();
    click("#step-earlier");
    assertThat(text().indexOf("step A statement")).isLessThan(text().indexOf("begin graph"));
    shortcut(SHIFT, KeyCode.CLOSE_BRACKET);
    assertThat(text().indexOf("step A statement")).isGreaterThan(text().indexOf("begin graph"));
    shortcut(SHIFT, KeyCode.OPEN_BRACKET);
    awaitCaption("What to remember");
    type(F5);
    type(HOME, RIGHT, RIGHT);
    assertThat(onFx(() -> caption("#shown-slide"))).startsWith("Does RC20 allow");
    type(ESCAPE);
    click("#editor");
    shortcut(Z);
    assertThat(text()).isEqualTo(before);
  }

  @Test
  void aNewLessonShowsItsMistakesAndIsSavedInVersion1() throws Exception {
    start();
    shortcut(SHIFT, L);
    awaitCaption("Each thread writes");
    click("#editor");
    shortcut(END);
    type(X);
    await(() -> label("#editor-problem").startsWith("Line 19: expected step"));
    shortcut(Z);
    await(() -> !isShown("#editor-problem"));
    dialogs.files.add(folder.resolve("new.lesson"));
    shortcut(S);
    assertThat(folder.resolve("new.lesson")).content().startsWith("lesson 1\n");
  }

  @Test
  void homeworkIsHandedInFromTheWindowAndMarkedThere() throws Exception {
    String lesson = "lesson 2\ntitle Set\nhomework\nstep Both\ngraph sb.rfx\nmodel sc\npredict\n";
    start(Files.writeString(folder.resolve("set.lesson"), lesson).toString());
    click("#answer-forbidden");
    Path handIn = folder.resolve("ann.txt");
    dialogs.answers.add("Ann");
    dialogs.files.add(handIn);
    menu("_File", "Save hand-in…");
    assertThat(handIn).hasContent("answers 1\nlesson Set\nname Ann\nstep Both\nanswer forbidden\n");
    menu("_Tools", "Lesson or talk", "Edit this lesson");
    await(() -> workspace().document().isPresent() && workspace().lesson().isPresent());
    dialogs.files.addAll(List.of(handIn, folder.resolve("marks.csv")));
    click("#mark-hand-ins");
    assertThat(folder.resolve("marks.csv")).hasContent("name,Both,total\r\nAnn,1,1\r\n");
  }
}
