package rfx.ui;

import static javafx.scene.input.KeyCode.*;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.control.TextArea;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;

class ExportUiTest extends WindowFixture {
  private void choose(String box, String item) {
    click(box);
    clickItem(item);
  }

  private void awaitPreviewOf(double aspect) {
    await(
        () -> {
          Image image = ((ImageView) node("#preview-image")).getImage();
          return image != null && Math.abs(image.getWidth() / image.getHeight() - aspect) < 0.01;
        });
  }

  @Test
  void slidesHaveTheKeyStepsAndTheChosenShapeOrBecomeATalk() throws Exception {
    start();
    Path file = folder.resolve("talk.pdf");
    dialogs.files.add(file);
    click("#export");
    choose("#subject", "Slides");
    assertThat(label("#picked")).startsWith("5 of");
    awaitPreviewOf(16 / 9.0);
    click("#reasons");
    click("4:3");
    awaitPreviewOf(4 / 3.0);
    click("Export…");
    await(() -> Files.exists(file));
    try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
      assertThat(pdf.getNumberOfPages()).isEqualTo(5);
      assertThat(pdf.getPage(0).getMediaBox().getWidth() / pdf.getPage(0).getMediaBox().getHeight())
          .isBetween(1.33f, 1.34f);
      assertThat(new PDFTextStripper().getText(pdf)).contains("RC20");
    }
    click("#export");
    choose("#subject", "The graph, for other tools");
    await(() -> ((TextArea) node("#preview-text")).getText().startsWith("rfx 1"));
    choose("#subject", "Slides");
    click("Edit as a talk");
    await(() -> workspace().lesson().isPresent());
    assertThat(text().lines().filter(line -> line.startsWith("show "))).hasSize(5);
    assertThat(text()).containsOnlyOnce("begin graph");
  }

  @Test
  void theTableIsSavedAndThePictureIsCopied() throws Exception {
    start("samples/litmus/mp.litmus");
    Path file = folder.resolve("table.csv");
    dialogs.files.add(file);
    click("#export");
    choose("#subject", "The table of outcomes");
    click("Export…");
    assertThat(file).content().startsWith("outcome,SC").contains("forbidden");
    shortcut(KeyCode.SHIFT, KeyCode.T);
    assertThat(onFx(() -> Clipboard.getSystemClipboard().getString()))
        .contains("\\begin{tikzpicture}");
  }
}
