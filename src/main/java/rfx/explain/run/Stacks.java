package rfx.explain.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import rfx.explain.outline.Scene;
import rfx.explain.text.Sentence;
import rfx.explain.text.Table;
import rfx.explore.Run;
import rfx.program.CallSite;
import rfx.program.run.Action;

/** A thread's call stack as a table: a row for each call, with its arguments and locals. */
public final class Stacks {
  private static final int MOST_MEMBERS = 8;
  private static final int MOST_CALLS = 8;

  private Stacks() {}

  /** The stack of an event's thread just before it, if the scene is from a run. */
  public static List<Table> before(Scene scene, int event) {
    return scene.run().stream()
        .filter(run -> event < scene.origins().size())
        .flatMap(run -> before(run, scene.origins().get(event)).stream())
        .toList();
  }

  static List<Table> before(Run run, int event) {
    Run.Event origin = run.events().get(event);
    return of(run, run.execution().threadOf(event), origin.stack(), origin.locals());
  }

  /** Empty for a thread that has returned. */
  static List<Table> atEnd(Run run, int thread) {
    Run.Ending ending = run.endings().get(thread);
    return ending.next() instanceof Action.End
        ? List.of()
        : of(run, thread, ending.stack(), ending.locals());
  }

  private static List<Table> of(Run run, int thread, List<CallSite> stack, List<Run.Local> locals) {
    List<List<Sentence>> rows = new ArrayList<>();
    for (CallSite call : stack.subList(0, Math.min(MOST_CALLS, stack.size()))) {
      int depth = rows.size();
      String values = listed(locals.stream().filter(local -> local.call() == depth).toList());
      rows.add(
          List.of(Sentence.of(call.function() + ", " + call.place().where()), Sentence.of(values)));
    }
    return rows.isEmpty()
        ? List.of()
        : List.of(new Table(run.execution().threadName(thread), List.of("", ""), rows));
  }

  /** The members of a structure, or the elements of an array, stay together. */
  private static String listed(List<Run.Local> locals) {
    Map<String, List<Run.Local>> variables = new LinkedHashMap<>();
    for (Run.Local local : locals) {
      String variable = local.name().split("[.\\[]", 2)[0];
      variables.computeIfAbsent(variable, key -> new ArrayList<>()).add(local);
    }
    return variables.entrySet().stream()
        .map(each -> each.getKey() + " = " + valueOf(each.getKey(), each.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static String valueOf(String variable, List<Run.Local> members) {
    if (members.size() == 1 && members.get(0).name().equals(variable)) {
      return members.get(0).value();
    }
    StringJoiner text = new StringJoiner(", ", "{", members.size() > MOST_MEMBERS ? ", …}" : "}");
    for (Run.Local member : members.subList(0, Math.min(MOST_MEMBERS, members.size()))) {
      String name = member.name().substring(variable.length()).replaceFirst("^\\.", "");
      text.add(name + ": " + member.value());
    }
    return text.toString();
  }
}
