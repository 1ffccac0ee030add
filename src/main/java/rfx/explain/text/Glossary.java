package rfx.explain.text;

import rfx.check.Definition;
import rfx.graph.Execution;
import rfx.graph.Relation;
import rfx.model.MemoryModel;

/** The terms of the field, for help and tooltips. */
public final class Glossary {
  private Glossary() {}

  public static String meaningOf(Relation relation) {
    return switch (relation) {
      case PO -> "Program order: the order of the events within a thread.";
      case RF -> "Reads-from: from a write to each read that returns its value.";
      case MO ->
          "Modification order: the order of the writes to one location. An overline marks an inferred edge.";
      case HB -> "Happens-before: every path of po and sw edges.";
      case SW ->
          "Synchronises-with: from a release to an acquire that reads from it, or from its release sequence.";
      case FR -> "From-read: from a read to each write that comes after its writer in mo.";
      case DATA -> "Data dependency: from a read to a write whose value is computed from it.";
      case ADDR ->
          "Address dependency: from a read to an access whose address is computed from it.";
      case CTRL -> "Control dependency: from a read to everything after a branch on its value.";
    };
  }

  /** A model's name spelt out, and what sets it apart. */
  public static String meaningOf(MemoryModel model) {
    String summary = Definition.of(model).summary();
    return summary.isEmpty() ? model.fullName() : model.fullName() + ". " + summary;
  }

  /** An event's label in words, as in "a release write of 1 to x". */
  public static String meaningOf(Execution graph, int event) {
    Wording words = new Wording(graph);
    if (graph.isInit(event)) {
      return words
          .say("The initial write of {1.location}, which comes before every event.", event)
          .text();
    }
    if (graph.role(event).namesTheEvent()) {
      return "";
    }
    String value = graph.value(event).isEmpty() ? "" : " of {1.value}";
    String what =
        switch (graph.op(event)) {
          case W -> "write" + value + " to {1.location}";
          case R -> "read" + value + " from {1.location}";
          case RMW -> "read-modify-write of {1.location}";
          case F -> "fence";
        };
    String mode = graph.mode(event).longName();
    String article = mode.startsWith("a") ? "An " : "A ";
    return words.say(article + mode + " " + what + ", in thread {1.thread}.", event).text();
  }
}
