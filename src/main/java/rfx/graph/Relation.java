package rfx.graph;

import java.util.Locale;

/** The kinds of edge between events. */
public enum Relation {
  PO,
  RF,
  MO,
  HB,
  SW,
  FR;

  /** The name in files and figures. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
