package rfx.program.run;

import static rfx.graph.Execution.NONE;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.graph.Op;
import rfx.program.Address;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Instruction.Allocate;
import rfx.program.Instruction.CompareExchange;
import rfx.program.Instruction.Fence;
import rfx.program.Instruction.Free;
import rfx.program.Instruction.Load;
import rfx.program.Instruction.OwnCopy;
import rfx.program.Instruction.Storage;
import rfx.program.Instruction.Store;
import rfx.program.Instruction.TryLock;
import rfx.program.Instruction.Unlock;
import rfx.program.Instruction.Update;
import rfx.program.Operand;
import rfx.program.Scalar;
import rfx.program.Span;
import rfx.program.run.Action.Exchange.Manner;
import rfx.program.run.Action.Ordering;
import rfx.program.run.Action.Target;

/**
 * The instructions on memory. They act at once on a thread's own, and are actions on what is
 * shared.
 */
final class Accesses {
  private static final int MOST_OWN_BYTES = 16_000_000;
  private static final int MOST_OWN_BYTES_IN_A_LONG_RUN = 100_000_000;
  private static final int MOST_DUPLICATED_BYTES = 20_000_000;
  private static final Ordering RELAXED = new Ordering(Mode.RLX, NONE);

  private final ThreadState thread;
  private final OwnMemory memory;
  private final History history;

  Accesses(ThreadState thread) {
    this.thread = thread;
    memory = thread.memory;
    history = thread.history;
  }

  void allocate(Allocate allocation) {
    long size = thread.defined(allocation.bytes());
    if (size < 0 || size > Address.LARGEST_OBJECT) {
      throw thread.refusal(
          String.format(
              "an object may have %,d bytes, and this one has %s; make it smaller",
              Address.LARGEST_OBJECT, Long.toUnsignedString(size)));
    }
    long address = newAddress();
    int room = thread.isInALongRun() ? MOST_OWN_BYTES_IN_A_LONG_RUN : MOST_OWN_BYTES;
    if (address == 0 || memory.bytes() + size > room) {
      throw thread.tooLarge(
          String.format(
              "%s million objects, and a thread may hold %,d bytes at once",
              thread.isInALongRun() ? "a run may make 250" : "a thread may make a", room),
          "allocate less");
    }
    Block.Kind kind = allocation.storage() == Storage.STACK ? Block.Kind.STACK : Block.Kind.HEAP;
    add(
        new Block(
            address,
            (int) size,
            allocation.type(),
            allocation.name(),
            kind,
            allocation.zeroed(),
            null,
            allocation,
            thread.rules.shared().contains(allocation),
            thread.span(),
            history.events));
    thread.frame.set(allocation.to(), address, Taint.CLEAN);
  }

  /**
   * 0 if there is none left. The numbers from the top down are those of the thread-local globals.
   */
  private long newAddress() {
    if (thread.allocator != null) {
      return thread.allocator.newAddress();
    }
    return history.objects + thread.code.program().globals().size() < Address.MOST_OBJECTS
        ? Address.ofObject(thread.thread, history.objects++)
        : 0;
  }

  /** In a long run the thread forgets a shared object on the heap, which any other may free. */
  private void add(Block block) {
    if (thread.allocator != null && block.shared()) {
      thread.allocator.share(block);
      if (block.kind() == Block.Kind.HEAP) {
        history.change();
        return;
      }
    }
    memory.add(block);
  }

  private void remove(OwnMemory.Held held, Span where) {
    memory.remove(held, where);
    if (thread.isInALongRun()) {
      memory.forgetOldDead();
    }
  }

  void findOwnCopy(OwnCopy own) {
    Global global = thread.code.program().globals().get(own.global());
    OwnMemory.Held held = memory.findCopyOf(global);
    long address =
        held != null
            ? held.block.address()
            : thread.isInALongRun()
                ? newAddress()
                : Address.ofObject(thread.thread, Address.MOST_OBJECTS - 1 - own.global());
    if (held == null) {
      add(Code.blockOf(global, address, thread.rules.shared().contains(global)));
    }
    thread.frame.set(own.to(), address, Taint.CLEAN);
  }

