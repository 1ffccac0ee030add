package rfx;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rfx.check.CheckOptions;
import rfx.check.Checkers;
import rfx.check.Verdict;
import rfx.graph.Execution;
import rfx.model.Model;

class LibraryExampleTest {
  @Test
  void theManualsExampleCompilesAndRunsOnTheProjectsClassesAlone(@TempDir Path folder)
      throws Exception {
    String[] blocks = Files.readString(Path.of("docs/library.md")).split("```\\w*\n", -1);
    Path source = Files.writeString(folder.resolve("Example.java"), blocks[1]);
    String classes =
        Path.of(Checkers.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classes, source.toString()))
        .isZero();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process run =
        new ProcessBuilder(java, "-cp", classes + File.pathSeparator + folder, "Example")
            .redirectErrorStream(true)
            .start();
    assertThat(new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualToNormalizingNewlines(blocks[3]);
  }

  @Test
  void theMembersOfEarlierReleasesStillAnswer() {
    Execution graph = Graphs.execution("thread t|W(x)|W(x)");
    Verdict verdict =
        Checkers.check(graph, Model.CPP20, CheckOptions.DEFAULT.withStandardWording());

    assertThat(((Verdict.Consistent) verdict).witness().orElseThrow().last(0)).isEqualTo(1);
    assertThat(Stream.of(Model.values()).filter(Model::ordersScFences))
        .containsExactly(Model.SRA, Model.RA, Model.WRA, Model.RC20);
    assertThat(Checkers.hbModelOf(Model.TSO)).isEqualTo(Model.RELAXED);
    assertThat(Model.RC11.sync()).isEqualTo(Model.Sync.CPP11);
  }
}
