package rfx.lang.minic.syntax;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import rfx.graph.Mode;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Literal;
import rfx.program.Operator;
import rfx.program.build.AtomicOperation;
import rfx.program.build.AtomicOperation.Orders;

/**
 * What a function or method does, by its name.
 *
 * @param fixed the order of one that takes none
 */
public record Operation(Kind kind, Operator operator, Orders orders, Mode fixed, boolean weak) {
  /** The assertion that no other thread is in its critical section. No text can spell it. */
  public static final String ALONE = "is alone";

  /** Those up to FENCE that {@link AtomicOperation.Kind} has too mean the same. */
  public enum Kind {
    LOAD,
    STORE,
    FETCH_UPDATE,
    UPDATE_FETCH,
    TEST_AND_SET,
    CLEAR,
    EXCHANGE,
    EITHER_EXCHANGE,
    SWAP_IF,
    SWAP_IF_FETCH,
    /** CppMem's: as SWAP_IF, but it gives the location's value afterwards. */
    SWAP_IF_THEN_FETCH,
    FENCE,
    LOCK,
    TRY_LOCK,
    /** As TRY_LOCK, but 0 means success. */
    TRY_LOCK_STATUS,
    UNLOCK,
    ASSERT,
    ASSUME,
    /** CppMem's {@code .readsvalue(v)}. */
    READS_VALUE,
    PRINT,
    /** It has no effect that another thread could see. */
    NOTHING;

    /** Whether its first argument names a location. */
    public boolean accesses() {
      return compareTo(UNLOCK) <= 0 && this != FENCE;
    }
  }

  public static Optional<Operation> of(Call call, Dialect dialect) {
    String name = call.name().text();
    if (dialect == Dialect.CPPMEM && isCppMemsExchange(call)) {
      Orders orders = name.endsWith("_explicit") ? Orders.REQUIRED : Orders.IMPLICIT;
      return of(Kind.SWAP_IF_THEN_FETCH, orders, !name.contains("strong"));
    }
    Optional<Operation> inC = inC(name, call.method());
    return inC.isPresent() || dialect == Dialect.LITMUS
        ? inC
        : informal(name.toLowerCase(Locale.ROOT));
  }

  /** NOTHING for a call that is not known. */
  public static Kind kindOf(Call call, Dialect dialect) {
    return of(call, dialect).map(Operation::kind).orElse(Kind.NOTHING);
  }

  /** Whether some code calls what only the kernel has, besides functions of its own. */
  public static boolean usesKernel(Statement code, Set<String> own) {
    return code.expressions()
        .anyMatch(
            each ->
                each instanceof Call call && !own.contains(call.name().text()) && isKernels(call));
  }

  /** Whether a call can only be the kernel's. C11's atomic_fetch_add takes its location first. */
  public static boolean isKernels(Call call) {
    boolean numberFirst =
        !call.arguments().isEmpty() && call.arguments().get(0).bare() instanceof Literal;
    return !call.method()
        && (numberFirst || inC(call.name().text(), false).isEmpty())
        && KernelMacros.USUAL.knows(call.name().text());
  }

  /** CppMem passes the expected value itself, even to the functions that have C11's names. */
  private static boolean isCppMemsExchange(Call call) {
    return call.name().text().matches("cas(_strong|_weak)?(_explicit)?")
        || (call.name().text().startsWith("atomic_compare_exchange_")
            && call.arguments().size() > 1
            && !call.arguments().get(1).isUnary("&"));
  }

  /** The names of Rust and of papers. */
  private static Optional<Operation> informal(String name) {
    return switch (name) {
      case "cas", "compare_and_swap", "compareandswap", "compare_and_set", "compareandset" ->
          of(Kind.SWAP_IF, Orders.OPTIONAL, false);
      case "xchg" -> inC("exchange", true);
      case "faa" -> inC("fetch_add", true);
      case "tas" -> inC("test_and_set", true);
      case "readsvalue" -> of(Kind.READS_VALUE);
      case "print", "println", "printf", "puts", "cout", "use" -> of(Kind.PRINT);
      case "spin_loop", "yield_now", "pause", "cpu_relax", "notify_one", "notify_all", "mtx_init" ->
          of(Kind.NOTHING);
      case "compiler_fence", "_readwritebarrier", "compiler_barrier", "signal_fence" ->
          of(Kind.NOTHING);
      case "_mm_mfence", "memorybarrier" -> of(Kind.FENCE);
      default -> inC(name, true);
    };
  }

  private static Optional<Operation> inC(String name, boolean method) {
    return switch (name) {
      case "SCAS", "WCAS" -> of(Kind.EXCHANGE, Orders.NEVER, name.equals("WCAS"));
      case "lock", "mtx_lock", "pthread_mutex_lock" -> of(Kind.LOCK);
      case "try_lock" -> of(Kind.TRY_LOCK);
      case "mtx_trylock", "pthread_mutex_trylock" -> of(Kind.TRY_LOCK_STATUS);
      case "unlock", "mtx_unlock", "pthread_mutex_unlock" -> of(Kind.UNLOCK);
      case "assert", ALONE -> of(Kind.ASSERT);
      case "assume", "__VERIFIER_assume" -> of(Kind.ASSUME);
      case "yield", "thrd_yield", "sched_yield", "_mm_pause" -> of(Kind.NOTHING);
      case "atomic_signal_fence", "__atomic_signal_fence", "__c11_atomic_signal_fence" ->
          of(Kind.NOTHING);
      default ->
          (method ? AtomicOperation.ofMethod(name) : AtomicOperation.ofFunction(name))
              .map(Operation::of);
    };
  }

  private static Operation of(AtomicOperation atomic) {
    Kind kind = Kind.valueOf(atomic.kind().name());
    return new Operation(kind, atomic.operator(), atomic.orders(), atomic.fixed(), atomic.weak());
  }

  private static Optional<Operation> of(Kind kind) {
    return of(kind, Orders.NEVER, false);
  }

  private static Optional<Operation> of(Kind kind, Orders orders, boolean weak) {
    return Optional.of(new Operation(kind, Operator.REPLACE, orders, Mode.SC, weak));
  }
}
