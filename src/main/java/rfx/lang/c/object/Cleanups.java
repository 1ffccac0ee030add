package rfx.lang.c.object;

import static java.util.Objects.requireNonNull;
import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rfx.lang.c.types.CType;
import rfx.lang.c.types.Symbol;
import rfx.lang.c.types.Triviality;
import rfx.lang.c.value.Value;
import rfx.lang.syntax.Node;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Instruction.Storage;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operands;
import rfx.program.Type;

/** The locals and temporaries that are alive, and the code that ends their lives. */
public final class Cleanups {
  /** An object on the stack. */
  public static final class Entry implements Value.Temporary {
    public final Register address;
    public final CType type;
    private final int allocation;
    private boolean frees = true;
    private boolean gone;
    private boolean lastsTheBlock;

    /** The object whose reference member or list keeps this temporary alive. */
    private @Nullable Operand holder;

    /** What must hold for it to have been made, from the outermost condition inwards. */
    private final List<Outcome> conditions = new ArrayList<>(0);

    /** A variable's declaration; null for a temporary. */
    public @Nullable Node declaration;

    /** Its parts that an outcome may name. */
    public List<Type.Part> observed = List.of();

    private Entry(Register address, CType type, int allocation) {
      this.address = address;
      this.type = type;
      this.allocation = allocation;
    }
  }

  /** How a test came out. */
  public record Outcome(Operand truth, boolean holds) {}

  private final Emitter out;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<Operand> borrowed = new HashSet<>();
  private final List<Register> hoisted = new ArrayList<>();

  Cleanups(Emitter out) {
    this.out = out;
  }

  public int depth() {
    return entries.size();
  }

  /** An uninitialised temporary, as a prvalue if it is of a class. */
  public Value temporary(CType type) {
    Entry entry = allocate("", type);
    Value place = Value.at(type, entry.address).expiringIf(true);
    return (type.plain().isClass() ? Value.of(type, entry.address) : place).within(entry);
  }

  public Entry allocate(String name, CType type) {
    return allocateAt(out.code.reserve(), name, type);
  }

  /** Allocates at a place that was reserved before the type was known. */
  public Entry allocateAt(int index, String name, CType type) {
    Entry entry = enter(type, index);
    out.code.replace(index, allocation(entry, name, Operand.of(type.size())));
    return entry;
  }

  /** An array whose length is known only at run time. Its elements need no destructor. */
  public Entry allocateElements(String name, CType element, Operand bytes) {
    Entry entry = enter(element, out.code.size());
    out.code.add(allocation(entry, name, bytes));
    return entry;
  }

  /** A variable whose declaration a jump may pass, so that it must exist for the whole call. */
  public Entry allocateForTheCall(String name, CType type) {
    Entry entry = enter(type, NONE);
    entry.frees = false;
    out.code.addToPrologue(allocation(entry, name, Operand.of(type.size())));
    hoisted.add(entry.address);
    return entry;
  }

  /** A compound literal of C, which outlives its full expression until its block ends. */
  public Entry allocateForTheBlock(CType type) {
    Entry entry = allocateForTheCall("", type);
    entry.lastsTheBlock = true;
    return entry;
  }

  private Entry enter(CType type, int allocation) {
    Entry entry = new Entry(out.code.register(), type, allocation);
    out.footprints.noteLocal(entry.address);
    entries.add(entry);
    return entry;
  }

  private static Instruction allocation(Entry entry, String name, Operand bytes) {
    return new Instruction.Allocate(
        entry.address, bytes, entry.type.shape(), name, Storage.STACK, false);
  }

  /** Notes a parameter, which its caller destroys. */
  public void borrow(Symbol.Local parameter) {
    borrowed.add(parameter.address());
  }

  /** Whether a variable ends with this call, so that returning it may move it. */
  public boolean owns(Symbol.Local local) {
    return local.type() instanceof CType.Reference reference
        ? reference.rvalue()
        : (borrowed.contains(local.address())
            || entries.stream().anyMatch(entry -> entry.address.equals(local.address())));
  }

  public void freeHoisted() {
    hoisted.forEach(out.code::release);
  }

  /** Has a prvalue built in its destination after all, which elides the copy. */
  boolean adopt(Value prvalue, Operand destination) {
    if (!(prvalue.temporary() instanceof Entry entry)
        || prvalue.kind() != Value.Kind.PRVALUE
        || !entry.address.equals(prvalue.operand())
        || isSetSince(entry.allocation, destination)) {
      return false;
    }
    out.code.replace(entry.allocation, new Instruction.Move(entry.address, destination));

    passOn(entry.address, destination);
    entry.gone = true;
    return true;
  }

  private boolean isSetSince(int index, Operand register) {
    return out.code.between(index, out.code.size()).stream()
        .anyMatch(each -> Operands.setBy(each).contains(register));
  }

