package rfx.lang.rust.cargo;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.parse.Sources;
import rfx.lang.syntax.Unsaved;
import rfx.program.SourceFile;

/**
 * Finds packages on the disk: by path, by {@code [patch]}, or in Cargo's cache. It fetches none.
 */
final class Packages {
  private static final int MOST_PACKAGES = 1_000;

  private final Path cargoHome;
  private final Unsaved unsaved;
  private final Sources files;
  private final Map<Path, Manifest> manifests = new HashMap<>();
  private final Manifest asked;
  private final List<JsonNode> locked;

  Packages(SourceFile manifest, Path cargoHome, Unsaved unsaved) {
    this.unsaved = unsaved;
    files = new Sources(Path.of(""), "", unsaved);
    this.cargoHome = cargoHome;
    Toml given = Toml.of(manifest);
    Toml toml =
        given.root().has("workspace") && !given.root().has("package") ? onlyMember(given) : given;
    asked = new Manifest(toml, workspaceOf(toml), true, unsaved);
    manifests.put(whole(toml.folder()), asked);
    Path lock = asked.workspace.resolve("Cargo.lock");
    locked =
        Files.exists(lock) ? read(lock).root().path("package").valueStream().toList() : List.of();
  }

  /** The package that the user named. */
  Manifest asked() {
    return asked;
  }

  private Toml read(Path file) {
    return Toml.of(files.read(file));
  }

