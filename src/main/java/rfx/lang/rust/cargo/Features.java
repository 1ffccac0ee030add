package rfx.lang.rust.cargo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.rust.parse.Cfg;
import rfx.lang.rust.parse.Unit;
import rfx.program.ProgramError;

/**
 * Which features and dependencies are on. As in Cargo, a package has all the features that any of
 * its users asks for.
 */
final class Features {
  private static final int DEEPEST = 200;

  private final Packages packages;
  private final Cfg cfg;
  private final boolean development;
  private final Map<Manifest, State> states = new HashMap<>();
  private int depth;

  /** What is on in one package. */
  private static final class State {
    final Map<String, List<String>> declared;
    final List<Dependency> dependencies;
    final Set<String> features = new TreeSet<>();
    final Set<Dependency> active = new LinkedHashSet<>();

    /** The features that it wants of each dependency, should that be on. */
    final Map<String, Set<String>> wanted = new HashMap<>();

    State(Map<String, List<String>> declared, List<Dependency> dependencies) {
      this.declared = declared;
      this.dependencies = dependencies;
    }
  }

  /** For development, the package that was asked about has its dev-dependencies too. */
  Features(Packages packages, Cfg cfg, boolean development) {
    this.packages = packages;
    this.cfg = cfg;
    this.development = development;
  }

  Set<String> of(Manifest manifest) {
    return stateOf(manifest).features;
  }

  Set<Dependency> dependenciesOf(Manifest manifest) {
    return stateOf(manifest).active;
  }

  private State stateOf(Manifest manifest) {
    State state = states.get(manifest);
    if (state == null) {
      state =
          new State(
              manifest.features(),
              manifest.dependencies(cfg, development && manifest == packages.asked()));
      states.put(manifest, state);
      for (Dependency each : state.dependencies) {
        if (!each.optional()) {
          activate(state, each);
        }
      }
    }
    return state;
  }

  /** Turns on a feature, or what one may list: {@code dep:a}, {@code a/b} or {@code a?/b}. */
  void enable(Manifest manifest, String feature) {
    try {
      if (++depth > DEEPEST) {
        throw manifest.toml.error("features and dependencies may be nested " + DEEPEST + " deep");
      }
      enable(manifest, stateOf(manifest), feature);
    } finally {
      depth--;
    }
  }

  private void enable(Manifest manifest, State state, String feature) {
    int slash = feature.indexOf('/');
    if (slash >= 0) {
      String key = feature.substring(0, slash).replace("?", "");
      state.wanted.computeIfAbsent(key, any -> new HashSet<>()).add(feature.substring(slash + 1));
      for (Dependency each : named(state, key)) {
        if (state.active.contains(each) || key.length() == slash) {
          activate(state, each);
          if (each.optional() && key.length() == slash && state.declared.containsKey(key)) {
            enable(manifest, key);
          }
        }
      }
    } else if (feature.startsWith("dep:")) {
      named(state, feature.substring("dep:".length())).forEach(each -> activate(state, each));
    } else if (state.declared.containsKey(feature)) {
      if (state.features.add(feature)) {
        state.declared.get(feature).forEach(part -> enable(manifest, part));
      }
    } else if (!feature.equals("default")) {
      String others =
          state.declared.isEmpty() ? "" : "; it has " + String.join(", ", state.declared.keySet());
      throw manifest.toml.error(manifest.name() + " has no feature " + feature + others);
    }
  }

  private static List<Dependency> named(State state, String key) {
    return state.dependencies.stream().filter(each -> each.key().equals(key)).toList();
  }

  private void activate(State state, Dependency dependency) {
    state.active.add(dependency);
    if (Unit.BUILT_IN.contains(dependency.packageName())) {
      return;
    }
    Manifest other;
    try {
      other = packages.find(dependency);
    } catch (Unsupported | ProgramError missing) {
      // It is looked for again, and refused, if the code names it.
      return;
    }
    List<String> wanted = new ArrayList<>(dependency.features());
    wanted.addAll(state.wanted.getOrDefault(dependency.key(), Set.of()));
    if (dependency.defaultFeatures()) {
      wanted.add("default");
    }
    stateOf(other);
    wanted.forEach(feature -> enable(other, feature));
  }
}