  /** Notes that an aggregate's reference member, or an initializer_list, refers to a temporary. */
  void tie(Value referred, Operand holder) {
    if (referred.temporary() instanceof Entry entry) {
      entry.holder = holder;
    }
  }

  /** What a part keeps alive, its whole does; or with null, nothing does. */
  void passOn(Operand part, @Nullable Operand whole) {
    for (Entry entry : entries) {
      entry.holder = part.equals(entry.holder) ? whole : entry.holder;
    }
  }

  /** Ends the temporaries above a depth, but for those whose lives a new variable extends. */
  public void closeAllBut(int depth, Value variable) {
    List<Entry> above = take(depth);
    Set<Entry> kept = new HashSet<>();
    addExtended(variable.operand(), variable.temporary(), above, kept);
    end(above.stream().filter(entry -> !kept.contains(entry)).toList());
    above.stream().filter(kept::contains).forEach(entries::add);
  }

  private static void addExtended(
      Operand holder, Value.@Nullable Temporary bound, List<Entry> candidates, Set<Entry> kept) {
    for (Entry entry : candidates) {
      if ((entry == bound || entry.lastsTheBlock || holder.equals(entry.holder))
          && kept.add(entry)) {
        addExtended(entry.address, null, candidates, kept);
      }
    }
  }

  /**
   * Moves the temporaries above a depth to static storage, for a static variable that keeps them.
   */
  public void makeStatic(int depth) {
    for (Entry entry : take(depth)) {
      if (!entry.gone && !Triviality.destroys(entry.type)) {
        throw out.error(
            "rfx cannot keep this temporary for a static variable; make it a static variable too");
      } else if (!entry.gone) {
        Operand place =
            out.unit.program().global("a temporary", entry.type.shape(), Global.Kind.SHARED);
        out.code.replace(entry.allocation, new Instruction.Move(entry.address, place));
      }
    }
  }

  /** Keeps temporaries that only some paths have made until their full expression ends. */
  public void keepIf(Outcome condition, List<Entry> made) {
    made.stream()
        .filter(entry -> !entry.lastsTheBlock)
        .forEach(entry -> entry.conditions.add(0, condition));
    entries.addAll(made);
  }

  /** Lowers a full expression. */
  public <T> T full(Supplier<T> lowering) {
    int depth = depth();
    T result = lowering.get();
    closeAllBut(depth, Value.VOID);
    return result;
  }

  public void statement(Runnable lowering) {
    int depth = depth();
    lowering.run();
    closeAllBut(depth, Value.VOID);
  }

  public void block(Runnable lowering) {
    int depth = depth();
    lowering.run();
    close(depth);
  }

  public void close(int depth) {
    end(take(depth));
  }

  /** Forgets the entries above a depth, without ending their lives. */
  public List<Entry> take(int depth) {
    List<Entry> above = entries.subList(depth, entries.size());
    List<Entry> taken = List.copyOf(above);
    above.clear();
    return taken;
  }

  /** Ends the lives above a depth on the way of a jump; on other paths they go on. */
  public void leave(int depth) {
    end(List.copyOf(entries.subList(depth, entries.size())));
  }

  /** As {@link #leave}, for the variables that are not in scope at a label. */
  public void leaveFor(Node label) {
    end(entries.stream().filter(entry -> isOutOfScope(entry, label)).toList());
  }

  private boolean isOutOfScope(Entry entry, Node label) {
    Node block = entry.declaration == null ? null : entry.declaration.parent();
    while (block != null
        && block.is("labeled_statement", "case_statement", "init_statement", "condition_clause")) {
      block = block.parent();
    }
    if (block == null || block.is("parameter_list")) {
      return false;
    }
    // In C a variable lives throughout its block.
    Node first = entry.frees || out.cpp ? requireNonNull(entry.declaration) : block;
    return label.start() < first.start() || label.start() >= block.end();
  }

  public void end(List<Entry> ending) {
    for (int i = ending.size() - 1; i >= 0; i--) {
      Entry entry = ending.get(i);
      if (!entry.gone) {
        end(entry, 0);
      }
    }
  }

  private void end(Entry entry, int checked) {
    if (checked < entry.conditions.size()) {
      Outcome needed = entry.conditions.get(checked);
      out.code.when(
          needed.holds() ? needed.truth() : out.code.isZero(needed.truth()),
          () -> end(entry, checked + 1));
      return;
    }
    observe(entry.address, entry.observed);
    out.destruction.destroy(entry.address, entry.type);
    if (entry.frees) {
      out.code.release(entry.address);
    } else {
      out.destruction.endLife(entry.address, entry.type);
    }
  }

  /** Has outcomes take the values that some parts of an object have here. */
  public void observe(Operand object, List<Type.Part> parts) {
    for (Type.Part part : parts) {
      Operand value = out.code.loadToCopy(out.code.offset(object, part.offset()), part.type());
      out.code.add(new Instruction.Observe(out.unit.observable(part, 0), value));
    }
  }
}
