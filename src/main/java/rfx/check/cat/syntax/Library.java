package rfx.check.cat.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The built-in files that stand for herd7's standard ones. */
final class Library {
  private static final Set<String> FILES =
      Set.of(
          "stdlib.cat",
          "cos.cat",
          "cos-opt.cat",
          "cross.cat",
          "filters.cat",
          "fences.cat",
          "lock.cat");

  /** Files of herd7 that differ from those only on tests for processors. */
  private static final Map<String, String> ALIASES =
      Map.of(
          "cos-no-opt.cat", "cos.cat",
          "ncos.cat", "cos.cat",
          "cos-ok-opt.cat", "cos-opt.cat",
          "ncross.cat", "cross.cat",
          "x86fences.cat", "fences.cat",
          "armfences.cat", "fences.cat",
          "ppcfences.cat", "fences.cat",
          "mipsfences.cat", "fences.cat");

  /** The {@link #fingerprint}s of the files in herd7 7.57, and of the kernel of that time. */
  private static final Map<String, Set<Long>> UNCHANGED =
      Map.of("cross.cat", Set.of(290199823148668355L), "lock.cat", Set.of(-7358393677560291817L));

  private static final String ARMS_DEPENDENCIES = "aarch64deps.cat";
  private static final String SUPPLIED = " as rfx supplies it";

  private Library() {}

  static Optional<CatFile> find(String name) {
    String file = ALIASES.getOrDefault(name, name);
    return FILES.contains(file)
        ? Optional.of(new CatFile(file, textOf(file), true))
        : Optional.empty();
  }

  static String textOf(String file) {
    try (InputStream in = requireNonNull(Library.class.getResourceAsStream(file))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The file to read for one of the user's. herd7's cross.cat and the kernel's lock.cat list every
   * coherence order. The built-in ones mean the same and let a search prune, so they replace an
   * unchanged copy. Arm's aarch64deps.cat needs events that no graph has, so it is always replaced.
   */
  static CatFile inPlaceOf(CatFile file) {
    String name = file.shortName();
    if (name.equals(ARMS_DEPENDENCIES)) { // It keeps its folder, in which it includes others.
      return new CatFile(file.name() + SUPPLIED, textOf(name));
    }
    return UNCHANGED.containsKey(name) && UNCHANGED.get(name).contains(fingerprint(file))
        ? find(name).orElseThrow()
        : file;
  }

  static boolean isSupplied(CatFile file) {
    return file.name().endsWith(SUPPLIED);
  }

  static long fingerprint(CatFile file) {
    return new Place(file, 0, file.text().length())
        .brief(Integer.MAX_VALUE)
        .chars()
        .asLongStream()
        .reduce(0, (hash, next) -> hash * 1_000_003 + next);
  }
}