  @Nullable Action free(Free free) {
    long address = thread.defined(free.address());

    thread.dependOn(thread.taint(free.address()));
    if (address == 0 && free.storage() != Storage.STACK) {
      return null;
    }
    OwnMemory.Held held = find(address, 0, "frees");
    Block block = held == null ? null : held.block;
    String wrong =
        Address.isGlobal(address) || Address.offset(address) != 0
            ? Misuse.NEVER_ALLOCATED
            : block == null ? null : Misuse.wrongFree(free, block);
    if (wrong != null) {
      throw thread.misuse(wrong);
    }
    if (held != null && !held.block.shared()) {
      remove(held, thread.span());
      return null;
    }
    return new Action.Free(
        thread.origin(Taint.CLEAN, thread.taint(free.address())), address, block, free);
  }

  @Nullable Action load(Load load) {
    long address = thread.defined(load.address());
    int size = load.type().size();
    Ordering ordering = validOrderingOf(load.order(), Op.R);
    OwnMemory.Held held = find(address, size, "reads");
    if (held == null || held.block.shared() || (ordering.mode() != Mode.NA && !isConstant(held))) {
      return new Action.Read(
          thread.origin(Taint.CLEAN, thread.taint(load.address())),
          nextPiece(address, load.type(), ordering, held),
          ordering);
    }
    Taint taint = held.taint(address, size);
    if (taint == Taint.UNDEFINED && !load.copying()) {
      throw uninitialised(held.block, address, size);
    }
    if (!isConstant(held)) {
      thread.dependOn(thread.taint(load.address()));
    }
    taint = taint.and(thread.taint(load.address()));
    long bits = held.bits(address, size);
    if (taint == Taint.UNDEFINED) {
      Pieces bytes = new Pieces(0, 0, thread.taint(load.address()), 0);
      for (int i = 0; i < size; i++) {
        bytes = bytes.plus(1, held.bits(address + i, 1), held.taint(address + i, 1));
      }
      bits = bytes.bits();
      taint = bytes.whole();
    }
    thread.frame.set(load.to(), load.type().fromBits(bits), taint);
    return null;
  }

  private Target nextPiece(
      long address, Scalar type, Ordering ordering, OwnMemory.@Nullable Held held) {
    int size =
        ordering.mode() == Mode.NA
            ? history.pieces.next(thread, address, type.size())
            : type.size();
    return target(
        address + history.pieces.done(),
        size == type.size() ? type : Scalar.integer(size, false),
        held);
  }

  @Nullable Action store(Store store) {
    long address = thread.defined(store.address());
    long bits = store.type().toBits(thread.frame.value(store.value()));
    Taint taint = thread.taint(store.value());
    Ordering ordering = validOrderingOf(store.order(), Op.W);
    OwnMemory.Held held = findToWrite(address, store.type());
    if (held == null || held.block.shared() || ordering.mode() != Mode.NA) {
      Target piece = nextPiece(address, store.type(), ordering, held);
      int done = history.pieces.done();
      return new Action.Write(
          thread.origin(taint, thread.taint(store.address())),
          piece,
          ordering,
          piece.type() == store.type() ? bits : piece.type().toBits(bits >>> (Byte.SIZE * done)),
          taint.ofBytes(done, piece.type().size()) == Taint.UNDEFINED,
          false);
    }
    // Which bytes are left alone depends on the address too.
    thread.dependOn(thread.taint(store.address()));
    memory.write(held, address, store.type().size(), bits, taint);
    return null;
  }

  Action update(Update update) {
    return new Action.Update(
        thread.origin(thread.taint(update.operand()), thread.taint(update.address())),
        atomicTarget(update.address(), update.type()),
        orderingOf(update.order(), Op.RMW),
        update.operator(),
        thread.defined(update.operand()));
  }

  Action exchange(CompareExchange exchange) {
    Scalar type = exchange.type();
    Taint data = thread.taint(exchange.expected()).and(thread.taint(exchange.desired()));
    return new Action.Exchange(
        thread.origin(data, thread.taint(exchange.address())),
        atomicTarget(exchange.address(), type),
        orderingOf(exchange.success(), Op.RMW),
        orderingOf(exchange.failure(), Op.R),
        type.toBits(thread.defined(exchange.expected())),
        type.toBits(thread.defined(exchange.desired())),
        exchange.weak() ? Manner.WEAK : Manner.STRONG);
  }

