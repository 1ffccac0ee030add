package rfx.graph;

import java.util.Locale;
import java.util.Optional;

/** The memory order of an event. */
public enum Mode {
  NA("na", "non-atomic"),
  RLX("rlx", "relaxed"),
  ACQ("acq", "acquire"),
  REL("rel", "release"),
  ACQ_REL("acq_rel", "acq_rel"),
  SC("sc", "seq_cst");

  private final String id;
  private final String longName;

  Mode(String id, String longName) {
    this.id = id;
    this.longName = longName;
  }

  /** Reads a short name or a C name, in any letter case. {@code consume} counts as acquire. */
  public static Optional<Mode> parse(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    if (name.startsWith("memory_order_")) {
      name = name.substring("memory_order_".length());
    }
    return Optional.ofNullable(
        switch (name) {
          case "na", "non-atomic", "non_atomic", "nonatomic" -> NA;
          case "rlx", "relaxed" -> RLX;
          case "acq", "acquire", "consume" -> ACQ;
          case "rel", "release" -> REL;
          case "acq_rel" -> ACQ_REL;
          case "sc", "seq_cst" -> SC;
          default -> null;
        });
  }

  /** The name in {@code .rfx} files. */
  public String id() {
    return id;
  }

  /** The name in C, without {@code memory_order_}. */
  public String longName() {
    return longName;
  }

  public boolean acquires() {
    return this == ACQ || this == ACQ_REL || this == SC;
  }

  public boolean releases() {
    return this == REL || this == ACQ_REL || this == SC;
  }
}
