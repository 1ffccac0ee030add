package rfx.program;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import rfx.program.Instruction.Allocate;
import rfx.program.Instruction.Assume;
import rfx.program.Instruction.Branch;
import rfx.program.Instruction.Call;
import rfx.program.Instruction.Choose;
import rfx.program.Instruction.CompareExchange;
import rfx.program.Instruction.Compute;
import rfx.program.Instruction.Convert;
import rfx.program.Instruction.Detach;
import rfx.program.Instruction.Exit;
import rfx.program.Instruction.Fail;
import rfx.program.Instruction.Fence;
import rfx.program.Instruction.Forget;
import rfx.program.Instruction.Free;
import rfx.program.Instruction.Freeze;
import rfx.program.Instruction.Holds;
import rfx.program.Instruction.Join;
import rfx.program.Instruction.Jump;
import rfx.program.Instruction.Load;
import rfx.program.Instruction.Lock;
import rfx.program.Instruction.Move;
import rfx.program.Instruction.Observe;
import rfx.program.Instruction.OwnCopy;
import rfx.program.Instruction.Pick;
import rfx.program.Instruction.Print;
import rfx.program.Instruction.Refuse;
import rfx.program.Instruction.Return;
import rfx.program.Instruction.Spawn;
import rfx.program.Instruction.Store;
import rfx.program.Instruction.Tagged;
import rfx.program.Instruction.ThreadId;
import rfx.program.Instruction.TryLock;
import rfx.program.Instruction.Unlock;
import rfx.program.Instruction.Update;
import rfx.program.Instruction.Use;
import rfx.program.Operand.Register;

/** Takes instructions apart and puts them together again, so that no pass lists all their kinds. */
public final class Operands {
  private static final UnaryOperator<Operand> SAME_READ = UnaryOperator.identity();
  private static final UnaryOperator<Register> SAME_SET = UnaryOperator.identity();
  private static final IntUnaryOperator SAME_TARGET = IntUnaryOperator.identity();

  private Operands() {}

  public static List<Operand> readBy(Instruction instruction) {
    List<Operand> read = new ArrayList<>(4);
    withReads(instruction, operand -> noted(read, operand));
    return read;
  }

  public static List<Register> setBy(Instruction instruction) {
    List<Register> set = new ArrayList<>(2);
    map(instruction, SAME_READ, register -> noted(set, register), SAME_TARGET);
    return set;
  }

  public static boolean jumps(Instruction instruction) {
    return instruction instanceof Jump || instruction instanceof Branch;
  }

  /** The indices of the instructions that can run next. */
  public static int[] successors(Instruction instruction, int index) {
    if (instruction instanceof Jump jump) {
      return new int[] {jump.target()};
    }
    if (instruction instanceof Branch branch) {
      return new int[] {branch.yes(), branch.no()};
    }
    boolean ends =
        instruction instanceof Return
            || instruction instanceof Exit
            || instruction instanceof Fail
            || instruction instanceof Refuse;
    return ends ? new int[0] : new int[] {index + 1};
  }

  public static Instruction withReads(Instruction old, UnaryOperator<Operand> in) {
    return map(old, in, SAME_SET, SAME_TARGET);
  }

  public static Instruction withTargets(Instruction old, IntUnaryOperator target) {
    return jumps(old) ? map(old, SAME_READ, SAME_SET, target) : old;
  }

  private static <T> T noted(List<T> list, T item) {
    list.add(item);
    return item;
  }

  private static <T> List<T> each(List<T> items, UnaryOperator<T> change) {
    List<T> changed = new ArrayList<>(items);
    changed.replaceAll(change);
    return changed;
  }

