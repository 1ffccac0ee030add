package rfx.lesson;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import rfx.format.GraphFiles;
import rfx.format.ProgramFiles;
import rfx.format.UndirectedFiles;
import rfx.format.foreign.EdgeList;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.graph.Drawing;

/**
 * Reads the graphs and programs of a lesson: those between {@code begin} and {@code end}, the files
 * in its folder, and the samples.
 */
record ExhibitReader(Optional<Path> folder) {
  private static final int MOST_EVENTS = 100;
  private static final int MOST_EDGES = 30;

  Exhibit read(Entry entry) throws InputException {
    if (!entry.keyword().equals("begin")) {
      return read(entry.keyword(), find(entry), entry);
    }
    String[] words = entry.text().split("\\s+", 2);
    String kind = words[0].toLowerCase(Locale.ROOT);
    if (!Set.of("graph", "program", "gadget").contains(kind)) {
      throw entry.error("expected begin graph, begin program or begin gadget");
    }
    String usual =
        kind.equals("graph") ? "lesson.rfx" : kind.equals("gadget") ? "lesson.edges" : "lesson.txt";
    String name = words.length > 1 ? words[1].replaceFirst(".*[/\\\\]", "") : usual;
    String text = String.join("\n", entry.block()).stripIndent() + "\n";
    try {
      return read(kind, Source.of(name, text), entry);
    } catch (InputException e) {
      throw e.file().equals(name) ? inLesson(e, entry, text) : e;
    }
  }

  /** A mistake in a block, at its place in the lesson's file. */
  private InputException inLesson(InputException mistake, Entry entry, String text) {
    int line = mistake.line();
    if (line < 1 || line > entry.block().size()) {
      return entry.misplaced(mistake.problem());
    }
    int margin =
        entry.block().get(line - 1).stripTrailing().length()
            - text.lines().skip(line - 1L).findFirst().orElse("").length();
    return entry.source().error(entry.line() + line, mistake.column() + margin, mistake.problem());
  }

  private Exhibit read(String kind, Source source, Entry entry) throws InputException {
    if (kind.equals("program")) {
      return ProgramExhibit.of(ProgramFiles.read(source), "");
    }
    String name = source.fileName();
    if (kind.equals("gadget")) {
      EdgeList input = UndirectedFiles.read(source);
      if (input.graph().edges().size() > MOST_EDGES
          || input.graph().vertices().size() > MOST_EDGES) {
        throw entry.misplaced(
            "a lesson's gadget may have " + MOST_EDGES + " vertices and as many edges");
      }
      return new GadgetExhibit(name, input);
    }
    Drawing drawing = GraphFiles.read(source).get(0).drawing();
    if (drawing.execution().size() == 0 || drawing.execution().size() > MOST_EVENTS) {
      throw entry.misplaced("a lesson's graph must have 1 to " + MOST_EVENTS + " events");
    }
    return new GraphExhibit(name, drawing);
  }

  /** A lesson is handed out, so it may name nothing outside its own folder. */
  private Source find(Entry entry) throws InputException {
    String name = entry.text().replace('\\', '/').replaceFirst("^\"(.*)\"$", "$1");
    if (name.isEmpty()) {
      throw entry.error(
          "name a file, or write it out between begin " + entry.keyword() + " and end");
    }
    if (name.startsWith("/") || name.contains(":") || List.of(name.split("/", -1)).contains("..")) {
      throw entry.error("name a file in the lesson's folder or below it");
    }
    try {
      Optional<Path> file = folder.map(each -> each.resolve(name)).filter(Files::isRegularFile);
      if (file.isPresent()) {
        return Source.of(file.get());
      }
    } catch (InvalidPathException e) {
      throw entry.error("this is not the name of a file");
    }
    String missing = "there is no " + name + " beside the lesson or among the samples";
    return sample(name).orElseThrow(() -> entry.error(missing));
  }

  /** A file that ships with rfx, by its path below {@code samples/}. */
  static Optional<Source> sample(String path) throws InputException {
    if (!path.matches("[\\w+/-]+\\.\\w+")) {
      return Optional.empty();
    }
    try (InputStream in = ExhibitReader.class.getResourceAsStream("/samples/" + path)) {
      return in == null ? Optional.empty() : Optional.of(Source.of(path, in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
