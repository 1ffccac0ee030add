package rfx.lang.c.effect;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import rfx.lang.c.effect.Footprint.Place;
import rfx.program.Address;
import rfx.program.Function;
import rfx.program.Instruction;
import rfx.program.Operand;
import rfx.program.Operand.Register;
import rfx.program.Operands;
import rfx.program.build.FunctionBuilder;

/** Follows where one function's pointers may point, and so tells the footprints of its code. */
public final class Footprints {
  /** The footprints of the functions that have been lowered. */
  public static final class Callees {
    private final Map<Operand, Footprint> known = new HashMap<>();
    private final boolean hasThreads;

    public Callees(boolean hasThreads) {
      this.hasThreads = hasThreads;
    }

    public void add(Operand address, Function function) {
      Footprints inside = new Footprints(this);
      function.code().forEach(inside::follow);
      Footprint whole = inside.of(function.code());
      whole.reads.removeIf(inside::isLocal);
      whole.writes.removeIf(inside::isLocal);
      whole.leaks = inside.escaped.stream().anyMatch(inside::isParameter);
      for (Instruction step : function.code()) {
        if (step instanceof Instruction.Return leaving) {
          leaving.values().forEach(value -> whole.results.addAll(inside.targetsOf(value)));
        }
      }
      whole.results.removeIf(place -> place.root() instanceof Operand);
      known.put(address, whole);
    }

    /** One that is still being lowered calls itself; one behind a pointer may do anything. */
    private Footprint of(Operand callee) {
      Footprint footprint = known.get(callee);
      if (footprint == null) {
        footprint = new Footprint();
        footprint.synchronises = hasThreads;
        footprint.leaks = true;
        if (callee instanceof Register) {
          footprint.writes.add(Place.UNKNOWN);
        }
      }
      return footprint;
    }
  }

  private final Callees callees;
  private final Map<Operand, Set<Place>> targets = new HashMap<>();
  private final Map<Object, Set<Place>> stored = new HashMap<>();
  private final Set<Operand> locals = new HashSet<>();
  private final Set<Place> escaped = new HashSet<>();

  private int followed;

  public Footprints(Callees callees) {
    this.callees = callees;
  }

  /** Notes the register that holds the address of a new object. */
  public void noteLocal(Register address) {
    locals.add(address);
    targets.put(address, Set.of(new Place(address, false)));
  }

  /** Takes in the code that has been added since it last did. */
  public void catchUp(FunctionBuilder code) {
    code.between(Math.min(followed, code.size()), code.size()).forEach(this::follow);
    followed = code.size();
  }

  private void follow(Instruction step) {
    List<Operand> in = Operands.readBy(step);
    Set<Place> result = new HashSet<>();
    if (step instanceof Instruction.Allocate allocation) {
      noteLocal(allocation.to());
      return;
    } else if (step instanceof Instruction.OwnCopy copy) {
      result.add(new Place(Address.ofGlobal(copy.global()), false));
    } else if (step instanceof Instruction.Load load) {
      result.addAll(
          load.type().size() == Long.BYTES ? beyond(targetsOf(load.address())) : Set.of());
    } else if (step instanceof Instruction.Store store) {
      store(
          store.address(), store.type().size() == Long.BYTES ? targetsOf(store.value()) : Set.of());
    } else {
      for (Operand operand : in) {
        result.addAll(targetsOf(operand));
      }
      if (!step.isPure()) {
        result.addAll(beyond(result));
      }
      boolean leaks =
          step instanceof Instruction.Spawn
              || step instanceof Instruction.Update
              || step instanceof Instruction.CompareExchange;
      if (step instanceof Instruction.Call call) {
        Footprint callee = callees.of(call.callee());
        result.addAll(callee.results);
        leaks = callee.leaks;
      }
      for (int i = 1; leaks && i < in.size(); i++) {
        escape(targetsOf(in.get(i)));
      }
    }
    for (Register register : Operands.setBy(step)) {
      if (!locals.contains(register)) {
        targets.merge(register, result, Footprints::union);
      }
    }
  }

