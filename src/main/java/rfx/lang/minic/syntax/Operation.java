package rfx.lang.minic.syntax;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import rfx.graph.Mode;
import rfx.lang.minic.syntax.Expression.Call;
import rfx.lang.minic.syntax.Expression.Unary;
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

    public boolean writes() {
      return accesses() && this != LOAD;
    }
  }

  /** Rust's and the papers' names for operations that C has too. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "xchg", "exchange",
          "faa", "fetch_add",
          "tas", "test_and_set");

  public static Optional<Operation> of(Call call, Dialect dialect) {
    String name = call.name().text();
    return (dialect == Dialect.CPPMEM ? inCppMem(call) : Optional.<Operation>empty())
        .or(() -> inC(name, call.method()))
        .or(() -> dialect == Dialect.LITMUS ? Optional.empty() : informal(name));
  }

  /** Whether a fragment may call a function that nothing defines. */
  public static boolean isKnownInFragments(String function) {
    return inC(function, false).or(() -> informal(function)).isPresent();
  }

  /** CppMem passes the expected value itself, even to the functions that have C11's names. */
  private static Optional<Operation> inCppMem(Call call) {
    String name = call.name().text();
    boolean byValue =
        name.matches("cas(_strong|_weak)?(_explicit)?")
            || (name.startsWith("atomic_compare_exchange_")
                && call.arguments().size() > 1
                && !(call.arguments().get(1) instanceof Unary unary && unary.sign().is("&")));
    Orders orders = name.endsWith("_explicit") ? Orders.REQUIRED : Orders.IMPLICIT;
    return byValue
        ? Optional.of(
            new Operation(
                Kind.SWAP_IF_THEN_FETCH,
                Operator.REPLACE,
                orders,
                Mode.SC,
                !name.contains("strong")))
        : Optional.empty();
  }

  private static Optional<Operation> informal(String written) {
    String name = written.toLowerCase(Locale.ROOT);
    return switch (name) {
      case "cas", "compare_and_swap", "compareandswap", "compare_and_set", "compareandset" ->
          Optional.of(
              new Operation(Kind.SWAP_IF, Operator.REPLACE, Orders.OPTIONAL, Mode.SC, false));
      case "readsvalue" -> fixed(Kind.READS_VALUE, Mode.NA);
      case "print", "println", "printf", "puts", "cout", "use" -> fixed(Kind.PRINT, Mode.NA);
      case "spin_loop",
          "yield_now",
          "pause",
          "cpu_relax",
          "notify_one",
          "notify_all",
          "mtx_init",
          "compiler_fence",
          "_readwritebarrier",
          "compiler_barrier",
          "signal_fence" ->
          fixed(Kind.NOTHING, Mode.NA);
      case "_mm_mfence", "memorybarrier" -> fixed(Kind.FENCE, Mode.SC);
      default ->
          AtomicOperation.ofMethod(SYNONYMS.getOrDefault(name, name))
              .map(Operation::of)
              .or(() -> other(name));
    };
  }

  private static Optional<Operation> inC(String name, boolean method) {
    return (method ? AtomicOperation.ofMethod(name) : AtomicOperation.ofFunction(name))
        .map(Operation::of)
        .or(() -> other(name));
  }

  private static Operation of(AtomicOperation atomic) {
    return new Operation(
        Kind.valueOf(atomic.kind().name()),
        atomic.operator(),
        atomic.orders(),
        atomic.fixed(),
        atomic.weak());
  }

  private static Optional<Operation> other(String name) {
    return Optional.ofNullable(
            switch (name) {
              case "SCAS", "WCAS" -> Kind.EXCHANGE;
              case "lock", "mtx_lock", "pthread_mutex_lock" -> Kind.LOCK;
              case "try_lock" -> Kind.TRY_LOCK;
              case "mtx_trylock", "pthread_mutex_trylock" -> Kind.TRY_LOCK_STATUS;
              case "unlock", "mtx_unlock", "pthread_mutex_unlock" -> Kind.UNLOCK;
              case "assert", ALONE -> Kind.ASSERT;
              case "assume", "__VERIFIER_assume" -> Kind.ASSUME;
              case "yield",
                  "thrd_yield",
                  "sched_yield",
                  "_mm_pause",
                  "atomic_signal_fence",
                  "__atomic_signal_fence",
                  "__c11_atomic_signal_fence" ->
                  Kind.NOTHING;
              default -> null;
            })
        .map(
            kind ->
                new Operation(kind, Operator.REPLACE, Orders.NEVER, Mode.SC, name.equals("WCAS")));
  }

  private static Optional<Operation> fixed(Kind kind, Mode mode) {
    return Optional.of(new Operation(kind, Operator.REPLACE, Orders.NEVER, mode, false));
  }
}
