package rfx.lang.c;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import rfx.lang.Fuzzer;
import rfx.lang.ReadOptions;

/** A damaged program is read, or gets an error inside its text. -Dfuzz=N sets the rounds. */
class CFuzzTest {
  @Test
  void damagedProgramsNeverCrashTheReader() throws IOException {
    List<Path> seeds = new ArrayList<>(Sources.in("forum"));
    seeds.addAll(Sources.in("sequential"));
    new Fuzzer("\\w+|[*&,<>=]", "#", "\n#if ", "\\", "{}", "...", "::", "<int>", " const ")
        .assertNeverCrashes(
            seeds, file -> CReader.read(file, !file.name().endsWith(".c"), ReadOptions.NONE));
  }
}
