package rfx.cli;

import static rfx.cli.UsageError.require;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.check.cat.CatModel;
import rfx.figure.layout.Legend;
import rfx.graph.Relation;
import rfx.model.MemoryModel;

/** What {@code --show} takes: the graph's own relations, and those that a cat model names. */
final class ShownRelations {
  private ShownRelations() {}

  static Legend legendOf(List<String> names, @Nullable MemoryModel model) {
    List<String> own = model instanceof CatModel cat ? cat.relationNames() : List.of();
    boolean varies = model instanceof CatModel cat && !cat.isTheSameOnEveryGraph();
    Set<String> choices =
        new LinkedHashSet<>(Stream.of(Relation.values()).map(Relation::id).toList());
    choices.addAll(own);
    Set<Relation> relations = EnumSet.noneOf(Relation.class);
    Map<String, Boolean> named = new HashMap<>();
    own.forEach(name -> named.put(name, false));
    for (String name : names) {
      Optional<Relation> relation =
          Stream.of(Relation.values()).filter(each -> each.id().equalsIgnoreCase(name)).findFirst();
      relation.ifPresent(relations::add);
      named.put(
          name,
          relation.isEmpty() || relation.get() == Relation.HB || relation.get() == Relation.SW);
      require(
          relation.isPresent() || own.contains(name) || varies,
          "Invalid value for option '--show': there is no relation '%s'; use %s"
              .formatted(name, String.join(", ", choices)));
    }
    return new Legend(relations, false, named);
  }
}
