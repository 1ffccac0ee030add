package rfx.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import org.junit.jupiter.api.Test;

class PasteUiTest extends ProgramFixture {
  private Collection<String> stylesOf(String words) {
    return onFx(() -> editor().getStyleOfChar(editor().getText().indexOf(words)));
  }

  @Test
  void theSourceShowsHowItWasRead() throws Exception {
    open(
        "pasted.txt",
        """
        I found this in a book.
        Initially data = 3
        Thread 1:
          prepare();
          data = 1
          flag = 1
        Thread 2:
          r1 = flag
          r2 = data
        Can r1 == 1 && r2 == 3?
        """);
    assertThat(stylesOf("I found")).contains("read-ignored");
    assertThat(stylesOf("Initially")).contains("read-setup");
    assertThat(stylesOf("Thread 2")).contains("read-thread");
    assertThat(stylesOf("prepare")).contains("read-local-work");
    assertThat(stylesOf("flag = 1")).contains("read-shared");
    assertThat(stylesOf("r1 = flag")).doesNotContain("read-shared");
    assertThat(stylesOf("Can r1")).contains("read-question");
    assertThat(node("#reading-key").isVisible()).isTrue();
    assertThat(label("#answer")).endsWith("left out on line 4 touches no shared memory");
  }

  @Test
  void codeWithNoThreadsIsOfferedCallers() throws Exception {
    open(
        "box.cpp",
        """
        class Box {
          int value = 0;
         public:
          void put(int next) { value = next; }
          int get() { return value; }
        };
        """);
    assertThat(label("#refusal")).contains("add threads that call put and get");
    click("#add-harness");
    await(() -> isShown("#answer"));
    settle();
    assertThat(onFx(() -> editor().getText())).contains("// Thread 1\nthe_box.put(1);");
    assertThat(label("#answer")).startsWith("Can fail");
    assertThat(node("#add-harness").isVisible()).isFalse();
  }

  @Test
  void aFixKeepsTheProseRoundAProgram() throws Exception {
    open(
        "asked.txt",
        """
        Why does the assertion in this program fail?
        #include <atomic>
        std::atomic<int> data, flag;
        int main() {
          std::thread writer([] { data.store(1, std::memory_order_relaxed); flag = 1; });
          if (flag.load(std::memory_order_relaxed)) assert(data.load(std::memory_order_relaxed));
          writer.join();
        }
        """);
    click("#offer-0");
    assertThat(onFx(() -> editor().getText()))
        .startsWith("Why does the assertion")
        .contains("memory_order_acquire");
  }
}