  private static Path whole(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path.toAbsolutePath().normalize();
    }
  }

  /** What is in a folder, in order; nothing if it cannot be read. */
  static List<Path> entriesOf(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  private Toml onlyMember(Toml workspace) {
    JsonNode table = workspace.root().path("workspace");
    List<Path> members =
        membersOf(
            workspace, table.path(table.has("default-members") ? "default-members" : "members"));
    if (members.size() != 1) {
      throw workspace.error(
          "this workspace is no package itself; name the Cargo.toml of a member"
              + members.stream().findFirst().map(first -> ", such as " + first).orElse(""));
    }
    return read(members.get(0));
  }

  /** The manifests in some folders, whose last name may end in a star. */
  private static List<Path> membersOf(Toml workspace, JsonNode folders) {
    List<Path> members = new ArrayList<>();
    for (String each : Toml.strings(folders)) {
      if (each.endsWith("*")) {
        int slash = each.lastIndexOf('/') + 1;
        String start = each.substring(slash, each.length() - 1);
        entriesOf(workspace.resolve(each.substring(0, slash))).stream()
            .filter(entry -> nameOf(entry).startsWith(start))
            .forEach(members::add);
      } else {
        members.add(workspace.resolve(each));
      }
    }
    return members.stream()
        .map(folder -> folder.resolve(Manifest.FILE))
        .filter(Files::exists)
        .toList();
  }

  /** The manifest that a package names as its workspace, or else the nearest above that has one. */
  private Toml workspaceOf(Toml toml) {
    JsonNode named = toml.root().path("package").path("workspace");
    if (named.isTextual()) {
      return read(toml.resolve(named.asText()).resolve(Manifest.FILE));
    }
    Path own = whole(toml.folder());
    for (Path above = own.getParent();
        above != null && !toml.root().has("workspace");
        above = above.getParent()) {
      Path file = above.resolve(Manifest.FILE);
      Toml outer = Files.isRegularFile(file) ? read(file) : toml;
      if (outer.root().has("workspace")
          && Toml.strings(outer.root().path("workspace").path("exclude")).stream()
              .noneMatch(each -> own.startsWith(outer.resolve(each)))) {
        return outer;
      }
    }
    return toml;
  }

  private Manifest in(Path folder) {
    Manifest known = manifests.get(whole(folder));
    if (known == null) {
      if (manifests.size() == MOST_PACKAGES) {
        throw new Unsupported("a program may have " + MOST_PACKAGES + " packages");
      }
      Toml toml = read(folder.resolve(Manifest.FILE));
      Toml workspace = folder.startsWith(cargoHome.resolve("registry")) ? toml : workspaceOf(toml);
      known = new Manifest(toml, workspace, false, unsaved);
      manifests.put(whole(folder), known);
    }
    return known;
  }

  /** The package of a dependency, or an {@link Unsupported} that says why there is none. */
  Manifest find(Dependency wanted) {
    Path folder = wanted.folder();
    if (folder != null) {
      return in(folder);
    }
    String problem =
        "the crate %s is not in Cargo's cache, and rfx fetches nothing; run cargo check first, or give it a path";
    return patched(wanted)
        .or(() -> wanted.fromGit() ? checkedOut(wanted) : unpacked(wanted))
        .orElseThrow(() -> new Unsupported(problem.formatted(wanted.packageName())));
  }

  private Optional<Manifest> patched(Dependency wanted) {
    Toml root = asked.workspace;
    return root.root()
        .path("patch")
        .propertyStream()
        .filter(source -> source.getKey().equals("crates-io") != wanted.fromGit())
        .flatMap(source -> source.getValue().propertyStream())
        .map(each -> Dependency.of(each.getKey(), each.getValue(), root, root))
        .filter(patch -> patch.packageName().equals(wanted.packageName()))
        .flatMap(
            patch ->
                patch.folder() == null ? checkedOut(patch).stream() : Stream.of(in(patch.folder())))
        .filter(
            found ->
                found.version().filter(version -> version.meets(wanted.requirement())).isPresent())
        .findFirst();
  }

  private Stream<JsonNode> lockedAs(Dependency wanted, boolean fromGit) {
    return locked.stream()
        .filter(
            each -> each.path("name").asText().equals(wanted.packageName()) && each.has("source"))
        .filter(each -> each.path("source").asText().startsWith("git+") == fromGit);
  }

  /** The version that the lock file names, or without one the newest that fits. */
  private Optional<Manifest> unpacked(Dependency wanted) {
    List<Version> pinned =
        lockedAs(wanted, false)
            .flatMap(each -> Version.of(each.path("version").asText()).stream())
            .filter(version -> version.meets(wanted.requirement()))
            .toList();
    Predicate<Version> fits =
        pinned.isEmpty() ? version -> version.meets(wanted.requirement()) : pinned::contains;
    TreeMap<Version, Path> present = new TreeMap<>();
    String start = wanted.packageName() + "-";
    for (Path registry : entriesOf(cargoHome.resolve("registry/src"))) {
      for (Path folder : entriesOf(registry)) {
        if (nameOf(folder).startsWith(start)) {
          Version.of(nameOf(folder).substring(start.length()))
              .filter(fits)
              .ifPresent(version -> present.put(version, folder));
        }
      }
    }
    return Optional.ofNullable(present.lastEntry()).map(newest -> in(newest.getValue()));
  }

  /** A checkout's folder is named after the start of the commit that the lock file names. */
  private Optional<Manifest> checkedOut(Dependency wanted) {
    List<String> commits =
        lockedAs(wanted, true)
            .map(each -> each.path("source").asText().replaceFirst(".*#", ""))
            .toList();
    return entriesOf(cargoHome.resolve("git/checkouts")).stream()
        .flatMap(repository -> entriesOf(repository).stream())
        .filter(folder -> commits.stream().anyMatch(commit -> commit.startsWith(nameOf(folder))))
        .map(folder -> folder.resolve(Manifest.FILE))
        .filter(Files::exists)
        .flatMap(this::withMembers)
        .filter(toml -> toml.root().at("/package/name").asText().equals(wanted.packageName()))
        .findFirst()
        .map(toml -> in(toml.folder()));
  }

  private Stream<Toml> withMembers(Path manifest) {
    Toml top = read(manifest);
    List<Path> members = membersOf(top, top.root().at("/workspace/members"));
    return Stream.concat(Stream.of(top), members.stream().map(this::read));
  }

  static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
