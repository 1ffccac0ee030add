package rfx.explain.program;

import java.util.ArrayList;
import java.util.List;
import rfx.explain.outline.Scene;
import rfx.explain.text.Marks;
import rfx.explain.text.SiteNames;
import rfx.explain.text.Wording;
import rfx.graph.Execution;
import rfx.graph.Op;
import rfx.graph.Role;

/** A scene's events as plain text, thread by thread. */
record EventListing(Scene scene) {
  private static final int MOST_EVENTS = 60;

  /** What a library does inside a call explains nothing, so the call stands for it. */
  List<String> lines(Marks marks) {
    Execution execution = scene.execution();
    Wording words = scene.words();
    List<String> places = scene.spans().stream().map(SiteNames::brief).toList();
    int placeWidth = "line 100".length();
    int width = 0;
    for (int event = 0; event < execution.size(); event++) {
      width = Math.max(width, words.thread(event).length());
      placeWidth = Math.max(placeWidth, places.get(event).length());
    }
    int share =
        execution.size() > MOST_EVENTS
            ? Math.max(4, MOST_EVENTS / execution.threadCount())
            : MOST_EVENTS;
    List<String> listed = new ArrayList<>();
    for (int event = 0; event < execution.size(); event++) {
      int skipped = execution.threadSize(execution.threadOf(event)) - share;
      int index = execution.indexInThread(event);
      boolean marked = marks.events().contains(event);
      String tag = marks.tags().get(event);
      String head =
          (marked ? "  > " : "    ") + padded(index == 0 ? words.thread(event) : "", width);
      boolean sameCall =
          index > 0
              && words.isInside(event)
              && words.isInside(event - 1)
              && scene.spans().get(event).equals(scene.spans().get(event - 1));
      if (marked || (index >= skipped && (!sameCall || tag != null))) {
        listed.add(head + "  " + padded(places.get(event), placeWidth) + " " + describe(event));
        if (tag != null) {
          listed.add(" ".repeat(head.length() + placeWidth + 3) + tag);
        }
      } else if (index == 0) {
        listed.add(head + "  … " + Wording.count(skipped, "earlier event"));
      }
    }
    return listed;
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(width - text.length());
  }

  private String describe(int event) {
    Execution execution = scene.execution();
    if (scene.words().isInside(event)) {
      return Phrases.quoted(scene.spans().get(event))
          .map(call -> "calls " + call)
          .orElse("is in a library");
    }
    if (!execution.instruction(event).isEmpty()) {
      return execution.instruction(event) + effect(event);
    }
    String location = scene.words().location(event);
    return switch (execution.role(event)) {
      case SPAWN -> "starts a thread";
      case START -> "starts";
      case END -> "ends";
      case JOIN -> "joins a thread";
      case LOCK -> "locks " + location;
      case UNLOCK -> "unlocks " + location;
      case FREE -> "frees " + location.replaceFirst("[.\\[].*", "");
      default ->
          execution.op(event) == Op.F ? execution.mode(event).longName() + " fence" : access(event);
    };
  }

  /** What an instruction of a kernel or assembly test does to memory. */
  private String effect(int event) {
    Execution execution = scene.execution();
    int writer = execution.writerOf(event);
    String source =
        writer != Execution.NONE && execution.isInit(writer)
            ? "the initial value"
            : "from {2.thread}";
    String pattern =
        switch (execution.op(event)) {
          case F -> "";
          case R -> "  reads {1.location} = {2.value}, " + source;
          case W -> "  writes {1.location} = {1.value}";
          case RMW ->
              "  reads {1.location} = {2.value}, "
                  + source
                  + ", and writes {1.location} = {1.value}";
        };
    return scene.words().say(pattern, event, writer).text();
  }

  private String access(int event) {
    Execution execution = scene.execution();
    int writer = execution.writerOf(event);
    boolean initial = writer != Execution.NONE && execution.isInit(writer);
    String source = initial ? ", the initial value" : ", from {2}";
    String cell =
        "{1.location}" + (execution.value(event).matches("\\??") ? "" : " = {1.value}") + " ({3})";
    boolean updates =
        scene
            .run()
            .filter(run -> run.events().get(scene.origins().get(event)).updates())
            .isPresent();
    String pattern;
    if (execution.op(event) == Op.RMW) {
      pattern = "updates {1.location} ({3}) to {1.value}; it was {2.value}" + source;
    } else if (execution.op(event) == Op.W) {
      pattern = updates ? "updates {1.location} ({3}) to {1.value}" : "writes " + cell;
    } else if (initial && execution.value(writer).equals("?")) {
      pattern =
          (updates ? "tries to update {1.location}" : "reads {1.location} ({3})")
              + ", which is uninitialised";
    } else {
      pattern =
          (execution.role(event) == Role.FAILED_EXCHANGE
                  ? "fails to exchange, and reads "
                  : "reads ")
              + cell
              + source;
    }
    return scene.words().say(pattern, event, writer, execution.mode(event).longName()).text();
  }
}
