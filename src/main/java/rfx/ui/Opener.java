package rfx.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.format.CatFiles;
import rfx.format.FileKind;
import rfx.format.GraphFiles;
import rfx.format.UndirectedFiles;
import rfx.format.rfx.RfxReader;
import rfx.format.source.InputException;
import rfx.format.source.LoadedGraph;
import rfx.format.source.Source;
import rfx.graph.LimitException;
import rfx.lang.Language;
import rfx.lang.Languages;
import rfx.model.Model;
import rfx.model.Usual;
import rfx.ui.Samples.Sample;
import rfx.ui.cat.CatPage;
import rfx.ui.cat.CatWorkspace;
import rfx.ui.core.Command;
import rfx.ui.core.Job;
import rfx.ui.core.Page;
import rfx.ui.core.Services;
import rfx.ui.doc.TextDocument;
import rfx.ui.doc.TextDocument.Kind;
import rfx.ui.graph.GraphPage;
import rfx.ui.graph.GraphWorkspace;
import rfx.ui.program.ProgramPage;
import rfx.ui.program.ProgramWorkspace;
import rfx.ui.reduce.TrianglePage;
import rfx.ui.reduce.TriangleWorkspace;
import rfx.ui.talk.EditorPage;
import rfx.ui.talk.EditorWorkspace;

/** Makes the right page for a file, a sample or pasted text. */
record Opener(Services services, Course course) {
  Page pageOf(TextDocument document) {
    return pageOf(document, Optional.empty());
  }

  private Page pageOf(TextDocument document, Optional<Model> model) {
    return switch (document.kind()) {
      case GRAPH ->
          new GraphPage(new GraphWorkspace(services, document, model.orElse(Usual.FOR_GRAPHS)));
      case CAT -> new CatPage(new CatWorkspace(services, document, Samples.classics()));
      case LITMUS, PROGRAM -> new ProgramPage(new ProgramWorkspace(services, document, model));
      case LESSON -> new EditorPage(new EditorWorkspace(services, document));
      case EDGES -> new TrianglePage(new TriangleWorkspace(services, document));
    };
  }

  /** The page of a text. It takes the name only if it has no file. */
  Supplier<Page> editor(Kind kind, String name, String text, @Nullable Path file) {
    return () ->
        pageOf(
            file == null ? new TextDocument(kind, name, text) : TextDocument.of(kind, file, text));
  }

  Page pageOf(Sample sample) {
    Kind kind =
        Stream.of(Kind.LESSON, Kind.CAT, Kind.LITMUS, Kind.EDGES)
            .filter(each -> sample.path().endsWith("." + each.extension()))
            .findFirst()
            .orElse(sample.path().startsWith("programs/") ? Kind.PROGRAM : Kind.GRAPH);
    return pageOf(new TextDocument(kind, sample.fileName(), sample.text()), sample.model());
  }

  void open(List<Path> files) {
    open(files, () -> {});
  }

  /** Reads files in the background. A bad one is reported, and does not stop the others. */
  void open(List<Path> files, Runnable afterwards) {
    Job job = new Job(services);
    job.onAbandon(afterwards);
    job.start(
        "Opening",
        publisher -> {
          files.forEach(file -> publisher.later(opening(file)));
          publisher.later(afterwards);
        });
  }

  /** Reads a file, and gives what is then to be done on the window's thread. */
  private Runnable opening(Path named) {
    Path file = Files.exists(named.resolve("Cargo.toml")) ? named.resolve("Cargo.toml") : named;
    String failure = "Could not open " + file.getFileName();
    try {
      Supplier<Page> page = read(Source.of(file), file);
      return () -> {
        services.open().accept(page.get());
        services.settings().noteRecent(file);
      };
    } catch (InputException e) {
      return () -> services.tell(failure, e.report());
    } catch (LimitException e) {
      return () -> services.tell(failure, String.valueOf(e.getMessage()));
    }
  }

  /** Opens text in any known format as a document that is not saved anywhere yet. */
  void paste(String text) {
    new Job(services).start("Reading the clipboard", () -> readPaste(text), this::openUnsaved);
  }

  private Supplier<Page> readPaste(String text) throws InputException {
    Source source = Source.of("pasted", text);
    if (FileKind.of(source) == FileKind.RFX) {
      RfxReader.read(source); // Any text that is nothing else counts as .rfx, so check it.
    }
    return read(source, null);
  }

  private void openUnsaved(Supplier<Page> made) {
    Page page = made.get();
    if (page.actionOf(Command.NEXT_GRAPH).isEmpty()) {
      page.workspace().document().ifPresent(TextDocument::markUnsaved);
    }
    services.open().accept(page);
  }

  /** Does the slow part. The page itself must be made on the window's thread. */
  private Supplier<Page> read(Source source, @Nullable Path file) throws InputException {
    String name = file == null ? source.name() : String.valueOf(file.getFileName());
    FileKind format = FileKind.of(source);
    return switch (format) {
      case CAT -> editor(Kind.CAT, name + ".cat", CatFiles.textOf(source), file);
      case LESSON ->
          course
              .read(source, file)
              .orElse(editor(Kind.LESSON, name + ".lesson", source.text(), file));
      case PROGRAM -> editor(Kind.PROGRAM, name + extensionOf(source.text()), source.text(), file);
      case LITMUS -> editor(Kind.LITMUS, name, source.text(), file);
      case UNDIRECTED ->
          name.endsWith(".edges")
              ? editor(Kind.EDGES, name, source.text(), file)
              : editor(Kind.EDGES, name, UndirectedFiles.read(source).text(), null);
      case RFX -> {
        if (source.size() <= GraphWorkspace.LONGEST_EDITED) {
          yield editor(Kind.GRAPH, name, source.text(), file);
        }
        LoadedGraph large = RfxReader.read(source);
        yield () -> new GraphPage(new GraphWorkspace(services, name, large, Usual.FOR_GRAPHS));
      }
      default -> {
        List<LoadedGraph> graphs = GraphFiles.read(source);
        Model model = format == FileKind.GENMC ? Usual.FOR_SEQ_CST : Usual.FOR_GRAPHS;
        yield () -> GraphPage.ofImport(services, name, graphs, model);
      }
    };
  }

  private static String extensionOf(String code) {
    return switch (Languages.of("", code).orElse(Language.FRAGMENT)) {
      case C -> ".c";
      case CPP -> ".cpp";
      case RUST -> ".rs";
      default -> ".txt";
    };
  }
}
