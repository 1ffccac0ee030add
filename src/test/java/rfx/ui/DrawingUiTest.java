package rfx.ui;

import static javafx.scene.input.KeyCode.C;
import static javafx.scene.input.KeyCode.DELETE;
import static javafx.scene.input.KeyCode.DOWN;
import static javafx.scene.input.KeyCode.END;
import static javafx.scene.input.KeyCode.ENTER;
import static javafx.scene.input.KeyCode.F4;
import static javafx.scene.input.KeyCode.M;
import static javafx.scene.input.KeyCode.N;
import static javafx.scene.input.KeyCode.O;
import static javafx.scene.input.KeyCode.R;
import static javafx.scene.input.KeyCode.RIGHT;
import static javafx.scene.input.KeyCode.S;
import static javafx.scene.input.KeyCode.SHIFT;
import static javafx.scene.input.KeyCode.UP;
import static javafx.scene.input.KeyCode.V;
import static javafx.scene.input.KeyCode.W;
import static javafx.scene.input.KeyCode.Z;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import org.junit.jupiter.api.Test;
import org.testfx.robot.Motion;
import rfx.figure.Figure;
import rfx.figure.Point;
import rfx.figure.Shape;
import rfx.graph.Relation;

class DrawingUiTest extends WindowFixture {
  private static final String EMPTY = "rfx 1\n\nthread t1\nthread t2\n";
  private static final String MP =
      "rfx 1\n\nthread t1\n  a: W(x)\n  b: W(y)\nthread t2\n  c: R(y) <- b\n  d: R(x) <- init\n";

  private Point header(String thread) {
    return figure()
        .all(Shape.Label.class)
        .filter(label -> label.text().plain().equals(thread))
        .findFirst()
        .orElseThrow()
        .centre();
  }

