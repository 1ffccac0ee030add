package rfx.ui;

import static javafx.scene.input.KeyCode.*;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.glass.ui.Application;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import rfx.ui.core.Command;

/** What can be tried of macOS without it: its events, sent as JavaFX's native code sends them. */
class MacDesktopUiTest extends WindowFixture {
  private void sendFromFinder(String... names) {
    onFx(
        () -> {
          Method send = Application.class.getDeclaredMethod("notifyOpenFiles", String[].class);
          send.setAccessible(true);
          return send.invoke(Application.GetApplication(), (Object) names);
        });
    settle();
  }

  @Test
  void filesFromFinderOpenEvenIfTheyCameBeforeTheWindow() throws Exception {
    start("samples/lb.rfx");
    Application.EventHandler usual = onFx(() -> Application.GetApplication().getEventHandler());
    List<Path> opened = new ArrayList<>();
    try {
      sendFromFinder("rfx.Main", "samples/lb.rfx", "samples/mp.rfx");
      act(() -> MacDesktop.onOpen(List.of(Path.of("samples/lb.rfx")), opened::addAll));
      sendFromFinder("samples/sb.rfx", "samples/lb.rfx");
      assertThat(opened)
          .map(file -> file.getFileName().toString())
          .containsExactly("mp.rfx", "sb.rfx", "lb.rfx");
    } finally {
      act(() -> Application.GetApplication().setEventHandler(usual));
    }
  }

  @Test
  void theSystemMenuBarTakesNoKeyThatTypingNeeds() throws Exception {
    start();
    act(() -> window.keys.useSystemMenuBar());
    assertThat(onFx(() -> window.keys.items().get(Command.STEP_FORWARD).getAccelerator())).isNull();
    assertThat(onFx(() -> window.keys.items().get(Command.SAVE).getAccelerator())).isNotNull();
    type(RIGHT);
    assertThat(onFx(() -> workspace().view().step())).isEqualTo(1);
  }
}
