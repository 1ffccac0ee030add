package rfx.litmus;

import static rfx.graph.Execution.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.graph.Op;

/** One thread: its registers and sites, filled in as it is parsed, and then its compiled body. */
final class ThreadCode {
  private final Map<String, Integer> slots = new HashMap<>();
  private final List<Long> initial = new ArrayList<>();
  private final Deque<Map<String, Expr>> scopes = new ArrayDeque<>(List.of(new HashMap<>()));
  private final Map<Integer, Integer> lastWriteSite = new HashMap<>();
  private Machine.Code body = machine -> Machine.NEXT;
  private int sites;
  private int loopStart;
  private int loops;
  private boolean hasScAccess;

  Machine.Code body() {
    return body;
  }

  void setBody(Machine.Code code) {
    body = code;
  }

  long[] initialRegisters() {
    return initial.stream().mapToLong(Long::longValue).toArray();
  }

  /** The register that conditions mean by a name, or NONE. */
  int slotOf(String name) {
    return slots.getOrDefault(name, NONE);
  }

  void preset(String name, long value) {
    initial.set(slots.computeIfAbsent(name, key -> newSlot()), value);
  }

  private int newSlot() {
    initial.add(0L);
    return initial.size() - 1;
  }

  /** As in herd7, a name is one register in the whole thread, unless it hides a variable. */
  Expr declare(String name, CType type) {
    boolean hides =
        lookUpInScope(name) != null
            && !scopes.element().containsKey(name)
            && slots.containsKey(name);
    Expr local =
        Expr.local(hides ? newSlot() : slots.computeIfAbsent(name, key -> newSlot()), type);
    bind(name, local);
    return local;
  }

  void bind(String name, Expr meaning) {
    scopes.element().put(name, meaning);
  }

  @Nullable Expr lookUp(String name) {
    Expr found = lookUpInScope(name);
    return found != null || !slots.containsKey(name) ? found : Expr.local(slotOf(name), CType.INT);
  }

  private @Nullable Expr lookUpInScope(String name) {
    return scopes.stream()
        .filter(scope -> scope.containsKey(name))
        .findFirst()
        .map(scope -> scope.get(name))
        .orElse(null);
  }

  void openScope() {
    scopes.push(new HashMap<>());
  }

  void closeScope() {
    scopes.pop();
  }

  void openLoop() {
    loopStart = loops++ == 0 ? sites : loopStart;
  }

  void closeLoop() {
    loops--;
  }

  boolean inLoop() {
    return loops > 0;
  }

  int siteCount() {
    return sites;
  }

  /** Sites must be made in the order of their evaluation. The variable is NONE if unknown. */
  Site site(int offset, Op op, Mode mode, int variable) {
    if (op.writes()) {
      lastWriteSite.put(variable, sites);
    }
    hasScAccess |= op != Op.F && mode == Mode.SC;
    int number = sites++;
    return new Site(offset, inLoop() ? loopStart : number, op, mode);
  }

  /** Whether the thread, about to run a site, may yet write to a variable. */
  boolean mayStillWrite(Site next, int variable) {
    return Math.max(
            lastWriteSite.getOrDefault(variable, NONE), lastWriteSite.getOrDefault(NONE, NONE))
        >= next.earliest();
  }

  boolean hasScAccess() {
    return hasScAccess;
  }

  void noteScAccess() {
    hasScAccess = true;
  }
}