  private Shape.Arrow rfInto(String read) {
    int event = graph().find(read);
    return figure()
        .all(Shape.Arrow.class)
        .filter(arrow -> arrow.link().relation() == Relation.RF && arrow.link().to() == event)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void messagePassingWithTheMouse() throws Exception {
    start();
    click("#new");
    click("#add-write");
    click("#add-write");
    click(onScreen(0, header("t2")));
    click("#add-read");
    click("#add-read");
    assertThat(strip()).isEqualTo("???????");
    drag(event("a"), event("c"));
    assertThat(onFx(() -> window.services.status().get()))
        .isEqualTo("Different locations: a writes x, but c reads y.");
    drag(event("b"), event("c"));
    drag(event("init x"), event("d"));
    assertThat(text()).isEqualTo(MP);
    assertThat(strip()).isEqualTo("-----+-");

    rightClick(event("b"));
    click("Mode");
    robot.clickOn("relaxed", Motion.HORIZONTAL_FIRST);
    settle();
    assertThat(strip()).isEqualTo("----+++");

    drag(event("a"), event("a").add(-60, -12));
    Point middle = rfInto("c").route().curve().at(0.5);
    drag(onScreen(0, middle), onScreen(0, middle.plus(8, 22)));
    assertThat(text()).contains("a: W(x) @ -0.", "bend rf b c -");
    click("#draw");
    click("#fit");
    Figure drawn = figure();
    Path file = folder.resolve("mp.rfx");
    dialogs.files.add(file);
    shortcut(S);
    shortcut(W);
    dialogs.files.add(file);
    shortcut(O);
    assertThat(figure().all(Shape.Arrow.class).toList())
        .isEqualTo(drawn.all(Shape.Arrow.class).toList());
    assertThat(figure().nodes().toList()).isEqualTo(drawn.nodes().toList());
  }

  @Test
  void messagePassingWithTheKeyboardAloneThenUndoAndRedo() throws Exception {
    start();
    shortcut(N);
    type(W, W);
    push(SHIFT, RIGHT);
    type(R, S, R, S, S);
    assertThat(text()).isEqualTo(MP);
    assertThat(strip()).isEqualTo("-----+-");
    type(UP, M);
    assertThat(text()).contains("c: R(y, rlx) <- b");
    assertThat(strip()).isEqualTo("----+++");
    String finished = text();
    for (int i = 0; i < 8; i++) {
      shortcut(Z);
    }
    assertThat(text()).isEqualTo(EMPTY);
    assertThat(figure().nodes()).isEmpty();
    for (int i = 0; i < 8; i++) {
      shortcut(SHIFT, Z);
    }
    assertThat(text()).isEqualTo(finished);
  }

  @Test
  void textAndCanvasFollowEachOtherAndAMistakeKeepsTheLastGoodGraph() throws Exception {
    start("samples/sb.rfx");
    type(F4);
    shortcut(END);
    write("e: R(x) # mine");
    write(" w");
    settle();
    assertThat(graph().size()).as("w is text here, not a command").isEqualTo(5);
    write("\nnonsense");
    settle();
    assertThat(label("#editor-problem")).contains("cannot read 'nonsense'");
    assertThat(figure().nodeOf(graph().find("e"))).isPresent();
    "nonsense".chars().forEach(letter -> push(KeyCode.BACK_SPACE));
    settle();
    drag(event("a"), event("e"));
    assertThat(text()).contains("  e: R(x) <- a  # mine w\n");
  }

  @Test
  void eventsAreEditedMovedCopiedAndJoinedInPlace() throws Exception {
    start("samples/fig-3c.rfx");
    drag(event("a"), event("c"));
    assertThat(text()).contains("mo a < c");
    drag(onScreen(0, rfInto("b").route().curve().at(0.1)), event("a"));
    assertThat(text()).contains("b: R(x) <- a");
    tap(event("d"), MouseButton.PRIMARY, 2);
    settle();
    write("flag");
    type(ENTER);
    assertThat(text()).contains("d: R(flag) @");
    drag(event("d"), event("a").add(0, 70));
    assertThat(text()).contains("  a: W(x)\n  d: R(flag)\n  b: R(x) <- a\nthread t2");
    shortcut(C);
    shortcut(V);
    assertThat(text()).contains("  d: R(flag)\n  e: R(flag)\n");
    type(DELETE);
    drag(onScreen(0, header("t1")), onScreen(0, header("t2")));
    assertThat(text()).contains("thread t2\n  c: W(x)\nthread t1").doesNotContain("e: R");
  }

  @Test
  void keysDrawAnEdgeAndTakeItBackAndMenusChangeAThread() throws Exception {
    start(
        Files.writeString(folder.resolve("two.rfx"), "thread t1\na: W(x)\nthread t2\nb: W(x)")
            .toString());
    for (boolean drawn : List.of(true, false)) {
      click(event("a"));
      type(KeyCode.L);
      click(event("b"));
      type(KeyCode.L);
      assertThat(text().contains("mo a < b")).isEqualTo(drawn);
    }
    rightClick(onScreen(0, header("t2")));
    clickItem("Rename t2…");
    write("other");
    type(ENTER);
    assertThat(text()).contains("thread other\n  b: W(x)");
    push(SHIFT, DELETE);
    settle();
    assertThat(text()).contains("a: W(x)").doesNotContain("other");
  }

  @Test
  void theUserTakesOverAnOnlineRunAndIsOfferedOnlyLegalWriters() throws Exception {
    start("samples/mp.rfx");
    shortcut(R);
    type(RIGHT, RIGHT, RIGHT);
    assertThat(sentence()).isEqualTo("c may read any of init(y) and b, and takes b.");
    type(RIGHT);
    assertThat(sentence()).contains("It is refused");
    click("#thread");
    type(DOWN, ENTER);
    assertThat(robot.lookup("← init").queryAll()).isEmpty();
    click("← a");
    assertThat(text()).contains("d: R(x) <- a");
    assertThat(strip()).isEqualTo("+++++++");
  }
}
