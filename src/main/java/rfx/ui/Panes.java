package rfx.ui;

import java.util.ArrayList;
import java.util.List;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.SplitPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import org.controlsfx.control.SegmentedButton;
import org.jspecify.annotations.Nullable;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.core.Page;
import rfx.ui.core.Page.Area;
import rfx.ui.core.Page.Side;
import rfx.ui.core.Services;
import rfx.ui.core.Workspace;
import rfx.ui.parts.ExplanationPane;
import rfx.ui.parts.LegendBar;
import rfx.ui.parts.PanelsView;

/** The middle of the window: the left pane, the canvas and the explanation, for one page. */
final class Panes extends SplitPane {
  private static final double LARGEST_FIT = 1.45;
  private static final double GALLERY_WIDTH = 225;
  private static final double EXPLANATION_WIDTH = 305;
  private static final double NARROWEST_STACK = 300;

  /** With less than this left for the picture, the explanation goes under the left pane. */
  private static final double NARROWEST_CENTRE = 740;

  /** The most of the window's width that one column beside the picture takes. */
  private static final double LARGEST_SHARE = 0.4;

  /** The left pane's share of a column that it has in common with the explanation. */
  private static final double UPPER_SHARE = 0.45;

  private static final double UPPER_SHARE_IF_REFUSED = 0.86;

  @FXML private SplitPane column;
  @FXML private Region left;
  @FXML private Pane leftContent;
  @FXML private ToggleButton samplesTab;
  @FXML private ToggleButton textTab;
  @FXML private Region centre;
  @FXML private Pane tools;
  @FXML private Label title;
  @FXML private Pane header;
  @FXML private Pane controls;
  @FXML private ToggleButton tableTab;
  @FXML private SegmentedButton sideSwitch;
  @FXML private Pane stack;
  @FXML private Pane overlay;
  @FXML private Pane footer;
  @FXML private Pane legend;

  final PanelsView panels = new PanelsView(LARGEST_FIT);

  private final Gallery gallery;
  private final LegendBar legendBar;
  private final ExplanationPane explanation = new ExplanationPane();
  private final Binder binder = new Binder();

  private @Nullable Page page;
  private boolean refused;
  private boolean explains = true;

  /** The same for the pages that explain themselves, which start without the pane. */
  private boolean explainsTwice;

  Panes(Services services, Gallery gallery, Menu relations) {
    this.gallery = gallery;
    Controls.load("panes", this);
    stack.getChildren().add(0, panels);
    legendBar = new LegendBar(services.legend(), relations, panels.first());
    legend.getChildren().add(legendBar);

    // Such a button is about to go, and its focus would fall to the source, which keeps the keys.
    explanation.addEventFilter(ActionEvent.ACTION, event -> panels.first().requestFocus());
    Controls.wired(samplesTab, () -> show(Side.SAMPLES));
    Controls.wired(textTab, () -> show(Side.TEXT));
    Controls.wired(tableTab, () -> show(Side.TABLE));
    // The split pane moves its dividers as it is resized, so they are set after that.
    widthProperty().addListener((property, old, now) -> Platform.runLater(this::arrange));
  }

  void bind(Page other) {
    binder.clear();
    page = other;
    Workspace workspace = other.workspace();
    tools.getChildren().setAll(other.at(Area.TOOLS));
    controls.getChildren().setAll(other.at(Area.CONTROLS));
    overlay.getChildren().setAll(other.at(Area.OVERLAY));
    footer.getChildren().setAll(other.at(Area.FOOTER));
    sideSwitch.getButtons().setAll(samplesTab, textTab);
    other.at(Area.TABLE).forEach(table -> sideSwitch.getButtons().add(tableTab));
    textTab.setText(other.textLabel);
    legend.setVisible(other.followsLegend());
    for (String button : List.of("#zoom-out", "#zoom-in", "#fit")) {
      centre.lookup(button).setVisible(other.showsStory());
    }
    panels.bind(workspace, other::gestures);
    legendBar.bind(workspace);
    explanation.bind(workspace, other.at(Area.ASIDE));
    binder.follow(() -> showHeading(workspace.heading.get()), workspace.heading);
    binder.follow(() -> fillSide(other), other.side);
    binder.follow(this::noteRefusal, workspace.refused);
  }

