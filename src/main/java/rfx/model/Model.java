package rfx.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The seven memory models, in the order of the verdict strip. */
public enum Model {
  SC("SC", "Sequential consistency", Sync.EVERY_RF, false),
  SRA("SRA", "Strong release-acquire", Sync.EVERY_RF, true),
  RA("RA", "Release-acquire", Sync.EVERY_RF, true),
  WRA("WRA", "Weak release-acquire", Sync.EVERY_RF, true),
  RC20("RC20", "Repaired C++20, without seq_cst accesses", Sync.CPP20, true),
  RELAXED("Relaxed", "Every access relaxed", Sync.NEVER, false),
  RC11("RC11", "Repaired C++11, with seq_cst", Sync.CPP11, false);

  /** Which rf edges synchronise. */
  public enum Sync {
    NEVER,
    EVERY_RF,
    /** As the modes say; a release sequence continues through RMWs. */
    CPP20,
    /** As CPP20, and through later atomic writes of the same thread to the same location. */
    CPP11
  }

  private final String label;
  private final String fullName;
  private final Sync sync;
  private final boolean ordersScFences;

  Model(String label, String fullName, Sync sync, boolean ordersScFences) {
    this.label = label;
    this.fullName = fullName;
    this.sync = sync;
    this.ordersScFences = ordersScFences;
  }

  /** Reads a model's {@link #id} in any letter case. */
  public static Optional<Model> parse(String text) {
    return Arrays.stream(values()).filter(model -> model.id().equalsIgnoreCase(text)).findFirst();
  }

  /** The name on the command line and in JSON. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The name in sentences. */
  public String label() {
    return label;
  }

  public String fullName() {
    return fullName;
  }

  public Sync sync() {
    return sync;
  }

  /** Whether sc fences act like RMWs on a hidden location, so that they need a total order. */
  public boolean ordersScFences() {
    return ordersScFences;
  }

  /** Whether modes count as written. Only these models report races. */
  public boolean readsModes() {
    return sync == Sync.CPP20 || sync == Sync.CPP11;
  }
}
