package rfx.lang.rust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import rfx.explore.*;
import rfx.program.Span;

class RustProgramsTest {
  static List<Path> posts() throws Exception {
    return Rust.files("posts");
  }

  static List<Path> language() throws Exception {
    return Rust.files("language");
  }

  /** The first line is the kind of finding, or "safe: " and the only output. */
  @ParameterizedTest
  @MethodSource
  void posts(Path file) throws IOException {
    String text = Files.readString(file);
    String expected = text.lines().findFirst().orElseThrow().substring("// ".length());

    Verification result = Rust.verify(text);

    if (expected.startsWith("safe: ")) {
      assertThat(result.verdict()).isEqualTo(Verification.Verdict.SAFE);
      assertThat(result.coverage().cutLoops()).isEmpty();
      assertThat(result.outputs()).containsExactly(expected.substring("safe: ".length()) + "\n");
    } else {
      assertThat(result.findings())
          .extracting(each -> each.kind().name())
          .containsExactly(expected.toUpperCase(Locale.ROOT));
      assertThat(result.findings().get(0).spans()).noneMatch(Span::isLibrary);
    }
  }

  /** Beside each program lies what it printed when rustc had compiled it. */
  @ParameterizedTest
  @MethodSource
  void language(Path file) throws IOException {
    String expected = Files.readString(Path.of(file.toString().replaceFirst("rs$", "out")));

    assertThat(Rust.verify(Files.readString(file)).outputs())
        .containsExactly(expected.replace("\r\n", "\n"));
  }

  @Test
  void keepsTheUsersMethodsAndTheLibrarysApart() {
    Verification result =
        Rust.verify(
            """
    trait Mine: Sized {
        fn next(self) -> u8 { 7 }
        fn with(&self, n: u8) -> u8 { n }
    }
    impl<T> Mine for T {}
    fn main() {
        let all: Vec<u8> = (1..3).map(|n| n * 2).collect();
        print!("{all:?} {}", std::cell::UnsafeCell::new(0).with(5));
    }
    """);

    assertThat(result.outputs()).containsExactly("[2, 4] 5");
  }

  @Test
  void runsEachTestByItself() {
    Verification result =
        Rust.verify(
            """
            static mut RUNS: u8 = 0;
            #[test] fn first() { unsafe { RUNS += 1; print!("first {RUNS}") } }
            #[cfg(test)] mod more { #[test] fn second() { unsafe { super::RUNS += 1; print!("second {}", super::RUNS) } } }
            """);

    assertThat(result.outputs()).containsExactly("first 1", "second 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s", "fn demo() { %s }"})
  void runsASnippetWithoutMainOrImports(String frame) {
    String text =
        frame.formatted(
            """
            let n = Arc::new(AtomicU8::new(0));
            let m = n.clone();
            thread::spawn(move || m.store(1, Ordering::Relaxed));
            print!("{}", n.load(Relaxed));
            """);

    assertThat(Rust.verify(text).outputs()).containsExactly("0", "1");
    assertThat(Rust.read(text).notices()).singleElement().asString().startsWith("There is no main");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "let n = 255u8; n + 1;|an addition overflows",
        "let a = [1]; a[a[0]];|the index is out of bounds",
        "static mut A: [MaybeUninit<u8>; 2] = [MaybeUninit::new(1), MaybeUninit::uninit()]; unsafe { A[0].assume_init(); A[1].assume_init() };|uninitialised",
        "let mut v = vec![1].clone(); let p = v.as_ptr(); v.push(2); unsafe { *p };|freed",
        "let p = [0; 3].as_mut_ptr(); unsafe { std::ptr::copy_nonoverlapping(p, p.add(1), 2) }|overlap",
        "unsafe { NonNull::<u8>::new_unchecked(std::ptr::null_mut()) };|null",
        "unsafe { vec![1].set_len(2) }|capacity",
        "unsafe { std::alloc::alloc(Layout::new::<()>()) };|no size",
        "1.clamp(2, 0);|wrong way",
        "[1].windows(0);|empty",
        "compiler_fence(Relaxed);|relaxed",
        "None::<u8>.unwrap();|this panics, since it unwraps None",
        "AtomicU8::new(0).load(Ordering::Release);|this read panics, since it cannot be release",
        "assert_eq!(1 + 1, 3, \"{}\", 4);|the assertion 1 + 1 == 3 fails",
        "unsafe { MaybeUninit::<u8>::uninit().assume_init() };|uninitialised",
        "let (a, b) = (Box::into_raw(Box::new(1u8)), Box::new(2u8)); unsafe { *a.add(1 << 20) = *b };|outside every object",
        "let p = Box::into_raw(Box::new(1)); unsafe { Box::from_raw(p); Box::from_raw(p); }|a second time"
      })
  void saysWhatFails(String statements, String clause) {
    Finding finding = Rust.verify("fn main() {\n" + statements + "\n}").findings().get(0);

    assertThat(finding.what()).contains(clause);
    assertThat(finding.spans().get(0).line()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fn main() { loom::model(Default::default) }|leaks",
        "#[derive(Zeroize)] struct Key; fn main() {}|derive(Zeroize)",
        "#[tokio::test] fn slow() {} #[test] fn quick() {}|slow is left out",
        "trait Bits { fn leading_ones(self) {} } impl Bits for u8 {} fn main() { 1u8.leading_ones() }|hide those of Bits",
        "struct S(Mutex<u8>); impl Display for S { fn fmt(&self, f: &mut Formatter) -> fmt::Result { self.0.lock(); Ok(()) } } fn main() { print!(\"{}\", S(0.into())) }|deadlock",
        "#[cfg(tsan)] fn f() {} fn main() {}|cfg(tsan)",
        "fn main() { unsafe { *(&1 as *const i32) }; }|aliasing"
      })
  void saysWhatItDoesNotLookAt(String text, String words) {
    assertThat(Rust.read(text).notices()).singleElement().asString().contains(words);
  }

  @Test
  void refusesASpinCounterThatIsAboutToOverflow() {
    String text =
        """
        static DONE: AtomicBool = AtomicBool::new(false);
        fn main() {
            thread::spawn(|| DONE.store(true, SeqCst));
            let mut spins = %s;
            while !DONE.load(SeqCst) { spins += 1; }
        }
        """;

    assertThat(Rust.verify(text.formatted("0u32")).coverage().isBounded()).isFalse();
    assertThatThrownBy(() -> Rust.verify(text.formatted("u32::MAX - 5")))
        .hasMessageContaining("close to overflowing");
  }

  /** The output is that of rustc's build. */
  @Test
  void dropsWhatIsLeftOfAnArrayInRustcsOrder() {
    String text =
        """
        struct D(u8);
        impl Drop for D { fn drop(&mut self) { print!("{}", self.0); } }
        fn main() {
            let all = [D(0), D(1), D(2), D(3), D(4), D(5), D(6)];
            let [_, _, x, _, _, y, _] = all;
        }
        """;

    assertThat(Rust.verify(text).outputs()).containsExactly("5263401");
  }
}
