package rfx.lang.rust.infer;

import java.util.List;

/**
 * The typed code of a function or a closure.
 *
 * @param moves whether it is a closure that takes all it uses by value
 * @param captures filled in once the function around it has been typed
 */
public record Body(List<Test> parameters, Typed code, boolean moves, List<Capture> captures) {
  /** Something that a closure holds: a value, or a reference to it. */
  public record Capture(Route route, Typed place, Test.By by) {
    /** The expression that gives it to the closure. */
    public Typed taken() {
      return by == Test.By.VALUE ? place : place.borrow(by == Test.By.MUTABLE_REFERENCE);
    }
  }
}
