package rfx.lang.minic.lower;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import rfx.program.Span;

/** Gives the reads that go to no variable the names by which outcomes know them. */
public final class UnnamedReads {
  private final Map<String, Integer> counts = new HashMap<>();
  private final BiConsumer<Span, String> notices;

  public UnnamedReads(BiConsumer<Span, String> notices) {
    this.notices = notices;
  }

  /** The flag says whether an execution may pass it by. */
  public String name(Span read, String location, boolean conditional) {
    int count = counts.merge(location, 1, Integer::sum);
    String name = location + (count == 1 ? "_read" : "_read" + count);
    notices.accept(
        read,
        "outcomes call what this reads "
            + name
            + (conditional ? ", which is -1 where it is not reached." : "."));
    return name;
  }
}
