package rfx.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;
import rfx.format.CatFiles;
import rfx.format.source.InputException;
import rfx.model.MemoryModel;
import rfx.model.Model;

/** What {@code --model} takes: a model's name, or the path of a cat file. */
final class ModelNames implements ITypeConverter<MemoryModel> {
  static final String ALL = "all";

  @Override
  public MemoryModel convert(String name) {
    return one(name);
  }

  static MemoryModel one(String name) {
    Optional<Model> builtIn = Model.parse(name);
    if (builtIn.isPresent()) {
      return builtIn.get();
    }
    if (name.toLowerCase(Locale.ROOT).endsWith(".cat")) {
      return load(name);
    }
    throw new TypeConversionException(
        name.equalsIgnoreCase(ALL)
            ? "this command takes one model; use one of " + choices()
            : "there is no model '" + name + "'; use one of " + choices());
  }

  /**
   * The models in the order of their naming, each once. Commas part them, unless in a file's name.
   */
  static List<MemoryModel> several(List<String> names) {
    Set<String> single = new LinkedHashSet<>();
    for (String name : names) {
      single.addAll(new File(name).isFile() ? List.of(name) : List.of(name.split(",")));
    }
    Set<MemoryModel> models = new LinkedHashSet<>();
    for (String name : single) {
      models.addAll(name.equalsIgnoreCase(ALL) ? List.of(Model.values()) : List.of(one(name)));
    }
    return List.copyOf(models);
  }

  private static MemoryModel load(String path) {
    try {
      return CatFiles.read(Path.of(path));
    } catch (InputException e) {
      throw new BadModel(e);
    }
  }

  static String choices() {
    return Stream.of(Model.values()).map(Model::id).collect(Collectors.joining(", "))
        + ", or a .cat file";
  }

  /** A mistake in a cat file, which is reported as one in any other input is. */
  static final class BadModel extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadModel(InputException mistake) {
      super(mistake.report(), null, false, false);
    }
  }
}