  /**
   * The instruction with what it reads, what it sets and where it jumps replaced, in their order.
   */
  public static Instruction map(
      Instruction old,
      UnaryOperator<Operand> in,
      UnaryOperator<Register> out,
      IntUnaryOperator target) {
    if (old instanceof Move i) {
      return new Move(out.apply(i.to()), in.apply(i.from()));
    } else if (old instanceof Compute i) {
      return new Compute(
          out.apply(i.to()),
          i.operator(),
          i.type(),
          in.apply(i.left()),
          in.apply(i.right()),
          i.exact());
    } else if (old instanceof Load i) {
      return new Load(
          out.apply(i.to()), in.apply(i.address()), i.type(), in.apply(i.order()), i.copying());
    } else if (old instanceof Store i) {
      return new Store(in.apply(i.address()), in.apply(i.value()), i.type(), in.apply(i.order()));
    } else if (old instanceof Use i) {
      return new Use(out.apply(i.to()), in.apply(i.from()), i.name());
    } else if (old instanceof Freeze i) {
      return new Freeze(out.apply(i.to()), in.apply(i.from()));
    } else if (old instanceof Forget i) {
      return new Forget(out.apply(i.register()));
    } else if (old instanceof Convert i) {
      return new Convert(out.apply(i.to()), i.type(), in.apply(i.from()), i.fromType());
    } else if (old instanceof Jump i) {
      return new Jump(target.applyAsInt(i.target()));
    } else if (old instanceof Branch i) {
      return new Branch(
          in.apply(i.condition()), target.applyAsInt(i.yes()), target.applyAsInt(i.no()));
    } else if (old instanceof Call i) {
      return new Call(each(i.results(), out), in.apply(i.callee()), each(i.arguments(), in));
    } else if (old instanceof Return i) {
      return new Return(each(i.values(), in));
    } else if (old instanceof Allocate i) {
      return new Allocate(
          out.apply(i.to()), in.apply(i.bytes()), i.type(), i.name(), i.storage(), i.zeroed());
    } else if (old instanceof Free i) {
      return new Free(in.apply(i.address()), i.storage(), i.type());
    } else if (old instanceof OwnCopy i) {
      return new OwnCopy(out.apply(i.to()), i.global());
    } else if (old instanceof Update i) {
      return new Update(
          out.apply(i.old()),
          in.apply(i.address()),
          i.operator(),
          in.apply(i.operand()),
          i.type(),
          in.apply(i.order()));
    } else if (old instanceof CompareExchange i) {
      return new CompareExchange(
          out.apply(i.seen()),
          out.apply(i.replaced()),
          in.apply(i.address()),
          in.apply(i.expected()),
          in.apply(i.desired()),
          i.type(),
          in.apply(i.success()),
          in.apply(i.failure()),
          i.weak());
    } else if (old instanceof Fence i) {
      return new Fence(in.apply(i.order()));
    } else if (old instanceof Tagged i) {
      return new Tagged(
          out.apply(i.result()),
          i.op(),
          in.apply(i.address()),
          i.operator(),
          in.apply(i.value()),
          i.type(),
          i.tags(),
          in.apply(i.partner()));
    } else if (old instanceof Pick i) {
      return new Pick(out.apply(i.to()), in.apply(i.from()), in.apply(i.by()));
    } else if (old instanceof Lock i) {
      return new Lock(in.apply(i.address()));
    } else if (old instanceof TryLock i) {
      return new TryLock(out.apply(i.locked()), in.apply(i.address()));
    } else if (old instanceof Unlock i) {
      return new Unlock(in.apply(i.address()));
    } else if (old instanceof Holds i) {
      return new Holds(out.apply(i.to()), in.apply(i.address()));
    } else if (old instanceof Spawn i) {
      return new Spawn(
          out.apply(i.thread()), in.apply(i.callee()), each(i.arguments(), in), i.name());
    } else if (old instanceof Join i) {
      return new Join(out.apply(i.result()), in.apply(i.thread()));
    } else if (old instanceof Detach i) {
      return new Detach(in.apply(i.thread()));
    } else if (old instanceof ThreadId i) {
      return new ThreadId(out.apply(i.to()), i.reusable());
    } else if (old instanceof Exit i) {
      return new Exit(in.apply(i.result()), i.wholeProcess());
    } else if (old instanceof Choose i) {
      return new Choose(out.apply(i.to()), i.count(), i.ordersOnly(), i.liberty());
    } else if (old instanceof Assume i) {
      return new Assume(in.apply(i.condition()));
    } else if (old instanceof Print i) {
      return new Print(i.format(), each(i.values(), in));
    } else if (old instanceof Observe i) {
      return new Observe(i.observable(), in.apply(i.value()));
    }
    return old;
  }
}