  private void showHeading(String text) {
    title.setText(text);
    Controls.setShown(header, !text.isEmpty() || !controls.getChildren().isEmpty());
  }

  Side side() {
    return page == null ? Side.SAMPLES : page.side.get();
  }

  private void show(Side side) {
    if (page != null) {
      page.side.set(side);
    }
  }

  private void fillSide(Page shown) {
    Side side = shown.side.get();
    samplesTab.setSelected(side == Side.SAMPLES);
    textTab.setSelected(side == Side.TEXT);
    tableTab.setSelected(side == Side.TABLE);
    List<Node> content =
        side == Side.SAMPLES
            ? List.of(gallery)
            : shown.at(side == Side.TABLE ? Area.TABLE : Area.EDITOR);
    if (content.isEmpty()) {
      leftContent
          .getChildren()
          .setAll(Controls.label("This page has no text to edit.", "placeholder"));
    } else if (!leftContent.getChildren().equals(content)) {
      leftContent.getChildren().setAll(content);
    }
    arrange();
  }

  void searchSamples() {
    show(Side.SAMPLES);
    gallery.focusSearch();
  }

  void focus(Side side) {
    show(side);
    Node editor = left.lookup("#editor");
    if (editor == null) {
      gallery.focus();
    } else {
      editor.requestFocus();
    }
  }

  void toggleSide() {
    show(side() == Side.HIDDEN ? Side.SAMPLES : Side.HIDDEN);
  }

  void toggleExplanation() {
    if (hasOwnExplanation()) {
      explainsTwice = !explainsTwice;
    } else {
      explains = !explains;
    }
    arrange();
  }

  private boolean hasOwnExplanation() {
    return page != null && !page.at(Area.FOOTER).isEmpty();
  }

  /** The column's divider stays where the user has put it, unless this changes. */
  private void noteRefusal() {
    if (page != null && page.workspace().refused.get() != refused) {
      refused = !refused;
      divideColumn();
    }
  }

  private void divideColumn() {
    column.setDividerPositions(refused ? UPPER_SHARE_IF_REFUSED : UPPER_SHARE);
  }

  private void arrange() {
    List<Node> items = new ArrayList<>(List.of(centre));
    List<Double> dividers = new ArrayList<>();
    double width = Math.max(1, getWidth());
    double leftWidth =
        side() == Side.SAMPLES || page == null
            ? GALLERY_WIDTH
            : Math.min(page.textWidth, LARGEST_SHARE * width);
    double explanationWidth = Math.max(EXPLANATION_WIDTH, 0.22 * width);
    boolean explained = hasOwnExplanation() ? explainsTwice : explains;
    boolean stacked =
        explained
            && side() != Side.HIDDEN
            && width > 1
            && width - leftWidth - explanationWidth < NARROWEST_CENTRE;
    if (side() != Side.HIDDEN) {
      items.add(0, stacked ? column : left);
      dividers.add((stacked ? Math.max(NARROWEST_STACK, leftWidth) : leftWidth) / width);
    }
    if (explained && !stacked) {
      items.add(explanation);
      dividers.add(1 - explanationWidth / width);
    }
    if (!getItems().equals(items)) {
      column.getItems().clear();
      getItems().setAll(items);
      if (stacked) {
        column.getItems().setAll(left, explanation);
        applyCss(); // Puts the panes in the scene, so that they can take the focus.
        Platform.runLater(this::divideColumn);
      }
    }
    setDividerPositions(dividers.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** The part whose buttons name commands. */
  Node controls() {
    return centre;
  }
}
