package rfx.lang.rust.lower;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import rfx.lang.rust.types.Ty;
import rfx.program.Instruction;
import rfx.program.Observable;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operator;
import rfx.program.Scalar;
import rfx.program.build.FunctionBuilder;

/** The variables and temporaries that are alive, their moves, and the drops on every way out. */
final class Scopes {
  private final Emitter emitter;
  private final FunctionBuilder code;
  private final List<Level> levels = new ArrayList<>();
  private int region;
  private int regions;
  private int loops;

  /** A scope. One that takes no temporaries is a block's. */
  record Level(boolean takesTemporaries, List<Slot> slots) {}

  Scopes(Emitter emitter, FunctionBuilder code) {
    this.emitter = emitter;
    this.code = code;
  }

  int depth() {
    return levels.size();
  }

  /** The slots of the innermost scope. */
  List<Slot> innermost() {
    return levels.get(levels.size() - 1).slots;
  }

  /** The slots of the innermost scope that takes temporaries. */
  List<Slot> temporaries() {
    int at = levels.size() - 1;
    while (!levels.get(at).takesTemporaries) {
      at--;
    }
    return levels.get(at).slots;
  }

  /** Lowers something in a new scope. */
  <T> T inside(boolean takesTemporaries, Supplier<T> work) {
    int depth = depth();
    levels.add(new Level(takesTemporaries, new ArrayList<>()));
    try {
      T result = work.get();
      leaveTo(depth);
      return result;
    } finally {
      levels.remove(depth);
    }
  }

  /** Ends the innermost scope early, on one path only, and lowers what follows on that path. */
  void afterLeaving(Runnable work) {
    leaveTo(depth() - 1);
    Level left = levels.remove(depth() - 1);
    try {
      sometimes(work);
    } finally {
      levels.add(left);
    }
  }

  /** Lowers code that may not run. */
  void perhaps(Runnable work) {
    int outer = region;
    region = ++regions;
    try {
      work.run();
    } finally {
      region = outer;
    }
  }

  /** Lowers code that may not run, and whose temporaries end with it. */
  void sometimes(Runnable work) {
    perhaps(
        () ->
            inside(
                true,
                () -> {
                  work.run();
                  return true;
                }));
  }

  void repeatedly(Runnable work) {
    loops++;
    try {
      sometimes(work);
    } finally {
      loops--;
    }
  }

  /** Adds the code that leaves all scopes but the outermost few. */
  void leaveTo(int depth) {
    for (int at = levels.size() - 1; at >= depth; at--) {
      end(levels.get(at).slots, at >= emitter.lastingLevels);
    }
  }

  void end(List<Slot> slots, boolean frees) {
    // Of variables that shadow one another, the last counts.
    Set<Observable> observed = new HashSet<>();
    for (int i = slots.size() - 1; i >= 0; i--) {
      Slot slot = slots.get(i);
      if (slot.observable != null && observed.add(slot.observable)) {
        code.add(new Instruction.Observe(slot.observable, emitter.places.first(slot.place, true)));
      }
      dropWhatIsLeft(slot.place.ownedBy(slot));
      if (slot.allocation != null && frees) {
        code.release(slot.allocation);
      }
    }
  }

  /** Makes a variable or a temporary that has no value yet. */
  Place declare(List<Slot> scope, Ty type, String name, boolean inMemory) {
    Layout layout = emitter.layouts.of(type);
    if (!inMemory) {
      List<Operand> registers = new ArrayList<>();
      for (Layout.Cell cell : layout.cells()) {
        String path =
            name.isEmpty() ? "" : layout.shape().pathTo(cell.offset(), cell.type().size());
        registers.add(name.isEmpty() ? code.register() : code.variable(name + path, cell.type()));
      }
      return own(scope, Place.of(type, registers), false);
    }
    Operand address = layout.size() == 0 ? Places.NOWHERE : code.local(name, layout.shape());
    Place place = own(scope, Place.at(type, List.of(address)), false);
    scope.get(scope.size() - 1).allocation = layout.size() == 0 ? null : address;
    return place;
  }

  /** Makes a scope answer for a place, which is either full or empty. */
  Place own(List<Slot> scope, Place place, boolean full) {
    Slot slot = new Slot(place, region, loops);
    scope.add(slot);
    if (!emitter.layouts.needsDrop(place.type())) {
      return place;
    }
    slot.flags = code.copyOf(Operand.of(full ? 0 : 1));
    slot.state = full ? Slot.State.WHOLE : Slot.State.GONE;
    return place.ownedBy(slot);
  }

  /** A temporary that holds a value. */
  Place hold(List<Slot> scope, Ty type, List<Operand> value, boolean inMemory) {
    if (!inMemory) {
      return own(scope, Place.of(type, value), true);
    }
    Place place = declare(scope, type, "", true);
    emitter.places.fill(place, value);
    return place;
  }

  void noteMoved(Place place) {
    Slot slot = place.owner();
    if (slot != null && slot.flags != null && emitter.layouts.needsDrop(place.type())) {
      Operand flag = Operand.of(slot.flagOf(place.path()));
      code.add(new Instruction.Compute(slot.flags, Operator.OR, Scalar.U64, slot.flags, flag));
      slot.state = isAllOf(slot, place) ? Slot.State.GONE : Slot.State.UNSURE;
    }
  }

  void noteFilled(Place place) {
    Slot slot = place.owner();
    if (slot == null || slot.flags == null) {
      return;
    }
    Operand kept = place.path().isEmpty() ? Operand.of(0) : flagsOutside(slot, place);
    code.add(new Instruction.Compute(slot.flags, Operator.AND, Scalar.U64, slot.flags, kept));
    if (isAllOf(slot, place)) {
      slot.state = Slot.State.WHOLE;
    } else if (slot.state == Slot.State.GONE) {
      slot.state = Slot.State.UNSURE;
    }
  }

  /** In a loop, that waits for the moves further down, which the round before may have made. */
  private Operand flagsOutside(Slot slot, Place part) {
    Supplier<Operand> flags = () -> Operand.of(~slot.flagsWithin(part.path()));
    if (slot.loops == loops || !emitter.layouts.needsDrop(part.type())) {
      return flags.get();
    }
    Operand later =
        emitter.instances.helper(
            List.of("flags", slot, part.path()),
            "drop",
            0,
            inner -> inner.returns(List.of(flags.get())));
    return emitter.calls.emit(later, List.of(), 1).get(0);
  }

  /** Whether what is done to a place now is surely done to all of its slot. */
  private boolean isAllOf(Slot slot, Place place) {
    return place.path().isEmpty() && slot.region == region;
  }

  /** Drops what has not been moved out of a place. */
  void dropWhatIsLeft(Place place) {
    Slot slot = place.owner();
    if (!emitter.layouts.needsDrop(place.type())) {
      return;
    }
    // In a loop, a move further down the text may have happened in the round before.
    Slot.State state =
        slot == null ? Slot.State.WHOLE : slot.loops == loops ? slot.state : Slot.State.UNSURE;
    if (state == Slot.State.WHOLE) {
      emitter.places.lend(place, pointer -> emitter.drops.all(place.type(), pointer));
    } else if (state == Slot.State.UNSURE && slot != null && slot.flags != null) {
      Register flags = slot.flags;
      Operand gone = code.compute(Operator.AND, Scalar.U64, flags, Operand.of(1));
      code.unless(
          gone,
          () ->
              emitter.places.lend(
                  place, pointer -> emitter.drops.rest(place, slot, pointer, flags)));
    }
  }
}
