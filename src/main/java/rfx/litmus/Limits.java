package rfx.litmus;

/**
 * How far an exploration goes.
 *
 * @param executions the most executions, complete or not, that it may check
 */
public record Limits(int unroll, long executions) {
  public static final long DEFAULT_EXECUTIONS = 10_000_000;
  public static final Limits DEFAULT = new Limits(LitmusTest.DEFAULT_UNROLL, DEFAULT_EXECUTIONS);
}
