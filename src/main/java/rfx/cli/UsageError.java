package rfx.cli;

/** Options that make no sense. It ends the whole command, as a mistyped option does. */
final class UsageError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UsageError(String problem) {
    super(problem);
  }

  static void require(boolean condition, String problem) {
    if (!condition) {
      throw new UsageError(problem);
    }
  }
}
