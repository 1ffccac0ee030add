package rfx.figure;

/** How much a shape stands out. */
public enum Tone {
  DIM,
  NORMAL,
  LIT;

  public double opacity() {
    return this == DIM ? 0.27 : 1;
  }

  /** What a line's width is multiplied by. */
  public double weight() {
    return this == LIT ? 1.35 : 1;
  }
}
