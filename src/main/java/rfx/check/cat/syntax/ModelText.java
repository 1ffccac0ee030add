package rfx.check.cat.syntax;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A model as parsed, with everything that it includes.
 *
 * @param title empty if the file has none
 * @param body the standard definitions, those of a bell file of the same name, and then the file's
 *     own statements
 * @param files the user's files, the main one first
 * @param stakes the kinds of check that occur anywhere in them
 */
public record ModelText(
    String title, List<Statement> body, List<CatFile> files, Set<Statement.Stake> stakes) {

  /** Reads a model, or throws a {@link CatError}. */
  public static ModelText parse(CatFile main, Includes includes) {
    Reader reader = new Reader(includes);
    reader.open.add(main);
    reader.parsed.put(main, List.of());
    Parser parser = new Parser(main, reader::include, reader.stakes);
    String title = parser.title();
    List<Statement> body = new ArrayList<>(reader.read(Library.find("stdlib.cat").orElseThrow()));
    includes
        .beside(new Place(main, 0, 0), main.shortName().replaceFirst("(?i)(\\.cat)?$", ".bell"))
        .ifPresent(bell -> body.addAll(reader.read(bell)));
    body.addAll(parser.body());
    return new ModelText(
        title,
        List.copyOf(body),
        reader.parsed.keySet().stream().filter(file -> !file.builtIn()).toList(),
        Set.copyOf(reader.stakes));
  }

  /** The cat file of a model that rfx comes with. */
  public static ModelText ofBuiltIn(String name) {
    return parse(new CatFile(name, Library.textOf("/rfx/check/cat/models/" + name)), Includes.NONE);
  }

  /** What a user should know of files that rfx has replaced with its own. */
  public List<String> notices() {
    return files.stream().anyMatch(Library::isSupplied)
        ? List.of(
            "rfx has no events for registers, so it supplies the relations of aarch64deps.cat from the dependencies that it finds itself. The sets for system features are empty.")
        : List.of();
  }

  public CatFile main() {
    return files.get(0);
  }

  private static final class Reader {
    private static final int DEEPEST = 30;

    final Includes includes;
    final List<CatFile> open = new ArrayList<>();
    final Map<CatFile, List<Statement>> parsed = new LinkedHashMap<>();
    final Set<Statement.Stake> stakes = EnumSet.noneOf(Statement.Stake.class);

    Reader(Includes includes) {
      this.includes = includes;
    }

    List<Statement> include(Place place, String name) {
      CatFile file =
          (place.file().builtIn() ? Optional.<CatFile>empty() : includes.beside(place, name))
              .map(Library::inPlaceOf)
              .or(() -> Library.find(name))
              .orElseThrow(
                  () ->
                      new CatError(
                          place,
                          "there is no "
                              + name
                              + " beside "
                              + place.file().shortName()
                              + ", and none is built in"));
      if (open.contains(file) || open.size() > DEEPEST) {
        String cycle =
            open.stream()
                .skip(Math.max(0, open.indexOf(file)))
                .map(CatFile::shortName)
                .collect(Collectors.joining(" → "));
        throw new CatError(place, "the includes form a cycle: " + cycle + " → " + file.shortName());
      }
      return read(file);
    }

    List<Statement> read(CatFile file) {
      List<Statement> body = parsed.get(file);
      if (body == null) {
        open.add(file);
        Parser parser = new Parser(file, this::include, stakes);
        parser.title();
        body = parser.body();
        open.remove(open.size() - 1);
        parsed.put(file, body);
      }
      return body;
    }
  }
}
