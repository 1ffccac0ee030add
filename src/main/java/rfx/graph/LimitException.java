package rfx.graph;

/** An input is past one of the documented limits. The message says which, and what to do. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public LimitException(String message) {
    super(message);
  }
}
