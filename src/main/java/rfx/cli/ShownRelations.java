package rfx.cli;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.check.cat.CatModel;
import rfx.figure.layout.Legend;
import rfx.graph.Relation;
import rfx.model.MemoryModel;

/** What {@code --show} takes: the graph's own relations, and those that a cat model names. */
final class ShownRelations {
  private ShownRelations() {}

  static Legend legendOf(List<String> names, @Nullable MemoryModel model, FileCommand command) {
    List<String> own = model instanceof CatModel cat ? cat.relationNames() : List.of();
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
      if (relation.isEmpty()
          && !own.contains(name)
          && !(model instanceof CatModel cat && !cat.isTheSameOnEveryGraph())) {
        String choices =
            Stream.concat(Stream.of(Relation.values()).map(Relation::id), own.stream())
                .distinct()
                .collect(Collectors.joining(", "));
        throw command.usageError(
            "Invalid value for option '--show': there is no relation '%s'; use %s"
                .formatted(name, choices));
      }
    }
    return new Legend(relations, false, named);
  }
}
