package rfx.program.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import rfx.program.CallSite;
import rfx.program.Function;
import rfx.program.Scalar;
import rfx.program.Type;

/**
 * A thread as a debugger would show it, just before an action.
 *
 * @param gaps the knobs of those passed since the last event, under {@link Rules#detailed} rules
 * @param locals the variables of the user's functions that have a value
 * @param stack the user's calls that are under way, the innermost first
 */
public record Moment(Action action, List<Integer> gaps, List<Local> locals, List<CallSite> stack) {
  private static final int MOST_LOCALS = 40;
  private static final int MOST_CALLS = 40;

  /** A named scalar of one of the calls in the stack. */
  public record Local(int call, String name, long value, Scalar type) {}

  /** With nothing known of the thread. */
  public static Moment of(Action action) {
    return new Moment(action, List.of(), List.of(), List.of());
  }

  public static Moment of(ThreadState thread) {
    List<Local> locals = new ArrayList<>();
    List<CallSite> stack = new ArrayList<>();
    Set<Routine> met = new HashSet<>();
    for (Frame each = thread.frame; each != null && stack.size() < MOST_CALLS; each = each.caller) {
      if (each.isHidden()) {
        continue;
      }
      int call = stack.size();
      // Objects in memory know their function but not their call, so only the innermost has them.
      List<OwnMemory.Held> objects = met.add(each.routine) ? thread.memory.objects() : List.of();
      locals.addAll(localsOf(each, call, objects));
      // The code that starts a program bears the name of the function that it calls.
      String name = each.routine.function.name();
      if (each.caller != null || call == 0 || !stack.get(call - 1).function().equals(name)) {
        stack.add(new CallSite(name, each.span()));
      }
    }
    return new Moment(thread.next(), History.Chain.inOrder(thread.history.gaps), locals, stack);
  }

  private static List<Local> localsOf(Frame frame, int call, List<OwnMemory.Held> objects) {
    Map<String, Local> locals = new LinkedHashMap<>();
    for (Function.Variable each : frame.routine.function.variables()) {
      if (frame.taints[each.register()] != Taint.UNDEFINED) {
        locals.put(
            each.name(), new Local(call, each.name(), frame.values[each.register()], each.type()));
      }
    }
    for (OwnMemory.Held held : objects) {
      Block block = held.block;
      if (block.kind() != Block.Kind.STACK
          || block.shared()
          || block.name().isEmpty()
          || Arrays.stream(frame.routine.code).noneMatch(each -> each == block.site())) {
        continue;
      }
      for (Type.Part part : block.type().parts().limit(MOST_LOCALS).toList()) {
        int size = part.type().size();
        if (block.holds(part.offset(), size)
            && held.taint(part.offset(), size) != Taint.UNDEFINED) {
          String name = block.name() + part.path();
          long value = part.type().fromBits(held.bits(part.offset(), size));
          locals.put(name, new Local(call, name, value, part.type()));
        }
      }
    }
    return locals.values().stream().limit(MOST_LOCALS).toList();
  }
}
