package rfx.ui;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import javafx.fxml.FXML;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import rfx.ui.Samples.Sample;
import rfx.ui.core.Controls;

/**
 * The samples under their headings, with a search. The arrow keys show each in turn and leave the
 * gallery in place; a click or Enter opens one with its own left pane.
 */
final class Gallery extends VBox {
  /** Shows a sample. */
  interface Opening {
    void open(Sample sample, boolean browsing);
  }

  /** A heading, or a sample with the lower-case text that a search looks through. */
  private record Entry(String text, @Nullable Sample sample, String words) {}

  @FXML private ListView<Entry> list;
  @FXML private TextField search;

  private final List<Entry> samples =
      Samples.all().stream().map(each -> new Entry(each.title(), each, wordsOf(each))).toList();
  private final Opening opening;
  private final Function<Sample, String> badges;
  private Optional<Sample> marked = Optional.empty();

  /** A badge, such as a lesson's progress, stands after its sample's title. */
  Gallery(Opening opening, Function<Sample, String> badges) {
    this.opening = opening;
    this.badges = badges;
    Controls.load("gallery", this);
    list.setCellFactory(owner -> new EntryCell());
    list.addEventFilter(KeyEvent.KEY_PRESSED, this::pressed);
    search.addEventFilter(KeyEvent.KEY_PRESSED, this::pressedInSearch);
    search.textProperty().subscribe(text -> fill());
  }

  private static String wordsOf(Sample sample) {
    return String.join(" ", sample.heading(), sample.path(), sample.text())
        .toLowerCase(Locale.ROOT);
  }

  void focus() {
    list.requestFocus();
  }

  void focusSearch() {
    search.requestFocus();
    search.selectAll();
  }

  /** Shows the badges as they are now. */
  void refresh() {
    list.refresh();
  }

  /** Marks the sample on show, or none. */
  void mark(Optional<Sample> sample) {
    marked = sample;
    list.getItems().stream()
        .filter(entry -> entry.sample() != null && sample.equals(Optional.of(entry.sample())))
        .findFirst()
        .ifPresentOrElse(
            list.getSelectionModel()::select, list.getSelectionModel()::clearSelection);
  }

  private void fill() {
    List<String> wanted = List.of(search.getText().toLowerCase(Locale.ROOT).strip().split("\\s+"));
    Comparator<Entry> titlesFirst =
        Comparator.comparing(entry -> !holdsAll(entry.text().toLowerCase(Locale.ROOT), wanted));
    List<Entry> entries = new ArrayList<>();
    String heading = "";
    for (Entry entry : samples.stream().sorted(titlesFirst).toList()) {
      if (holdsAll(entry.words(), wanted)) {
        String own = requireNonNull(entry.sample()).heading();
        if (!own.equals(heading)) {
          heading = own;
          entries.add(new Entry(heading, null, ""));
        }
        entries.add(entry);
      }
    }
    list.getItems().setAll(entries);
    list.scrollTo(0);
    mark(marked);
  }

  private static boolean holdsAll(String text, List<String> words) {
    return words.stream().allMatch(text::contains);
  }

  private void pressedInSearch(KeyEvent key) {
    if (key.getCode() == KeyCode.DOWN || key.getCode() == KeyCode.ENTER) {
      key.consume();
      focus();
      browse(-1, 1);
    } else if (key.getCode() == KeyCode.ESCAPE) {
      key.consume();
      search.clear();
      focus();
    }
  }

  private void pressed(KeyEvent key) {
    int at = list.getSelectionModel().getSelectedIndex();
    switch (key.getCode()) {
      case UP -> browse(at, -1);
      case DOWN -> browse(at, 1);
      case ENTER -> open(list.getSelectionModel().getSelectedItem(), false);
      default -> {
        return;
      }
    }
    key.consume();
  }

  /** Shows the next sample in a direction, past any heading. */
  private void browse(int from, int direction) {
    for (int i = from + direction; i >= 0 && i < list.getItems().size(); i += direction) {
      if (list.getItems().get(i).sample() != null) {
        open(list.getItems().get(i), true);
        if (list.lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
          flow.scrollTo(direction < 0 ? i - 1 : i); // Upwards, a heading comes into view too.
        }
        return;
      }
    }
  }

  private void open(@Nullable Entry entry, boolean browsing) {
    if (entry != null && entry.sample() != null) {
      opening.open(entry.sample(), browsing);
    }
  }

  private final class EntryCell extends ListCell<Entry> {
    private final Label badge = Controls.styled(new Label(), "badge");

    EntryCell() {
      setWrapText(true);

      setPrefWidth(0); // Wrap to the list's width instead of widening it.
      setOnMouseClicked(event -> open(getItem(), false));
    }

    @Override
    protected void updateItem(@Nullable Entry entry, boolean empty) {
      super.updateItem(entry, empty);
      setText(entry == null ? null : entry.text());
      badge.setText(entry == null || entry.sample() == null ? "" : badges.apply(entry.sample()));
      setGraphic(badge.getText().isEmpty() ? null : badge);
      Controls.setState(this, "heading", entry != null && entry.sample() == null);
    }
  }
}
