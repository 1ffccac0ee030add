package rfx.ui;

import java.util.function.Consumer;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import org.jspecify.annotations.Nullable;
import rfx.ui.Samples.Sample;

/** The list of samples under their headings. A click or Enter opens one. */
final class Gallery {
  private record Entry(String text, @Nullable Sample sample) {}

  private final ListView<Entry> list = new ListView<>();

  Gallery(Consumer<Sample> open) {
    list.setId("gallery");
    String heading = "";
    for (Sample sample : Samples.all()) {
      if (!sample.heading().equals(heading)) {
        heading = sample.heading();
        list.getItems().add(new Entry(heading, null));
      }
      list.getItems().add(new Entry(sample.title(), sample));
    }
    Consumer<@Nullable Entry> openEntry =
        entry -> {
          if (entry != null && entry.sample() != null) {
            open.accept(entry.sample());
          }
        };
    list.setCellFactory(owner -> new EntryCell(openEntry));
    list.setOnKeyPressed(
        key -> {
          if (key.getCode() == KeyCode.ENTER) {
            openEntry.accept(list.getSelectionModel().getSelectedItem());
          }
        });
  }

  /** Marks the sample with a tab's name, or none. */
  void mark(String fileName) {
    list.getItems().stream()
        .filter(entry -> entry.sample() != null && entry.sample().fileName().equals(fileName))
        .findFirst()
        .ifPresentOrElse(
            list.getSelectionModel()::select, list.getSelectionModel()::clearSelection);
  }

  ListView<?> node() {
    return list;
  }

  private static final class EntryCell extends ListCell<Entry> {
    EntryCell(Consumer<@Nullable Entry> open) {
      setWrapText(true);
      setPrefWidth(0); // Wrap to the list's width instead of widening it.
      setOnMouseClicked(event -> open.accept(getItem()));
    }

    @Override
    protected void updateItem(@Nullable Entry entry, boolean empty) {
      super.updateItem(entry, empty);
      setText(entry == null ? null : entry.text());
      getStyleClass().remove("heading");
      if (entry != null && entry.sample() == null) {
        getStyleClass().add("heading");
      }
    }
  }
}
