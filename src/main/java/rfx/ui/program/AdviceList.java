package rfx.ui.program;

import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import rfx.explain.program.Advice;
import rfx.program.Span;
import rfx.ui.core.Binder;
import rfx.ui.core.Controls;
import rfx.ui.doc.TextDocument;
import rfx.ui.parts.Sentences;

/** The fixes of an answer, or what it rests on. A click makes the change in the source. */
final class AdviceList extends VBox {
  private final ProgramWorkspace workspace;
  private final SourcePane source;
  private final Runnable onChange;

  AdviceList(ProgramWorkspace workspace, SourcePane source, Runnable onChange) {
    this.workspace = workspace;
    this.source = source;
    this.onChange = onChange;
    getStyleClass().add("advice");
    new Binder()
        .follow(this::show, workspace.inquiry.advice, workspace.inquiry.lens, workspace.stale);
  }

  /** None if the text has changed since it was worked out. */
  private List<Advice> advice() {
    boolean applies =
        workspace.current().isPresent() && workspace.inquiry.lens.get() == Inquiry.Lens.WHY;
    return applies ? workspace.inquiry.advice.get() : List.of();
  }

  private void show() {
    getChildren().clear();
    source.mark(restedOn());
    int count = 0;
    for (Advice part : advice()) {
      getChildren().add(Controls.label(part.heading(), "section-title"));
      for (Advice.Offer offer : part.offers()) {
        getChildren().add(Controls.named("offer-" + count++, buttonOf(offer, part.mends())));
      }
    }
  }

  /** The orders that a safe answer rests on, which stay marked. */
  private List<Span> restedOn() {
    return advice().stream()
        .limit(1)
        .filter(each -> !each.mends())
        .flatMap(each -> each.offers().stream())
        .flatMap(offer -> offer.spans().stream())
        .toList();
  }

  private Button buttonOf(Advice.Offer offer, boolean mends) {
    String text = Sentences.typeset(offer.text());
    Button button = Controls.button(text, () -> apply(offer), "offer", mends ? "mends" : "breaks");
    button.setMinHeight(Button.USE_PREF_SIZE);
    button.setGraphic(new FontIcon(mends ? Feather.TOOL : Feather.SCISSORS));
    button
        .hoverProperty()
        .subscribe(
            (old, over) -> source.mark(over && !advice().isEmpty() ? offer.spans() : restedOn()));
    return button;
  }

  private void apply(Advice.Offer offer) {
    Project project = workspace.project;
    List<TextDocument> changed = advice().isEmpty() ? List.of() : project.rewrite(offer.files());
    if (changed.isEmpty()) {
      workspace.services.say("The text has changed since this advice was worked out.");
      return;
    }
    source.reveal(offer.spans(), true);
    onChange.run();
    String files = String.join(" and ", changed.stream().map(project::labelOf).toList());
    String done =
        project.documents.size() == 1
            ? "The program was changed."
            : "Changed " + files + ", and not saved yet.";
    workspace.services.say(done + " Undo takes that back.");
  }
}