  Action lock(Operand mutex, boolean waits) {
    return new Action.Exchange(
        thread.origin(Taint.CLEAN, thread.taint(mutex)),
        atomicTarget(mutex, Scalar.I32),
        new Ordering(Mode.ACQ, NONE),
        RELAXED,
        0,
        1,
        waits ? Manner.LOCK : Manner.TRY_LOCK);
  }

  Action unlock(Unlock unlock) {
    if (!thread.isInLitmusTest() && !history.holds(thread.defined(unlock.address()))) {
      throw thread.misuse("this unlocks a mutex that its thread does not hold");
    }
    return unlock(
        thread.origin(Taint.CLEAN, thread.taint(unlock.address())),
        atomicTarget(unlock.address(), Scalar.I32));
  }

  static Action unlock(Action.Origin origin, Target mutex) {
    return new Action.Write(origin, mutex, new Ordering(Mode.REL, NONE), 0, false, true);
  }

  @Nullable Action fence(Fence fence) {
    Ordering ordering = orderingOf(fence.order(), Op.F);
    if (ordering.mode() == Mode.RLX
        && ordering.knob() != NONE
        && thread.code.program().knobs().get(ordering.knob()).isGap()) {
      history.gaps =
          thread.rules.detailed() ? new History.Chain<>(ordering.knob(), history.gaps) : null;
      return null;
    }
    return new Action.Fence(thread.origin(), ordering);
  }

  /** Finishes the instruction whose event the thread has just made. */
  void complete(Action done, long bits, boolean undefined, boolean replaced) {
    if (done instanceof Action.Write write) {
      if (write.unlocks()) {
        history.unlock(write.target().address());
      } else {
        history.store(write.target().address(), write.bits(), write.ordering().mode());
        if (thread.frame.instruction() instanceof Store store) {
          advance(store.type(), write.target().type(), 0, Taint.CLEAN);
        }
      }
    } else if (done instanceof Action.Free free) {
      history.change();
      OwnMemory.Held held = memory.find(free.address());
      if (held != null) {
        remove(held, free.span());
      }
    } else if (done instanceof Action.Access read) {
      completeRead(read, bits, undefined, replaced);
    }
  }

  private void completeRead(Action.Access read, long bits, boolean undefined, boolean replaced) {
    Frame frame = thread.frame;
    Instruction instruction = frame.instruction();
    Target target = read.target();
    if (undefined && !(instruction instanceof Load load && load.copying())) {
      throw uninitialised(target.block(), target.address(), target.type().size());
    }
    if (memory.duplicated() > MOST_DUPLICATED_BYTES && !thread.isInALongRun()) {
      throw thread.tooLarge(
          String.format(
              "at each shared read rfx keeps a copy of the objects that the thread has changed, up to %,d bytes in all",
              MOST_DUPLICATED_BYTES),
          "make them smaller, or this loop shorter");
    }
    history.reads++;
    long value = target.type().fromBits(bits);
    Taint taint =
        undefined
            ? Taint.UNDEFINED
            : !thread.rules.dependencies()
                ? Taint.CLEAN
                : thread.isInALongRun()
                    ? Taint.ofReadInALongRun(history.events - 1)
                    : Taint.ofRead(history.events - 1);
    if (instruction instanceof Load load && load.type() == target.type()) {
      frame.set(load.to(), value, taint);
    } else if (instruction instanceof Load load) {
      Pieces sum = advance(load.type(), target.type(), bits, taint);
      if (sum.done() == load.type().size()) {
        frame.set(load.to(), load.type().fromBits(sum.bits()), sum.whole());
      }
    } else if (instruction instanceof Update update) {
      frame.set(update.old(), value, taint);
      long after = ((Action.Update) read).after(bits);
      if (after != bits) {
        history.replace(target.address(), after);
      }
    } else if (instruction instanceof CompareExchange exchange) {
      Action.Exchange tried = (Action.Exchange) read;
      Taint compared = taint.and(thread.taint(exchange.expected()));
      frame.set(exchange.seen(), value, taint);
      frame.set(exchange.replaced(), replaced ? 1 : 0, compared);
      history.excuses += !replaced && bits == tried.expected() ? 1 : 0;
      if (replaced && bits != tried.desired()) {
        history.replace(target.address(), tried.desired());
      }
    } else {
      if (instruction instanceof TryLock attempt) {
        frame.set(attempt.locked(), replaced ? 1 : 0, taint);
      } else {
        thread.dependOn(taint);
      }
      if (replaced) {
        history.lock(read);
      }
    }
  }

