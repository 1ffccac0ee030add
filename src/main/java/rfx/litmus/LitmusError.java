package rfx.litmus;

/** A mistake in a test, found while reading or running it. */
public final class LitmusError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int offset;

  LitmusError(int offset, String problem) {
    super(problem, null, false, false);
    this.offset = offset;
  }

  /** Where it is in the text. */
  public int offset() {
    return offset;
  }
}
