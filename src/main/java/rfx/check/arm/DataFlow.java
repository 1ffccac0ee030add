package rfx.check.arm;

import static rfx.graph.Execution.NONE;

import java.util.List;
import rfx.check.processor.Part;
import rfx.check.processor.ProcessorGraph;
import rfx.graph.Execution;
import rfx.graph.Groups;
import rfx.graph.Link;
import rfx.graph.Op;
import rfx.graph.Relation;
import rfx.graph.Role;

/** The order that ARMv8 keeps because an event needs a value that another has read. */
final class DataFlow {
  private final Execution execution;
  private final ProcessorGraph graph;
  private final Groups readers;
  private final Groups dependenciesInto;

  DataFlow(Execution execution, ProcessorGraph graph) {
    this.execution = execution;
    this.graph = graph;
    readers = execution.readers();
    List<Link> dependencies = execution.dependencies();
    dependenciesInto =
        new Groups(dependencies.size(), execution.size(), i -> dependencies.get(i).to());
  }

  void addInto(int event) {
    for (int i = dependenciesInto.start(event); i < dependenciesInto.end(event); i++) {
      add(execution.dependencies().get(dependenciesInto.at(i)));
    }
    int writer = execution.writerOf(event);
    if (writer != NONE
        && execution.op(writer) == Op.RMW
        && execution.isPoBefore(writer, event)
        && (execution.mode(event).acquires() || computesFromItsRead(writer))) {
      graph.orderReads(writer, event, ArmRule.FORWARDED_RMW, writer);
    }
  }

  /** A swap's or a CAS's new value is known before it reads, and can be passed on early. */
  private boolean computesFromItsRead(int rmw) {
    return execution.role(rmw) == Role.PLAIN || execution.role(rmw) == Role.FETCH_ADD;
  }

  private void add(Link dependency) {
    int read = dependency.from();
    int target = dependency.to();
    Op op = execution.op(target);
    if (dependency.relation() == Relation.CTRL) {
      graph.controls(read);
      return;
    }
    if (dependency.relation() == Relation.ADDR && op != Op.F) {
      graph.order(Part.READ, read, Part.start(op), target, Relation.ADDR);
      graph.precedesLaterWrites(read, ArmRule.ADDRESS_FIRST);
    } else if (op.writes()) {
      graph.order(Part.READ, read, Part.WRITE, target, Relation.DATA);
    }
    for (int i = readers.start(target); i < readers.end(target); i++) {
      if (execution.isPoBefore(target, readers.at(i))) {
        graph.orderReads(read, readers.at(i), ArmRule.FORWARDED, target);
      }
    }
  }
}