  private void store(Operand address, Set<Place> value) {
    for (Place place : accessed(address)) {
      stored.merge(place.root(), value, Footprints::union);
      if (isShared(place)) {
        escape(value);
      }
    }
  }

  private void escape(Set<Place> places) {
    for (Place place : places) {
      if (escaped.add(place)) {
        escape(stored.getOrDefault(place.root(), Set.of()));
      }
    }
  }

  /** A register that nothing has set is a parameter. */
  private Set<Place> targetsOf(Operand operand) {
    if (operand instanceof Operand.Constant constant && Address.isGlobal(constant.value())) {
      return Set.of(new Place(Address.base(constant.value()), false));
    }
    return operand instanceof Register
        ? targets.getOrDefault(operand, Set.of(new Place(operand, false)))
        : Set.of();
  }

  private Set<Place> accessed(Operand address) {
    Set<Place> places = targetsOf(address);
    return places.isEmpty() ? Set.of(Place.UNKNOWN) : places;
  }

  private Set<Place> beyond(Set<Place> places) {
    Set<Place> further = new HashSet<>();
    for (Place place : places) {
      further.add(place.further());
      further.addAll(stored.getOrDefault(place.root(), Set.of()));
    }
    return further;
  }

  private static Set<Place> union(Set<Place> some, Set<Place> others) {
    Set<Place> all = new HashSet<>(some);
    all.addAll(others);
    return all;
  }

  private boolean isLocal(Place place) {
    return place.root() instanceof Register register && locals.contains(register);
  }

  private boolean isParameter(Place place) {
    return place.root() instanceof Register && !isLocal(place);
  }

  private boolean isShared(Place place) {
    return place.beyond() || !isLocal(place) || escaped.contains(place);
  }

  /** Needs no {@link #catchUp}. */
  public boolean synchronises(List<Instruction> code) {
    return code.stream().anyMatch(this::synchronises);
  }

  private boolean synchronises(Instruction step) {
    if (step instanceof Instruction.Load load) {
      return !load.order().isPlain();
    } else if (step instanceof Instruction.Store store) {
      return !store.order().isPlain();
    } else if (step instanceof Instruction.Call call) {
      return callees.of(call.callee()).synchronises;
    } else if (step instanceof Instruction.Fence fence) {
      return !fence.isSilent();
    }
    return step instanceof Instruction.Update
        || step instanceof Instruction.CompareExchange
        || step instanceof Instruction.Lock
        || step instanceof Instruction.TryLock
        || step instanceof Instruction.Unlock
        || step instanceof Instruction.Join;
  }

  public Footprint of(List<Instruction> code) {
    Footprint footprint = new Footprint();
    footprint.synchronises = synchronises(code);
    for (Instruction step : code) {
      if (step instanceof Instruction.Load load && !synchronises(step)) {
        footprint.reads.addAll(accessed(load.address()));
      } else if (step instanceof Instruction.Store store && !synchronises(step)) {
        footprint.writes.addAll(accessed(store.address()));
      } else if (step instanceof Instruction.Free free) {
        footprint.writes.addAll(targetsOf(free.address()));
      } else if (step instanceof Instruction.Print) {
        footprint.writes.add(Place.OUTPUT);
      } else if (step instanceof Instruction.Call call) {
        Footprint callee = callees.of(call.callee());
        callee.reads.forEach(place -> footprint.reads.addAll(inCaller(place, call)));
        callee.writes.forEach(place -> footprint.writes.addAll(inCaller(place, call)));
      }
    }
    footprint.touchesShared =
        union(footprint.reads, footprint.writes).stream()
            .anyMatch(place -> !place.equals(Place.OUTPUT) && isShared(place));
    return footprint;
  }

  private Set<Place> inCaller(Place place, Instruction.Call call) {
    if (!(place.root() instanceof Register parameter)) {
      return Set.of(place);
    }
    Set<Place> given =
        parameter.index() < call.arguments().size()
            ? targetsOf(call.arguments().get(parameter.index()))
            : Set.of();
    return place.beyond() ? beyond(given) : given;
  }
}
