package rfx.figure.layout;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rfx.graph.Execution;

/** Shorter labels for a program's locations: {@code bank.savings.lock} as {@code savings.lock}. */
public record ShortNames(Set<String> shortened) {
  public static final ShortNames NONE = new ShortNames(Set.of());

  /** A name no longer than this is left whole. */
  private static final int SHORT_ENOUGH = 12;

  /**
   * Drops a variable's name from those of its fields, unless another location would then read the
   * same. An object such as {@code node#2} stays if a pointer in the pictures names it.
   */
  public static ShortNames of(Collection<Execution> pictures) {
    Set<String> all = new HashSet<>();
    Set<String> pointedAt = new HashSet<>();
    for (Execution picture : pictures) {
      IntStream.range(0, picture.locationCount()).mapToObj(picture::locationName).forEach(all::add);
      IntStream.range(0, picture.sizeWithInits())
          .mapToObj(picture::value)
          .filter(value -> value.startsWith("&") && value.contains("#"))
          .forEach(value -> pointedAt.add(value.substring(1).split("[.\\[+]", 2)[0]));
    }
    Map<String, Long> uses =
        all.stream().collect(Collectors.groupingBy(ShortNames::fieldOf, Collectors.counting()));
    Map<String, List<String>> byVariable =
        all.stream()
            .filter(name -> name.matches("\\w+(#\\d+)?\\.\\p{Alpha}.*"))
            .collect(Collectors.groupingBy(name -> name.substring(0, name.indexOf('.'))));
    byVariable.keySet().removeAll(pointedAt);
    Set<String> shortened = new HashSet<>();
    for (List<String> fields : byVariable.values()) {
      if (fields.stream().anyMatch(name -> name.length() > SHORT_ENOUGH)
          && fields.stream().allMatch(name -> uses.getOrDefault(fieldOf(name), 0L) == 1)) {
        shortened.addAll(fields);
      }
    }
    return new ShortNames(shortened);
  }

  private static String fieldOf(String name) {
    return name.substring(name.indexOf('.') + 1);
  }

  String of(String location) {
    return shortened.contains(location) ? fieldOf(location) : location;
  }
}
