package rfx.ui.lesson;

import java.util.List;
import java.util.Optional;
import rfx.figure.Pen;
import rfx.figure.Rect;
import rfx.figure.Route;
import rfx.figure.Shape;
import rfx.figure.Tone;
import rfx.graph.Link;
import rfx.graph.Relation;
import rfx.lesson.Draw;
import rfx.lesson.GadgetExhibit;
import rfx.lesson.Pick;
import rfx.ui.canvas.Pointer;

/** The mouse on a lesson's picture: a click picks a write, and a drag draws the edge. */
final class LessonGestures extends MachineGestures {
  private final Quiz quiz;

  LessonGestures(LessonWorkspace workspace, int panel) {
    super(workspace, panel);
    quiz = workspace.quiz;
  }

  /** A gadget's input and a search's graph have nodes that are no events. */
  @Override
  boolean isOnEvents() {
    return quiz.step().exhibit() instanceof GadgetExhibit ? panel == 1 : super.isOnEvents();
  }

  @Override
  public void click(Pointer pointer) {
    super.click(pointer);
    quiz.question(Pick.class).filter(pick -> isOnEvents()).stream()
        .flatMap(pick -> pick.options().stream())
        .filter(option -> pointer.node().equals(Optional.of(option.write())))
        .forEach(quiz::touch);
  }

  @Override
  public Optional<Drag> drag(Pointer start) {
    Optional<Shape.Label> from = start.figure().nodeAt(start.at()).filter(any -> isOnEvents());
    return quiz.question(Draw.class)
        .flatMap(draw -> from.map(each -> new EdgeDrag(quiz, draw, each)));
  }

  private record EdgeDrag(Quiz quiz, Draw draw, Shape.Label from) implements Drag {
    @Override
    public List<Shape> follow(Pointer pointer) {
      Rect to =
          pointer
              .figure()
              .nodeAt(pointer.at())
              .map(label -> label.bounds().grown(4))
              .orElse(Rect.around(pointer.at(), 1, 1));
      Route route = Route.between(from.bounds().grown(4), to, 0, 0);
      return to.contains(from.centre())
          ? List.of()
          : List.of(new Shape.Arrow(route, Pen.of(draw.relation()), Tone.LIT, true));
    }

    @Override
    public void drop(Pointer pointer) {
      Optional<Link> link = pointer.node().map(to -> new Link(draw.relation(), from.subject(), to));
      if (link.filter(draw.choices()::contains).isPresent()) {
        quiz.submit(draw.nameOf(link.get()));
      } else if (draw.relation() == Relation.MO) {
        quiz.remind(
            "An mo edge leads from a write to another write of the same location"
                + (draw.forced() ? ", and here of another thread." : "."));
      } else {
        quiz.remind("An rf edge leads from a write to the read that has no writer yet.");
      }
    }
  }
}
