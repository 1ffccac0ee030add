package rfx.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.*;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.fxmisc.richtext.CodeArea;
import org.junit.jupiter.api.Test;
import rfx.answer.Ruling;
import rfx.figure.Shape;
import rfx.figure.Tone;
import rfx.model.MemoryModel;

class CatUiTest extends WindowFixture {
  private List<String> lit() {
    return figure()
        .all(Shape.Arrow.class)
        .filter(arrow -> arrow.link() != null && arrow.tone() == Tone.LIT)
        .map(arrow -> arrow.link().label())
        .sorted()
        .toList();
  }

  private void clickEdge(String label) {
    Shape.Arrow arrow =
        figure()
            .all(Shape.Arrow.class)
            .filter(each -> each.link() != null && each.link().label().equals(label))
            .findFirst()
            .orElseThrow();
    click(onScreen(0, arrow.route().curve().at(0.15)));
  }

  private List<String> litLines() {
    return onFx(
        () ->
            ((CodeArea) node("#editor"))
                .getParagraphs().stream()
                    .filter(line -> line.getParagraphStyle().contains("lit-line"))
                    .map(line -> line.getText())
                    .toList());
  }

  private String chip(String subject) {
    return onFx(() -> node("#subject-" + subject).getStyleClass().get(1));
  }

  private void typeAtEnd(String text) {
    click("#editor");
    shortcut(KeyCode.END);
    write(text);
    settle();
  }

  @Test
  void aClickUnfoldsAnEdgeAndLightsItsDefinition() throws Exception {
    start("samples/mp-fences.rfx", "samples/cat/cpp20.cat");
    await(() -> !workspace().view().frame().details().isEmpty());
    settle();
    assertThat(lit()).containsExactly("com", "hb");
    assertThat(litLines()).containsExactly("irreflexive hb; com+ as coherence");
    clickEdge("hb");
    assertThat(lit()).containsExactly("com", "po", "po", "sw");
    assertThat(litLines()).containsExactly("let hb = (po | sw)+");
    type(KeyCode.O);
    assertThat(lit()).contains("release", "rf", "acquire").doesNotContain("sw");
    click("#fold-1");
    robot.moveTo("#sentence");
    settle();
    assertThat(lit()).containsExactly("com", "hb");

    click("#legend-more");
    clickItem("release");
    assertThat(figure().all(Shape.Arrow.class))
        .anyMatch(arrow -> arrow.link() != null && arrow.link().name().equals("release"));
  }

  @Test
  void editingAModelOrWhatItIncludesUpdatesTheOpenDocuments() throws Exception {
    Path part =
        Files.writeString(folder.resolve("part.cat"), "include \"cos.cat\"\nlet kept = po-loc");
    Path main =
        Files.writeString(
            folder.resolve("main.cat"), "include \"part.cat\"\nacyclic kept | rf | co | fr");
    start("samples/sb.rfx");
    dialogs.files.add(main);
    shortcut(KeyCode.O);
    await(() -> workspace().name.get().equals("main.cat") && chip("sb-rfx", "allowed"));
    dialogs.files.add(part);
    shortcut(KeyCode.O);
    typeAtEnd(" | pp");
    assertThat(label("#editor-problem")).isEmpty(); // No check of this file uses it.
    click("main.cat");
    await(() -> chip("sb-rfx", "undecided"));
    assertThat(label("#editor-problem")).startsWith("part.cat, line 3: 'pp' is not defined");
    shortcut(KeyCode.TAB);
    click("#editor");
    shortcut(KeyCode.END);
    type(KeyCode.BACK_SPACE, KeyCode.O);
    shortcut(KeyCode.TAB);
    await(
        () ->
            workspace().verdicts.rulings.entrySet().stream()
                .anyMatch(
                    each ->
                        each.getKey().label().equals("main.cat")
                            && each.getValue() == Ruling.FORBIDDEN));
    assertThat(onFx(() -> workspace().name.get())).isEqualTo("sb.rfx");

    shortcut(KeyCode.TAB);
    assertThat(chip("SB")).isEqualTo("forbidden");
    shortcut(KeyCode.W);
    assertThat(
            onFx(() -> window.services.catalog().all().stream().map(MemoryModel::label).toList()))
        .contains("part.cat")
        .doesNotContain("main.cat");
  }

  @Test
  void aNewModelJudgesAnOpenTestAndKeepsItsPlaceWhenSaved() throws Exception {
    start("samples/litmus/sb.litmus");
    shortcut(KeyCode.SHIFT, KeyCode.M);
    shortcut(KeyCode.TAB);
    assertThat(onFx(() -> workspace().verdicts.models.stream().allMatch(MemoryModel::isBuiltIn)))
        .as("it waits to be asked")
        .isTrue();
    click(".chip.offered");
    shortcut(KeyCode.TAB);
    await(() -> chip("sb-litmus", "forbidden"));
    click("#subject-sb-litmus");
    await(() -> workspace().name.get().equals("sb.litmus"));
    assertThat(onFx(() -> workspace().model.get().label())).isEqualTo("untitled.cat");
    shortcut(KeyCode.TAB);
    dialogs.files.add(folder.resolve("mine.cat"));
    shortcut(KeyCode.S);
    shortcut(KeyCode.TAB);
    await(() -> workspace().model.get().label().equals("mine.cat"));
    assertThat(onFx(() -> workspace().verdicts.models.stream().map(MemoryModel::label).toList()))
        .doesNotContain("untitled.cat");
    settle();

    type(KeyCode.O);
    assertThat(onFx(() -> node("#fold-1").lookup(".sentence").getAccessibleText()))
        .contains("-com→");
    assertThat(Files.readString(folder.resolve("mine.cat"))).contains("acyclic po | com");
  }

  @Test
  void aMistakeInASavedFileIsUnderlinedOnItsLine() throws Exception {
    start(Files.writeString(folder.resolve("mine.cat"), "\"Mine\"\nacyclic pp\n").toString());
    assertThat(label("#editor-problem")).startsWith("Line 2: 'pp' is not defined");
    int at = text().indexOf("pp");
    assertThat(onFx(() -> ((CodeArea) node("#editor")).getStyleOfChar(at))).contains("mistake");
  }

  private boolean chip(String subject, String style) {
    return robot
        .lookup("#subject-" + subject)
        .tryQuery()
        .filter(node -> node.getStyleClass().contains(style))
        .isPresent();
  }
}
