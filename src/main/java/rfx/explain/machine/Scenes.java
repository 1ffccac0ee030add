package rfx.explain.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rfx.explain.outline.Scene;
import rfx.explain.outline.Step;
import rfx.explain.text.Line;
import rfx.explain.text.Marks;
import rfx.explain.text.Sentence;
import rfx.explore.Run;
import rfx.graph.Execution;
import rfx.graph.Link;
import rfx.graph.Machine;
import rfx.program.Program;
import rfx.program.Span;
import rfx.reason.Slice;
import rfx.reason.machine.Judged;

/** The pictures of candidates, and the steps that show them. */
final class Scenes {
  private Scenes() {}

  /** One that is {@code real} can be stepped through, and is listed in text. */
  static Scene of(Program program, Judged judged, boolean real) {
    Run run = Run.of(program, judged.candidate());
    return Scene.of(program.name(), Slice.of(run), real ? Optional.of(run) : Optional.empty());
  }

  /** A step that lights the edges of its lines, and the events that its sentence names. */
  static Step step(String title, Scene scene, Sentence text, List<Line> lines) {
    List<Integer> named = new ArrayList<>(text.events());
    lines.forEach(line -> named.addAll(line.sentence().events()));
    Marks marks = Marks.NONE.withEvents(named);
    List<Link> links = Links.innermost(lines);
    return scene
        .picture(title, text, links.isEmpty() ? marks : marks.lighting(links))
        .withDetails(lines.stream().map(line -> shortened(scene.execution(), line)).toList());
  }

  /** A line in which only the first of several events of one thread is named with the thread. */
  private static Line shortened(Execution graph, Line line) {
    List<Sentence.Part> parts = new ArrayList<>();
    int thread = Execution.NONE;
    for (Sentence.Part part : line.sentence().parts()) {
      if (part instanceof Sentence.EventName name && !graph.isInit(name.event())) {
        boolean same = thread == graph.threadOf(name.event());
        thread = graph.threadOf(name.event());
        String brief = name.text().replace(graph.threadName(thread) + "'s ", "");
        parts.add(same ? new Sentence.EventName(brief, name.event()) : part);
      } else {
        parts.add(part);
      }
    }
    return new Line(new Sentence(parts), line.depth(), line.links(), line.sources());
  }

  /** An event's whole instruction, with its line. */
  static Sentence instruction(Scene scene, int event) {
    String name = scene.execution().instruction(event);
    return Sentence.naming(event, "the " + name + " on line " + scene.spans().get(event).line());
  }

  /** As in "P0's DMB SY (line 9)". */
  static String place(Program program, Span code) {
    String text = code.text().lines().findFirst().orElse("").strip().replaceAll("\\s+", " ");
    String thread = program.threads().get(program.threadAt(code)).name();
    return thread + "'s " + text + " (line " + code.line() + ")";
  }

  /** Whether it is an access that the kernel's model does not count as marked. */
  static boolean isPlain(Execution graph, int event) {
    return graph.machine() == Machine.KERNEL && graph.tags(event).isEmpty();
  }
}
