package rfx.program;

import static rfx.graph.Execution.NONE;

/**
 * The layout of a pointer: who made the object, which of its objects it is, and an offset. So
 * pointer arithmetic within an object is integer arithmetic, objects are aligned, and the top 16
 * bits are free for tags.
 */
public final class Address {
  /** The most bytes in an object. */
  public static final int LARGEST_OBJECT = 1_000_000;

  /** The most objects that one thread makes, and the most globals. */
  public static final int MOST_OBJECTS = 1 << 20;

  public static final int MOST_THREADS = 250;

  /** Above so many bits there are only tags. */
  public static final int BITS = 48;

  public static final long MAKER_BITS = 0xFFL << 40;

  private static final int OFFSET_BITS = 20;
  private static final int OWNER_SHIFT = 40;
  private static final long FUNCTIONS = 1;
  private static final long GLOBALS = 2;
  private static final long FIRST_THREAD = 3;

  private Address() {}

  public static long ofFunction(int number) {
    return of(FUNCTIONS, number);
  }

  public static long ofGlobal(int number) {
    return of(GLOBALS, number);
  }

  /** The start of the object that a thread makes after {@code number} others. */
  public static long ofObject(int thread, int number) {
    return of(FIRST_THREAD + thread, number);
  }

  private static long of(long owner, int number) {
    return owner << OWNER_SHIFT | (long) number << OFFSET_BITS;
  }

  public static boolean isFunction(long address) {
    return address >>> OWNER_SHIFT == FUNCTIONS && offset(address) == 0;
  }

  public static boolean isGlobal(long address) {
    return address >>> OWNER_SHIFT == GLOBALS;
  }

  /** The thread that made the object, or NONE if no thread did. */
  public static int thread(long address) {
    long thread = (address >>> OWNER_SHIFT) - FIRST_THREAD;
    return thread >= 0 && thread < MOST_THREADS ? (int) thread : NONE;
  }

  /** As {@link #thread}, but for a value that may have a tag. */
  public static int maker(long value) {
    return thread(value & ((1L << BITS) - 1));
  }

  /** The number of the function, the global or the thread's object. */
  public static int number(long address) {
    return (int) (address >>> OFFSET_BITS) & (MOST_OBJECTS - 1);
  }

  public static int offset(long address) {
    return (int) address & ((1 << OFFSET_BITS) - 1);
  }

  /** Where the object starts. */
  public static long base(long address) {
    return address - offset(address);
  }

  /**
   * A pointer some bytes further on. If that would take it into another object, its tag counts the
   * objects that it has passed, so that it points nowhere until it is moved back.
   */
  static long moved(long pointer, long bytes) {
    long sum = pointer + bytes;
    long owner = (pointer & MAKER_BITS) >>> OWNER_SHIFT;
    return owner < GLOBALS ? sum : sum + ((nearestObject(sum) - nearestObject(pointer)) << BITS);
  }

  /** The gap between two objects is shared between the end of one and the start of the next. */
  private static long nearestObject(long address) {
    return (address + ((1 << OFFSET_BITS) - LARGEST_OBJECT) / 2) >>> OFFSET_BITS;
  }

  /** Numbers the objects of all threads as one row. */
  public static int objectIndex(long address) {
    return thread(address) * MOST_OBJECTS + number(address);
  }
}
