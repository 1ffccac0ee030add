package rfx.model;

import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rfx.graph.Machine;

/**
 * The register of the built-in memory models, in the order of the verdict strip. A line gives a
 * model its name and says where it is defined: in a class under {@code rfx.check}, or in the cat
 * file of its {@link #id}. A definition is loaded when it is first needed.
 */
public enum Model implements MemoryModel {
  SC("SC", Family.PAPER, Machine.C11, "paper.Sc"),
  SRA("SRA", Family.PAPER, Machine.C11, "paper.Sra"),
  RA("RA", Family.PAPER, Machine.C11, "paper.Ra"),
  WRA("WRA", Family.PAPER, Machine.C11, "paper.Wra"),
  RC20("RC20", Family.PAPER, Machine.C11, "cpp.Rc20"),
  RELAXED("Relaxed", Family.PAPER, Machine.C11, "paper.Relaxed"),
  RC11("RC11", Family.LANGUAGE, Machine.C11, "cpp.Rc11"),
  CPP20("C++20", Family.LANGUAGE, Machine.C11, "cpp.Cpp20"),
  TSO("x86", Family.PROCESSOR, Machine.X86, "x86.Tso"),
  ARMV8("ARMv8", Family.PROCESSOR, Machine.AARCH64, "arm.Armv8"),
  RISCV("RISC-V", Family.PROCESSOR, Machine.RISCV, "riscv.RiscV"),
  POWER("Power", Family.PROCESSOR, Machine.POWER, "power.Power"),
  LKMM("LKMM", Family.LANGUAGE, Machine.KERNEL, Model.CAT_FILE);

  /** The models of the first release, which {@code rfx check} prints unless it is told others. */
  public static final List<Model> FIRST_SEVEN = List.of(SC, SRA, RA, WRA, RC20, RELAXED, RC11);

  /** In place of a class, for a model that is a cat file and nothing more. */
  private static final String CAT_FILE = "cat.CatModel";

  private final String label;
  private final Family family;
  private final Machine machine;
  private final String definingClass;

  @SuppressWarnings("ImmutableEnumChecker") // It is set once, and a definition never changes.
  private volatile @Nullable MemoryModel definition;

  Model(String label, Family family, Machine machine, String definingClass) {
    this.label = label;
    this.family = family;
    this.machine = machine;
    this.definingClass = definingClass;
  }

  /** Reads a model's {@link #id} in any letter case. */
  public static Optional<Model> parse(String text) {
    return Arrays.stream(values()).filter(model -> model.id().equalsIgnoreCase(text)).findFirst();
  }

  /** Those that have a verdict on the graphs of a machine. */
  public static List<Model> judging(Machine machine) {
    return Arrays.stream(values()).filter(model -> model.judges(machine)).toList();
  }

  @Override
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public Family family() {
    return family;
  }

  /** The machine whose model it is. */
  public Machine machine() {
    return machine;
  }

  @Override
  public boolean judges(Machine other) {
    // A class judges C11's events at least, and to say so it need not be loaded.
    return other == machine
        || (!definingClass.equals(CAT_FILE)
            && (other == Machine.C11 || definition().judges(other)));
  }

  @Override
  public String fullName() {
    return definition().fullName();
  }

  @Override
  public boolean reportsRaces() {
    return definition().reportsRaces();
  }

  @Override
  public boolean allowsPoRfCycles() {
    return definition().allowsPoRfCycles();
  }

  @Override
  public boolean readsModes() {
    return definition().readsModes();
  }

  @Override
  public boolean ordersScFences() {
    return definition().ordersScFences();
  }

  /** The values of {@link #sync}, which are those of {@link rfx.model.Sync} under older names. */
  public enum Sync {
    NEVER,
    EVERY_RF,
    CPP20,
    CPP11
  }

  /**
   * Which rf edges synchronise, for the library's users. A processor has no hb of its own, so it
   * takes that of the C++ that was compiled.
   */
  public Sync sync() {
    return switch (this) {
      case SC, SRA, RA, WRA -> Sync.EVERY_RF;
      case RELAXED, LKMM -> Sync.NEVER;
      case RC11 -> Sync.CPP11;
      default -> Sync.CPP20;
    };
  }

  /** The object that defines it, which {@code Definition.of} gives under its full type. */
  public MemoryModel definition() {
    MemoryModel known = definition;
    return known != null ? known : load();
  }

  private synchronized MemoryModel load() {
    MemoryModel known = definition;
    if (known == null) {
      try {
        Constructor<? extends MemoryModel> constructor =
            Class.forName("rfx.check." + definingClass)
                .asSubclass(MemoryModel.class)
                .getDeclaredConstructor(Model.class);
        constructor.setAccessible(true); // A definition is private to its package.
        known = constructor.newInstance(this);
      } catch (ReflectiveOperationException e) {
        if (e.getCause() instanceof RuntimeException failure) {
          throw failure;
        }
        throw new LinkageError("the definition of " + id() + " does not load", e);
      }
      definition = known;
    }
    return known;
  }
}
