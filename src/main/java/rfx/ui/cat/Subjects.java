package rfx.ui.cat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.scene.Node;
import javafx.scene.control.*;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import rfx.answer.Ruling;
import rfx.model.MemoryModel;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.core.Workspace;
import rfx.ui.doc.TextDocument;
import rfx.ui.parts.VerdictStrip;

/** The verdicts of a cat file's model on everything that is open, and on the classic shapes. */
final class Subjects extends VBox {
  private final CatWorkspace workspace;
  private final Binder watching = new Binder();

  Subjects(CatWorkspace workspace) {
    this.workspace = workspace;
    getStyleClass().add("subjects");
    // Other tabs outlive this one, so they are watched only while it is on show.
    Binder.whileShown(
        this,
        binder -> {
          workspace.followSubject();
          binder.follow(this::watch, workspace.services.workspaces().open);
          binder.onClear(watching::clear);
        });
  }

  private List<Workspace> others() {
    return workspace.services.workspaces().open.stream()
        .filter(each -> each.document().filter(Subjects::isJudged).isPresent())
        .toList();
  }

  private static boolean isJudged(TextDocument document) {
    return document.kind() == TextDocument.Kind.GRAPH || document.kind().isProgram();
  }

  private void watch() {
    List<Observable> sources =
        new ArrayList<>(
            List.of(workspace.classicVerdicts, workspace.subject, workspace.source.model));
    others().forEach(each -> sources.add(each.verdicts.rulings));
    watching.clear();
    watching.follow(this::show, sources.toArray(Observable[]::new));
  }

  private void show() {
    getChildren().clear();
    addLine("Open", others().stream().map(this::buttonOf).toList());
    addLine("Classics", workspace.classics.stream().map(this::buttonOf).toList());
  }

  private void addLine(String title, List<Node> buttons) {
    if (!buttons.isEmpty()) {
      FlowPane line = new FlowPane(Controls.styled(new Label(title), "section-title"));
      line.getChildren().addAll(buttons);
      getChildren().add(line);
    }
  }

  private Node buttonOf(Workspace other) {
    Optional<MemoryModel> own = workspace.source.model.get();
    Ruling ruling =
        own.isEmpty()
            ? Ruling.PENDING
            : other.verdicts.rulings.getOrDefault(own.get(), Ruling.SILENT);
    return button(other.name.get(), other.title.get(), ruling, other);
  }

  private Node buttonOf(CatWorkspace.Classic classic) {
    Ruling ruling = workspace.classicVerdicts.getOrDefault(classic, Ruling.PENDING);
    return button(classic.name(), classic.drawing().title(), ruling, classic);
  }

  private Node button(String name, String title, Ruling ruling, Object subject) {
    ToggleButton button = new ToggleButton(name, VerdictStrip.iconOf(ruling));
    String says = workspace.name.get() + " " + VerdictStrip.meaningOf(ruling);
    button.setId("subject-" + name.replaceAll("\\W", "-"));
    button.setSelected(workspace.subject.get().equals(subject));
    button.setAccessibleText(name + ": " + says);
    button.setTooltip(new Tooltip((title.isEmpty() ? name : title) + "\n" + says + "."));
    return Controls.chip(button, () -> pick(subject), "chip", ruling.id());
  }

  /** A program has a page of its own, so it is explained there. */
  private void pick(Object subject) {
    if (subject instanceof Workspace other && !CatWorkspace.isGraph(other)) {
      workspace.source.model.get().ifPresent(other.model::set);
      workspace.services.workspaces().bringToFront(other);
    } else {
      workspace.subject.set(subject);
    }
  }

  /** Turns to a neighbour among the graphs. */
  void turn(int direction) {
    List<Object> all =
        Stream.<Object>concat(
                others().stream().filter(CatWorkspace::isGraph), workspace.classics.stream())
            .toList();
    pick(all.get(Math.floorMod(all.indexOf(workspace.subject.get()) + direction, all.size())));
  }
}
