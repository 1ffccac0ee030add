package rfx.ui.parts;

import static rfx.ui.core.Controls.fill;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import rfx.explain.steps.Frame;
import rfx.explain.steps.Pseudocode;
import rfx.explain.text.Table;
import rfx.model.Axiom;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.core.Unfolder;
import rfx.ui.core.Workspace;

/** The right pane: the step's sentence and reasons, and below them its pseudocode and state. */
public final class ExplanationPane extends SplitPane {
  private static final int MOST_ROWS_WHOLE = 6;
  private static final double USUAL_SHARE = 0.36;
  private static final double LOWEST_WITH_CODE = 400;

  @FXML private ScrollPane upper;
  @FXML private ScrollPane lower;
  @FXML private VBox notices;
  @FXML private VBox stacks;
  @FXML private VBox notes;
  @FXML private VBox story;
  @FXML private VBox lead;
  @FXML private Label answer;
  @FXML private Label summary;
  @FXML private ScrollPane cases;
  @FXML private VBox aside;
  @FXML private VBox card;
  @FXML private VBox code;
  @FXML private Pane state;

  private final OutlineView outline;

  private final Binder binder = new Binder();

  public ExplanationPane() {
    Controls.load("explanation", this);
    outline = new OutlineView(cases, heightProperty());
  }

  public void bind(Workspace workspace, List<Node> extra) {
    binder.clear();
    Sentences sentences = new Sentences(workspace);
    fill(aside, extra);
    binder.follow(() -> showNotices(workspace.notices), workspace.notices);
    binder.follow(() -> showStep(workspace.view(), sentences), workspace.viewProperty());
    binder.follow(() -> showNotes(workspace), workspace.notes, workspace.viewProperty());
    binder.follow(() -> showLead(workspace.lead.get()), workspace.lead);
    binder.follow(() -> Controls.setState(this, "stale", workspace.stale.get()), workspace.stale);
    binder.follow(() -> outline.show(workspace), workspace.viewProperty());
    binder.follow(() -> showCard(workspace.card.get(), sentences), workspace.card);
    binder.follow(
        () -> divide(workspace.view()), workspace.viewProperty(), workspace.card, heightProperty());
  }

  private void showNotices(List<String> texts) {
    fill(notices, texts.stream().map(text -> Definitions.flow(text, "notice")).toList());
  }

  /** The author's notes introduce a picture, so they make way once the steps have begun. */
  private void showNotes(Workspace workspace) {
    String text = workspace.view().step() == 0 ? String.join(" ", workspace.notes) : "";
    fill(notes, text.isEmpty() ? List.of() : List.of(Definitions.flow(text, "graph-notes")));
  }

  private void showLead(Optional<Workspace.Lead> shown) {
    Controls.setShown(lead, shown.isPresent());
    fill(answer, shown.map(Workspace.Lead::headline).orElse(""));
    fill(summary, shown.map(Workspace.Lead::summary).orElse(""));
    shown.ifPresent(each -> answer.getStyleClass().setAll("label", "answer", each.verdict().id()));
  }

  private void showCard(Workspace.Card shown, Sentences sentences) {
    Stream<Node> lines = shown.lines().stream().map(sentences::line);
    fill(card, Stream.concat(lines, shown.tables().stream().map(sentences::table)).toList());
  }

  private void showStep(Workspace.View view, Sentences sentences) {
    Frame frame = view.frame();
    Unfolder unfolder = sentences.workspace().unfolder;
    story
        .getChildren()
        .setAll(Controls.named("sentence", sentences.flow(frame.text(), "headline")));
    if (unfolder.applies()) {
      story.getChildren().addAll(new Derivations(sentences, unfolder).nodes());
      sentences.workspace().services.workspaces().definition.set(unfolder.sources());
    } else {
      frame.details().forEach(line -> story.getChildren().add(sentences.line(line)));
    }
    frame.axioms().forEach(axiom -> story.getChildren().add(axiomBox(axiom)));
    if (unfolder.current() < 0) {
      upper.setVvalue(0);
    }
    Pseudocode pseudocode = view.story().script().code();
    List<Node> tables =
        frame.state().stream()
            .flatMap(table -> pseudocode.lines().isEmpty() ? Stream.of(table) : halves(table))
            .map(sentences::table)
            .toList();
    // Without pseudocode the lower part is closed.
    fill(state, pseudocode.lines().isEmpty() ? List.of() : tables);
    fill(stacks, pseudocode.lines().isEmpty() ? tables : List.of());
    showCode(pseudocode, pseudocode.currentLine(frame));
  }

  /** Evidence needs the room more than the code does. */
  private void divide(Workspace.View view) {
    Frame frame = view.frame();
    Pseudocode pseudocode = view.story().script().code();
    boolean evidence =
        !frame.axioms().isEmpty()
            || !card.getChildren().isEmpty()
            || !aside.getChildren().isEmpty()
            || frame.search().isPresent();
    boolean advises = view.isAtEnd() && !aside.getChildren().isEmpty();
    boolean coded = !pseudocode.lines().isEmpty() && !advises && getHeight() >= LOWEST_WITH_CODE;
    setDividerPositions(!coded ? 1 : evidence || notes.isVisible() ? 0.62 : USUAL_SHARE);
  }

  private static Node axiomBox(Axiom axiom) {
    Node formula = Definitions.flow(axiom.formula(), "formula");
    return Controls.styled(
        new VBox(formula, Definitions.flow(axiom.meaning(), "meaning")), "axiom");
  }

  private void showCode(Pseudocode pseudocode, int current) {
    code.getChildren().setAll(Definitions.flow(pseudocode.title(), "section-title"));
    Controls.setShown(code, !pseudocode.lines().isEmpty());
    for (int i = 0; i < pseudocode.lines().size(); i++) {
      String text = pseudocode.lines().get(i).text();
      Node line = Definitions.flow(text.strip(), "code-line");
      line.getStyleClass().add("depth-" + (text.length() - text.stripLeading().length()) / 2);
      if (i == current) {
        line.getStyleClass().add("current");
        line.setId("current-line");
      }
      code.getChildren().add(line);
    }
    // Scrolled in proportion, a short pane always has the current line in view.
    lower.setVvalue(
        state.getChildren().isEmpty() && current > 1
            ? current / (pseudocode.lines().size() - 1.0)
            : 0);
  }

  /**
   * A long table goes in two, side by side, since under the pseudocode there is room for few rows.
   */
  private static Stream<Table> halves(Table table) {
    int size = table.rows().size();
    if (size <= MOST_ROWS_WHOLE || table.header().size() > 3) {
      return Stream.of(table);
    }
    int half = (size + 1) / 2;
    return Stream.of(
        new Table(table.title(), table.header(), table.rows().subList(0, half)),
        new Table(" ", table.header(), table.rows().subList(half, size)));
  }
}
