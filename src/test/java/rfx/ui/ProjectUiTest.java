package rfx.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Pane;
import org.junit.jupiter.api.Test;

/** Programs of several files in the window. */
class ProjectUiTest extends ProgramFixture {
  private static final String SEND =
      """
      extern int data;
      extern atomic_int flag;
      static void *send(void *unused) {
        data = 1;
        atomic_store_explicit(&flag, 1, memory_order_relaxed);
        return 0;
      }
      """;
  private static final String RECEIVE =
      """
      static int receive(void) {
        while (!atomic_load_explicit(&flag, memory_order_relaxed)) {}
        return data;
      }
      """;
  private static final String MAIN =
      """
      #include <pthread.h>
      #include <stdatomic.h>
      #include "send.h"
      #include "receive.h"
      int data;
      atomic_int flag;
      int main(void) {
        pthread_t sender;
        pthread_create(&sender, 0, send, 0);
        receive();
        pthread_join(sender, 0);
      }
      """;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private List<String> files() {
    return onFx(
        () ->
            ((Pane) node("#files"))
                .getChildren().stream().map(each -> ((ToggleButton) each).getText()).toList());
  }

  private String shownText() {
    return onFx(() -> editor().getText());
  }

  @Test
  void flagsAreOfferedUsedAndKept() throws Exception {
    write("lib/send.h", SEND);
    write("lib/receive.h", RECEIVE);
    Path main = write("main.c", MAIN);
    start(main.toString());
    assertThat(label("#refusal")).contains("send.h");

    click("#flags");
    write("--fast");
    type(KeyCode.ENTER);
    assertThat(label("#flag-problem")).isEqualTo("--fast is not among the options");
    shortcut(KeyCode.A);
    write("-I lib");
    type(KeyCode.ENTER);
    awaitStyle("#model-cpp20", "fails");

    shortcut(KeyCode.W);
    dialogs.files.add(main);
    shortcut(KeyCode.O);
    awaitStyle("#model-cpp20", "fails");
    assertThat(dialogs.said).isEmpty();
  }

  @Test
  void aFindingIsFollowedIntoHeadersAndTheirFixIsOneStep() throws Exception {
    Path send = write("send.h", SEND);
    Path receive = write("receive.h", RECEIVE);
    start(write("main.c", MAIN).toString());

    assertThat(files()).containsExactlyInAnyOrder("main.c", "send.h", "receive.h");
    assertThat(shownText()).isIn(SEND, RECEIVE);
    click("receive.h");
    assertThat(litLines()).containsExactly(3);
    click("send.h");
    assertThat(litLines()).containsExactly(4);

    click("#offer-0");
    awaitStyle("#model-cpp20", "safe");
    assertThat(files()).containsExactlyInAnyOrder("main.c", "• send.h", "• receive.h");
    assertThat(send).hasContent(SEND);
    assertThat(shownText()).contains("memory_order_release");

    shortcut(KeyCode.Z);
    awaitStyle("#model-cpp20", "fails");
    assertThat(files()).containsExactlyInAnyOrder("main.c", "send.h", "receive.h");

    shortcut(KeyCode.SHIFT, KeyCode.Z);
    shortcut(KeyCode.S);
    assertThat(send).content().contains("memory_order_release");
    assertThat(receive).content().contains("memory_order_acquire");
  }

  @Test
  void aPackageOpensByItsFolderAndFollowsChangesOnDisk() throws Exception {
    write("app/Cargo.toml", "[package]\nname = \"app\"\nedition = \"2021\"\n");
    write("app/src/main.rs", "mod limit;\nfn main() {\n    limit::check(3);\n}\n");
    String failing = "pub fn check(n: u32) {\n    assert!(n < 2);\n}\n";
    Path limit = write("app/src/limit.rs", failing.replace("\n", "\r\n"));
    start(folder.resolve("app").toString());

    assertThat(shownText()).isEqualTo(failing);
    assertThat(litLines()).containsExactly(2);

    Files.writeString(limit, failing.replace("< 2", "< 40"));
    awaitStyle("#model-cpp20", "safe");
  }

  @Test
  void closingAsksAboutEachChangedFile() throws Exception {
    write("send.h", SEND);
    write("receive.h", RECEIVE);
    start(write("main.c", MAIN).toString());
    click("#offer-0");

    dialogs.answers.addAll(List.of("Don't save", "Don't save"));
    shortcut(KeyCode.W);
    assertThat(dialogs.said).containsExactlyInAnyOrder("Save send.h?", "Save receive.h?");
  }
}
