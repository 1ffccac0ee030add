package rfx.program.run;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * How threads are run.
 *
 * @param shared the sites whose objects are shared, besides the globals of a concurrent program
 * @param endless the loops that are taken not to end by themselves
 * @param seen the loops in which another thread can tell a repeated store or lock from none
 * @param seams where plain accesses are cut into pieces
 * @param unroll the bound of the endless loops
 * @param patience how many rounds any other may take before it is found to be endless
 * @param detailed whether to keep the gaps that a thread passes, for a {@link Moment}
 */
public record Rules(
    Set<Object> shared,
    Set<Loop> endless,
    Set<Loop> seen,
    Set<Seam> seams,
    int unroll,
    int patience,
    boolean dependencies,
    boolean detailed) {
  /** Every loop has this bound. */
  public static Rules bounded(int unroll) {
    return new Rules(Set.of(), Set.of(), Set.of(), Set.of(), unroll, unroll, true, false);
  }

  /** False for a loop that must first be found to be endless. */
  public boolean hasBound(Loop loop) {
    return !endless.isEmpty() && endless.contains(loop);
  }

  int boundOf(Loop loop) {
    return hasBound(loop) ? unroll : patience;
  }

  boolean isSeen(Loop loop) {
    return seen.contains(loop);
  }

  public Rules sharing(Object site) {
    Set<Object> more = Collections.newSetFromMap(new IdentityHashMap<>());
    more.addAll(shared);
    more.add(site);
    return new Rules(more, endless, seen, seams, unroll, patience, dependencies, detailed);
  }

  public Rules bounding(Loop loop) {
    return new Rules(
        shared, plus(endless, loop), seen, seams, unroll, patience, dependencies, detailed);
  }

  /** Takes the bound off some loops, to see whether they end after all. */
  public Rules sparing(Collection<Loop> loops) {
    Set<Loop> rest = new HashSet<>(endless);
    rest.removeAll(loops);
    return new Rules(shared, rest, seen, seams, unroll, patience, dependencies, detailed);
  }

  public Rules seeing(Loop loop) {
    return new Rules(
        shared, endless, plus(seen, loop), seams, unroll, patience, dependencies, detailed);
  }

  public Rules cutting(Seam seam) {
    return new Rules(
        shared, endless, seen, plus(seams, seam), unroll, patience, dependencies, detailed);
  }

  private static <T> Set<T> plus(Set<T> known, T another) {
    Set<T> more = new HashSet<>(known);
    more.add(another);
    return more;
  }

  public Rules withBounds(int newUnroll, int newPatience) {
    return new Rules(shared, endless, seen, seams, newUnroll, newPatience, dependencies, detailed);
  }

  public Rules withDependencies(boolean tracked) {
    return new Rules(shared, endless, seen, seams, unroll, patience, tracked, detailed);
  }

  /** The same runs, with everything tracked that a picture or an explanation may want. */
  public Rules inDetail() {
    return new Rules(shared, endless, seen, seams, unroll, patience, true, true);
  }
}
