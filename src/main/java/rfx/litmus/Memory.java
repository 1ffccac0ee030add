package rfx.litmus;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A test's shared variables, and their cells, which are the locations. */
public final class Memory {
  static final int LONGEST_ARRAY = 1024;

  /**
   * An address is this tag, a variable's number, and an index biased so that it may be negative.
   */
  private static final long TAG = 0x7FF5L << 48;

  private static final long BIAS = 1L << 31;

  record Variable(
      String name, int number, int firstCell, int length, boolean array, @Nullable CType declared) {
    long address() {
      return TAG | (long) number << 32 | BIAS;
    }
  }

  private final Map<String, Variable> byName = new LinkedHashMap<>();
  private final List<Variable> variables = new ArrayList<>();
  private final List<String> cellNames = new ArrayList<>();
  private final List<Variable> owners = new ArrayList<>();
  private final List<Long> initial = new ArrayList<>();

  static boolean isPointer(long value) {
    return value >>> 48 == TAG >>> 48;
  }

  @Nullable Variable find(String name) {
    return byName.get(name);
  }

  Variable scalar(String name) {
    Variable known = byName.get(name);
    return known != null ? known : declare(name, NONE, null);
  }

  /** Adds a variable; an array if it has a length. */
  Variable declare(String name, int length, @Nullable CType type) {
    Variable variable =
        new Variable(
            name, variables.size(), cellNames.size(), Math.max(1, length), length != NONE, type);
    variables.add(variable);
    byName.put(name, variable);
    for (int i = 0; i < variable.length(); i++) {
      cellNames.add(variable.array() ? name + "[" + i + "]" : name);
      owners.add(variable);
      initial.add(0L);
    }
    return variable;
  }

  /** The cell at an address. */
  int cellAt(long address, int offset) {
    int number = (int) (address >>> 32 & 0xFFFF);
    if (!isPointer(address) || number >= variables.size()) {
      throw new LitmusError(
          offset,
          "in some execution this accesses "
              + address
              + ", which is not the address of a location");
    }
    Variable variable = variables.get(number);
    long index = (address & 0xFFFFFFFFL) - BIAS;
    if (index < 0 || index >= variable.length()) {
      throw new LitmusError(
          offset,
          String.format(
              "in some execution this accesses %s[%d], which is outside %1$s; declare a longer array in the initial state",
              variable.name(), index));
    }
    return variable.firstCell() + (int) index;
  }

  Variable ownerOf(int cell) {
    return owners.get(cell);
  }

  public int cellCount() {
    return cellNames.size();
  }

  public String nameOf(int cell) {
    return cellNames.get(cell);
  }

  long initialValue(int cell) {
    return initial.get(cell);
  }

  void setInitialValue(int cell, long value) {
    initial.set(cell, value);
  }

  /** A value as text; an address as its variable's name. */
  public String show(long value) {
    int number = (int) (value >>> 32 & 0xFFFF);
    if (!isPointer(value) || number >= variables.size()) {
      return Long.toString(value);
    }
    long index = (value & 0xFFFFFFFFL) - BIAS;
    return variables.get(number).name() + (index == 0 ? "" : "+" + index);
  }
}
