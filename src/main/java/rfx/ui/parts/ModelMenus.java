package rfx.ui.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import org.jspecify.annotations.Nullable;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.ui.core.Controls;
import rfx.ui.core.Verdicts;
import rfx.ui.core.Workspace;

/** The menus that pick the model to explain, and the models that the strip shows. */
public final class ModelMenus {
  private static final int NUMBERED = 9;

  private ModelMenus() {}

  /** An item that picks each model, and a submenu of the {@link #choices}. */
  public static List<MenuItem> picks(Workspace workspace) {
    List<MenuItem> items =
        grouped(
            workspace.verdicts,
            model -> {
              MenuItem item = Controls.item(textOf(model), () -> workspace.model.set(model));
              item.setAccelerator(shortcutOf(model));
              return item;
            });
    Menu shown = new Menu("Show in the strip");
    shown.getItems().setAll(choices(workspace.verdicts));
    items.add(shown);
    return items;
  }

  /** An item that shows or hides each model. */
  static List<MenuItem> choices(Verdicts verdicts) {
    List<MenuItem> items =
        grouped(
            verdicts,
            model -> {
              boolean shown = verdicts.models.contains(model);
              MenuItem item = Controls.item(textOf(model), shown, () -> verdicts.toggle(model));
              item.setId("show-" + model.id());
              return item;
            });
    MenuItem usual = Controls.item("Those that suit the document", verdicts::showUsualModels);
    usual.setId("show-usual");
    items.add(usual);
    return items;
  }

  /** A separator ends each family. */
  private static List<MenuItem> grouped(Verdicts verdicts, Function<MemoryModel, MenuItem> itemOf) {
    List<MenuItem> items = new ArrayList<>();
    List<MemoryModel> models = verdicts.offered();
    for (int i = 0; i < models.size(); i++) {
      items.add(itemOf.apply(models.get(i)));
      if (i + 1 == models.size() || models.get(i + 1).family() != models.get(i).family()) {
        items.add(new SeparatorMenuItem());
      }
    }
    return items;
  }

  private static String textOf(MemoryModel model) {
    return model.fullName().equals(model.label())
        ? model.label()
        : model.label() + ": " + model.fullName();
  }

  /**
   * Digits in the order of the models. 0 fits the picture, so the tenth starts again with Shift.
   */
  private static @Nullable KeyCombination shortcutOf(MemoryModel model) {
    int index = List.<MemoryModel>of(Model.values()).indexOf(model);
    return index < 0 || index >= 2 * NUMBERED
        ? null
        : KeyCombination.valueOf(
            (index < NUMBERED ? "Shortcut+" : "Shortcut+Shift+") + (index % NUMBERED + 1));
  }
}
