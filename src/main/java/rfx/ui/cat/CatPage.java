package rfx.ui.cat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.application.Platform;
import rfx.check.cat.syntax.CatFile;
import rfx.check.cat.syntax.Place;
import rfx.format.source.InputException;
import rfx.ui.canvas.Gestures;
import rfx.ui.core.Binder;
import rfx.ui.core.Command;
import rfx.ui.core.EventGestures;
import rfx.ui.core.Page;
import rfx.ui.core.Page.Area;
import rfx.ui.doc.TextDocument;
import rfx.ui.parts.CodeEditor;

/** The page of a cat file: its text beside a graph that it judges. */
public final class CatPage extends Page {
  private final CatWorkspace workspace;
  private final TextDocument document;
  private final CodeEditor editor;
  private final Subjects subjects;
  private final Binder onShow = new Binder();

  public CatPage(CatWorkspace workspace) {
    super(workspace, "Text", 355);
    this.workspace = workspace;
    document = workspace.document().orElseThrow();
    editor = new CodeEditor(document);
    subjects = new Subjects(workspace);
    put(Area.TOOLS, subjects.node());
    put(Area.EDITOR, editor.node());

    on(Command.PREVIOUS_GRAPH, () -> subjects.turn(-1));
    on(Command.NEXT_GRAPH, () -> subjects.turn(1));
    binder.follow(
        () -> editor.setError(workspace.source.error.get().map(this::inThisFile)),
        workspace.source.error);
    editor
        .node()
        .sceneProperty()
        .addListener(
            (property, old, now) -> {
              onShow.clear();
              if (now != null) {
                onShow.follow(
                    this::lightDefinition,
                    workspace.services.workspaces().definition,
                    workspace.source.model);
              }
            });
  }

  /** A mistake in an included file has no line here. */
  private InputException inThisFile(InputException mistake) {
    return workspace.isCatFile(mistake.file())
        ? mistake
        : new InputException(
            mistake.file(),
            new CatFile(mistake.file(), "").shortName()
                + ", line "
                + mistake.line()
                + ": "
                + mistake.problem());
  }

  private void lightDefinition() {
    List<Place> places =
        workspace.services.workspaces().definition.get().stream()
            .filter(
                place ->
                    workspace.isCatFile(place.file().name())
                        && place.file().text().strip().equals(document.text().strip()))
            .toList();
    editor.mark(
        Place.innermost(places.stream().skip(1).toList()).stream()
            .map(part -> new CodeEditor.Range(part.start(), part.end()))
            .toList());
    editor.light(
        places.stream()
            .limit(1)
            .flatMap(
                place ->
                    IntStream.range(0, (int) place.text().lines().count())
                        .mapToObj(line -> place.line() + line))
            .collect(Collectors.toSet()));
    if (!places.isEmpty() && !editor.node().isFocusWithin()) { // Typing must not scroll away.
      Platform.runLater(() -> editor.reveal(List.of(places.get(0).line())));
    }
  }

  @Override
  public Gestures gestures(int panel) {
    return panel == 0 ? new EventGestures(workspace) : new Gestures() {};
  }
}
