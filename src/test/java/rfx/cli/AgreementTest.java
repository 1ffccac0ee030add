package rfx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands agree on models, limits and options. */
class AgreementTest {
  private static final String ARM = "samples/machines/arm-branch.litmus";
  private static final String KERNEL = "samples/machines/kernel-race.litmus";

  @TempDir Path folder;

  @Test
  void verifyTakesTheModelOfEachTestsMachine() {
    Run run = Run.of("verify", "--json", ARM, KERNEL, "samples/litmus/mp.litmus");
    assertThat(run.out())
        .containsSubsequence(
            "\"model\":\"armv8\",\"verdict\":\"safe\"",
            "\"model\":\"lkmm\",\"verdict\":\"unsafe\"",
            "\"model\":\"cpp20\",\"verdict\":\"safe\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"litmus", "why", "verify", "test"})
  void aModelThatDoesNotSuitIsRefusedOrRemarkedOn(String command) {
    Run unsuited = Run.of(command, "-m", "rc11", ARM);
    assertThat(unsuited.err()).contains("rc11 does not judge AArch64 code");
    assertThat(unsuited.status()).isEqualTo(2);
    assertThat(Run.of(command, "-m", "rc20", "--seconds", 0.1, "samples/litmus/sb-sc.litmus").err())
        .contains("RC20 counts sc accesses as release/acquire");
  }
}
