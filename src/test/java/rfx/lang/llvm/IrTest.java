package rfx.lang.llvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rfx.explore.Finding;
import rfx.explore.Limits;
import rfx.explore.Progress;
import rfx.explore.Verification;
import rfx.lang.Fuzzer;
import rfx.lang.Languages;
import rfx.lang.llvm.clang.Clang;
import rfx.lang.llvm.clang.Compilation;
import rfx.lang.syntax.Unsaved;
import rfx.model.Usual;
import rfx.program.ProgramError;
import rfx.program.SourceFile;

/** Reads LLVM IR that is given as such, which needs no clang. */
class IrTest {
  private static final Path MESSAGE = Path.of("src/test/resources/llvm/message.ll");

  private static final Fuzzer FUZZER =
      new Fuzzer("[%@!]?[\\w.]+", ",", "*", "<", "[", "i1 ", "i128 ", "ptr ", "undef", "-1", "\n");

  private static Verification verify(String ir) {
    return Verification.of(
        Languages.read(new SourceFile("a.ll", ir)),
        Usual.FOR_PROGRAMS,
        Limits.DEFAULT.withExecutions(50).withCores(1),
        Progress.SILENT);
  }

  @Test
  void findsTheRaceThatAWeakerOrderLetsIn() throws IOException {
    String ir = Files.readString(MESSAGE);

    assertThat(Languages.read(new SourceFile("pasted", ir)).reading().byClang()).isTrue();
    assertThat(verify(ir).outputs()).containsExactly("", "got 42\n");
    assertThat(verify(ir.replace("release", "monotonic")).findings())
        .singleElement()
        .satisfies(
            race -> {
              assertThat(race.kind()).isEqualTo(Finding.Kind.RACE);
              assertThat(race.spans()).allMatch(span -> span.text().contains("@data"));
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
      no definition that ends ~ %t = type { %t }|define i32 @main() {|%a = alloca %t|ret i32 0|}
      too large               ~ define i32 @main() {|%a = alloca [999999999999 x [999999999999 x i8]]|ret i32 0|}
      no closing brace        ~ define i32 @main() {|ret i32 0
      no block is called away ~ define i32 @main() {|br label %away|}
      instruction va_arg      ~ define i32 @main() {|%a = va_arg ptr null, i32|ret i32 0|}
      another system          ~ target triple = "i686-pc-windows-msvc"
      no main                 ~ @x = global i32 0
      """)
  void refusesByName(String says, String lines) {
    assertThatThrownBy(() -> verify(lines.replace('|', '\n')))
        .isInstanceOf(ProgramError.class)
        .hasMessageContaining(says);
  }

  /** -Dfuzz=N sets the rounds. */
  @Test
  void damagedIrNeverCrashesTheReaderOrTheRun() throws IOException {
    FUZZER.assertNeverCrashes(List.of(MESSAGE), damaged -> verify(damaged.text()));
  }

  @Test
  void norDoesDamagedIrFromClang(@TempDir Path folder) throws IOException {
    assumeTrue(Clang.find().isPresent(), "clang is not installed, so none of its IR was damaged");
    Path source =
        Files.writeString(
            folder.resolve("a.c"),
            """
 struct node { char tag : 3; double weights[2]; _Atomic(struct node *) next; } first = {1, {2}};
 int printf(const char *, ...);
 int main(void) {
   struct node *second = __builtin_malloc(sizeof first), *none = 0;
   *second = first;
   if (__c11_atomic_compare_exchange_strong(&first.next, &none, second, 3, 0) && second->tag)
     printf("%.1f", second->weights[0] / 4);
 }
 """);
    String ir =
        new Clang(new SourceFile(source.toString(), Files.readString(source)), false, notice -> {})
            .compile(Compilation.USUAL, Unsaved.NONE, (file, line) -> {})
            .text();

    assertThat(verify(ir).outputs()).containsExactly("0.5");
    FUZZER.assertNeverCrashes(
        List.of(Files.writeString(folder.resolve("a.ll"), ir)), damaged -> verify(damaged.text()));
  }
}