  private Pieces advance(Scalar whole, Scalar piece, long bits, Taint taint) {
    Pieces sum = history.pieces.plus(piece.size(), bits, taint);
    history.pieces = sum.done() == whole.size() ? Pieces.NONE : sum;
    return sum;
  }

  private Halt uninitialised(@Nullable Block block, long address, int size) {
    String path = block == null ? "" : block.pathTo(address, size);
    return thread.uninitialised(
        block == null
            ? "this reads uninitialised memory"
            : "this reads "
                + (path.isEmpty() ? "" : path.replaceFirst("^\\.", "") + " of ")
                + block.describe()
                + ", which is uninitialised");
  }

  /** Outside litmus tests, an order that a load or a store cannot have is undefined. */
  private Ordering validOrderingOf(Operand order, Op op) {
    Ordering ordering = orderingOf(order, op);
    if (ordering.mode() != Mode.NA && !thread.isInLitmusTest()) {
      Mode given = Operand.Order.modeOf(thread.frame.value(order)).orElseThrow();
      if (!op.allows(given)) {
        String what =
            String.format(
                "this %s with the order %s, which no %s may have",
                op == Op.R ? "loads" : "stores", given.longName(), op == Op.R ? "load" : "store");
        throw new Halt(new Action.Failure(thread.span(), false, what, Span.LIBRARY));
      }
    }
    return ordering;
  }

  private Ordering orderingOf(Operand order, Op op) {
    if (order instanceof Operand.Order given) {
      return new Ordering(op.fit(given.mode()), given.knob());
    }
    long number = thread.defined(order);
    Mode mode =
        Operand.Order.modeOf(number)
            .orElseThrow(
                () ->
                    thread.refusal(
                        "in some execution the memory order here is "
                            + number
                            + ", which is none"));
    return new Ordering(op.fit(mode), thread.taint(order).knob);
  }

  private Target atomicTarget(Operand pointer, Scalar type) {
    long address = thread.defined(pointer);
    return target(address, type, findToWrite(address, type));
  }

  /** Atomics are always events: even on a thread's own memory they can order other accesses. */
  private Target target(long address, Scalar type, OwnMemory.@Nullable Held held) {
    if (held != null && !held.block.shared()) {
      throw new Halt(new Action.Share(thread.span(), held.block.site()));
    }
    return new Target(
        address, type, held != null ? held.block : thread.code.globalAt(address, thread.rules));
  }

  private OwnMemory.@Nullable Held findToWrite(long address, Scalar type) {
    OwnMemory.Held held = find(address, type.size(), "writes");
    if (held != null && isConstant(held)) {
      throw thread.misuse("this writes to the constant " + held.block.name());
    }
    return held;
  }

  private static boolean isConstant(OwnMemory.Held held) {
    Global template = held.block.template();
    return template != null && template.kind() == Global.Kind.CONSTANT;
  }

  /** The object that holds some bytes; null for a shared global, or for another thread's. */
  private OwnMemory.@Nullable Held find(long address, int size, String verb) {
    OwnMemory.Held held = memory.find(address);
    Block block = held != null ? held.block : thread.code.globalAt(address, thread.rules);
    if (block == null) {
      int maker = Address.thread(address);
      if (maker != NONE && (maker != thread.thread || thread.isInALongRun())) {
        return null;
      }
      OwnMemory.Dead dead = memory.findDead(address);
      throw dead == null
          ? thread.misuse(Misuse.wild(verb, address))
          : new Halt(
              new Action.Failure(
                  thread.span(),
                  true,
                  Misuse.afterItsEnd(verb, dead.block(), dead.where()),
                  dead.where()));
    }
    if (!block.holds(address, size)) {
      throw thread.misuse(Misuse.outside(verb, block, address));
    }
    if (held != null || block.shared()) {
      return held;
    }
    Global global = Objects.requireNonNull(block.template());
    if (global.kind() == Global.Kind.BOOKKEEPING && thread.thread != 0) {
      throw new Halt(new Action.Share(thread.span(), block.site()));
    }
    return global.kind() == Global.Kind.CONSTANT ? thread.code.constant(block) : memory.add(block);
  }
}
