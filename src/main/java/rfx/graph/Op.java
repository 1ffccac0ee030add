package rfx.graph;

/** What an event does. */
public enum Op {
  W(Mode.REL),
  R(Mode.ACQ),
  RMW(Mode.ACQ_REL),
  F(Mode.ACQ_REL);

  private final Mode defaultMode;

  Op(Mode defaultMode) {
    this.defaultMode = defaultMode;
  }

  public Mode defaultMode() {
    return defaultMode;
  }

  public boolean writes() {
    return this == W || this == RMW;
  }

  public boolean reads() {
    return this == R || this == RMW;
  }

  /** Whether the mode means anything here: a write cannot acquire, nor a read release. */
  public boolean allows(Mode mode) {
    return switch (this) {
      case W -> mode != Mode.ACQ && mode != Mode.ACQ_REL;
      case R -> mode != Mode.REL && mode != Mode.ACQ_REL;
      case RMW -> true;
      case F -> mode != Mode.NA;
    };
  }

  /** The mode without the half that means nothing here, such as the acquire of a write. */
  public Mode fit(Mode mode) {
    if (allows(mode)) {
      return mode;
    }
    return mode == Mode.ACQ_REL ? defaultMode : Mode.RLX;
  }

  /** The word for it in a sentence. */
  public String noun() {
    return switch (this) {
      case W -> "write";
      case R -> "read";
      case RMW -> "RMW";
      case F -> "fence";
    };
  }
}
