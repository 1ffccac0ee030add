package rfx.lang.rust.cargo;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import rfx.lang.rust.parse.Cfg;
import rfx.lang.rust.parse.Sources;
import rfx.lang.syntax.Unsaved;

/** What a package's Cargo.toml says, with what it inherits from its workspace. */
final class Manifest {
  static final String FILE = "Cargo.toml";

  final Toml toml;

  /** Its own, if it is in no workspace. */
  final Toml workspace;

  final Sources sources;

  /** A crate of the package. */
  record Target(String name, Path root, boolean hasTests, List<String> requiredFeatures) {}

  /** Sentences put the package's name before its files, unless it is the one asked about. */
  Manifest(Toml toml, Toml workspace, boolean isAsked, Unsaved unsaved) {
    this.toml = toml;
    this.workspace = workspace;
    if (!toml.root().path("package").path("name").isTextual()) {
      throw toml.error("this needs a [package] with a name");
    }
    sources = new Sources(toml.folder(), isAsked ? "" : name() + "/", unsaved);
  }

  String name() {
    return field("name").asText();
  }

  private JsonNode field(String name) {
    JsonNode own = toml.root().path("package").path(name);
    return own.path("workspace").asBoolean()
        ? workspace.root().path("workspace").path("package").path(name)
        : own;
  }

  Optional<Version> version() {
    return Version.of(field("version").asText("0.0.0"));
  }

  int edition() {
    String edition = field("edition").asText("2015");
    if (!List.of("2015", "2018", "2021", "2024").contains(edition)) {
      throw toml.error("rfx knows the editions 2015 to 2024, and not " + edition);
    }
    return Integer.parseInt(edition);
  }

  boolean hasBuildScript() {
    JsonNode given = field("build");
    return given.isTextual() || given.asBoolean(Files.exists(toml.resolve("build.rs")));
  }

  boolean isProceduralMacro() {
    JsonNode library = toml.root().path("lib");
    return library.path("proc-macro").asBoolean() || library.path("proc_macro").asBoolean();
  }

  String defaultRun() {
    return field("default-run").asText();
  }

  /** Those for this platform, and perhaps those of its tests and examples too. */
  List<Dependency> dependencies(Cfg cfg, boolean development) {
    return dependenciesIn(
        platform ->
            platform.startsWith("cfg(")
                ? cfg.holds("all" + platform.substring("cfg".length()))
                : platform.equals("x86_64-unknown-linux-gnu"),
        development
            ? List.of("dependencies", "dev-dependencies", "dev_dependencies")
            : List.of("dependencies"));
  }

  private List<Dependency> dependenciesIn(Predicate<String> platforms, List<String> kinds) {
    List<JsonNode> tables = new ArrayList<>(List.of(toml.root()));
    toml.root()
        .path("target")
        .propertyStream()
        .filter(each -> platforms.test(each.getKey()))
        .forEach(each -> tables.add(each.getValue()));
    return tables.stream()
        .flatMap(table -> kinds.stream().map(table::path))
        .flatMap(JsonNode::propertyStream)
        .map(each -> Dependency.of(each.getKey(), each.getValue(), toml, workspace))
        .toList();
  }

  /** What each feature turns on. An optional dependency is one, unless a {@code dep:} names it. */
  Map<String, List<String>> features() {
    Map<String, List<String>> features = new TreeMap<>();
    toml.root()
        .path("features")
        .forEachEntry((name, parts) -> features.put(name, Toml.strings(parts)));
    List<String> parts = features.values().stream().flatMap(List::stream).toList();
    for (Dependency each :
        dependenciesIn(platform -> true, List.of("dependencies", "build-dependencies"))) {
      if (each.optional() && !parts.contains("dep:" + each.key())) {
        features.putIfAbsent(each.key(), List.of("dep:" + each.key()));
      }
    }
    return features;
  }

  Optional<Target> library() {
    JsonNode given = toml.root().path("lib");
    Path usual = toml.resolve("src/lib.rs");
    return given.isObject() || Files.exists(usual)
        ? Optional.of(target(given, name(), usual))
        : Optional.empty();
  }

  List<Target> binaries() {
    Map<String, Path> found = found("autobins", "src/bin");
    if (Files.exists(toml.resolve("src/main.rs"))) {
      found.put(name(), toml.resolve("src/main.rs"));
    }
    return targets("bin", found);
  }

  List<Target> examples() {
    return targets("example", found("autoexamples", "examples"));
  }

  List<Target> tests() {
    return targets("test", found("autotests", "tests"));
  }

  /** The crates in a folder, as {@code a.rs} or {@code a/main.rs}. */
  private Map<String, Path> found(String unless, String folder) {
    Map<String, Path> found = new TreeMap<>();
    for (Path entry :
        field(unless).asBoolean(true)
            ? Packages.entriesOf(toml.resolve(folder))
            : List.<Path>of()) {
      String name = Packages.nameOf(entry);
      Path root = name.endsWith(".rs") ? entry : entry.resolve("main.rs");
      if (Files.isRegularFile(root)) {
        found.put(name.replaceFirst("\\.rs$", ""), root);
      }
    }
    return found;
  }

  private List<Target> targets(String kind, Map<String, Path> found) {
    List<Target> targets = new ArrayList<>();
    for (JsonNode given : toml.root().path(kind)) {
      String name = given.path("name").asText();
      Path usual = toml.resolve(kind.equals("bin") ? "src/main.rs" : kind + "s/" + name + ".rs");
      targets.add(target(given, name, found.getOrDefault(name, usual)));
    }
    found.forEach(
        (name, root) -> {
          if (targets.stream()
              .noneMatch(each -> each.name.equals(name) || each.root.equals(root))) {
            targets.add(new Target(name, root, true, List.of()));
          }
        });
    return targets;
  }

  private Target target(JsonNode given, String name, Path usual) {
    return new Target(
        given.path("name").asText(name),
        given.has("path") ? toml.resolve(given.path("path").asText()) : usual,
        given.path("test").asBoolean(true) && given.path("harness").asBoolean(true),
        Toml.strings(given.path("required-features")));
  }
}
