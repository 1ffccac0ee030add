package rfx.ui.cat;

import java.util.List;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.Observable;
import rfx.check.cat.syntax.Place;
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

  public CatPage(CatWorkspace workspace) {
    super(workspace, "Text", 355);
    this.workspace = workspace;
    document = workspace.document().orElseThrow();
    editor = new CodeEditor(workspace);
    Subjects subjects = new Subjects(workspace);
    put(Area.TOOLS, subjects);
    put(Area.EDITOR, editor);

    on(Command.PREVIOUS_GRAPH, () -> subjects.turn(-1));
    on(Command.NEXT_GRAPH, () -> subjects.turn(1));
    Observable definition = workspace.services.workspaces().definition;
    Binder.whileShown(
        editor, shown -> shown.follow(this::lightDefinition, definition, workspace.source.model));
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
    int first = places.isEmpty() ? 0 : places.get(0).line();
    int count = places.isEmpty() ? 0 : (int) places.get(0).text().lines().count();
    editor.light(IntStream.range(first, first + count).boxed().toList());
    if (!places.isEmpty() && !editor.isFocusWithin()) { // Typing must not scroll away.
      Platform.runLater(() -> editor.reveal(List.of(first)));
    }
  }

  @Override
  public Gestures gestures(int panel) {
    return panel == 0 ? new EventGestures(workspace) : new Gestures() {};
  }
}
