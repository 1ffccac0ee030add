package rfx.figure.layout;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import rfx.check.Definition;
import rfx.check.Mnemonic;
import rfx.figure.Face;
import rfx.figure.Text;
import rfx.figure.Text.Level;
import rfx.graph.Execution;
import rfx.graph.Machine;
import rfx.graph.Op;
import rfx.model.MemoryModel;

/**
 * Labels as in the paper: w(x), with the mode as a superscript.
 *
 * @param captions in a program, they take the place of the events' names
 */
public record EventLabels(
    Execution execution, EventLabels.Style style, ShortNames locations, List<String> captions) {
  public static final double SIZE = 19;

  /** The size of everything else that a picture says. */
  public static final double SMALL = 16;

  private static final int LONGEST_NAME = 40;

  /**
   * How events are labelled.
   *
   * @param compiler the model whose instructions stand for the events, if any
   */
  record Style(boolean showsModes, Optional<MemoryModel> compiler) {
    /** The paper omits modes where all are release and acquire; one other makes them all matter. */
    static Style of(Execution execution) {
      return new Style(execution.hasWrittenModes(), Optional.empty());
    }

    /** A processor sees instructions, and a language every mode. */
    static Style of(Execution execution, MemoryModel model) {
      return switch (model.family()) {
        case PAPER -> of(execution);
        case PROCESSOR -> new Style(true, Optional.of(model));
        default -> new Style(true, Optional.empty());
      };
    }
  }

  EventLabels(Execution execution, Style style) {
    this(execution, style, ShortNames.NONE, List.of());
  }

  boolean hasCaptions() {
    return !captions.isEmpty() || execution.machine() != Machine.C11;
  }

  Text captionOf(int event) {
    if (!execution.isInit(event) && !execution.instruction(event).isEmpty()) {
      return execution.op(event) == Op.F
          ? Text.NONE
          : Text.of(shortened(execution.instruction(event)), Face.MONO, SMALL);
    }
    return event >= captions.size() || captions.get(event).isEmpty()
        ? Text.NONE
        : Text.of(shortened(captions.get(event)), Face.SANS, SMALL);
  }

  double widthOf(int event) {
    return Math.max(of(event).width(), captionOf(event).width());
  }

  Text of(int event) {
    if (!execution.isInit(event) && !execution.instruction(event).isEmpty()) {
      return asWritten(event);
    }
    if (execution.role(event).namesTheEvent()) {
      Text action = nameOf(event).plus(execution.role(event).id(), Face.MONO);
      return execution.op(event) == Op.F ? action : withLocation(action, event);
    }
    if (style.compiler().isEmpty() || execution.isInit(event)) {
      return asInThePaper(event);
    }
    return Definition.of(style.compiler().get(), execution)
        .mnemonic(execution, event, shortened(execution.value(event)))
        .map(mnemonic -> instruction(event, mnemonic))
        .orElseGet(() -> asInThePaper(event));
  }

  private Text nameOf(int event) {
    Text text = Text.empty(SIZE);
    return execution.isNamed(event) && captions.isEmpty()
        ? text.plusName(shortened(execution.name(event))).plus(": ", Face.ROMAN)
        : text;
  }

  /** A barrier as the user wrote it, and an access by what it does: its caption has the rest. */
  private Text asWritten(int event) {
    if (execution.op(event) == Op.F) {
      return nameOf(event).plus(shortened(execution.instruction(event)), Face.MONO);
    }
    String access = execution.op(event).name().toLowerCase(Locale.ROOT);
    return withValue(withLocation(nameOf(event).plus(access, Face.MONO), event), event);
  }

  private Text instruction(int event, Mnemonic mnemonic) {
    if (execution.op(event) == Op.F) {
      return mnemonic.name().isEmpty()
          ? nameOf(event).plus("no instruction", Face.SANS)
          : nameOf(event).plus(mnemonic.name(), Face.MONO);
    }
    return nameOf(event)
        .plus(mnemonic.name() + " ", Face.MONO)
        .plus(mnemonic.beforeLocation(), Face.ROMAN)
        .plusName(locationOf(event))
        .plus(mnemonic.afterLocation(), Face.ROMAN)
        .plus(mnemonic.barriers(), Face.MONO, Level.SUB);
  }

  private Text asInThePaper(int event) {
    Op op = execution.op(event);
    String operation = execution.isInit(event) ? "init" : op.name().toLowerCase(Locale.ROOT);
    String name = execution.isNamed(event) ? shortened(execution.name(event)) : "";
    String index = name.startsWith(operation) ? name.substring(operation.length()) : "";
    boolean numbered = !index.isEmpty() && index.chars().allMatch(c -> c >= '0' && c <= '9');
    Text text = numbered ? Text.empty(SIZE) : nameOf(event);
    text = text.plus(operation, Face.MONO).plus(numbered ? index : "", Face.ROMAN, Level.SUB);
    if (op == Op.F || (style.showsModes() && !execution.isInit(event))) {
      String mode = execution.mode(event).id().replace('_', '-');
      text = text.plus(mode, Face.SANS, numbered ? Level.ABOVE : Level.SUPER);
    }
    return op == Op.F ? text : withValue(withLocation(text, event), event);
  }

  private String locationOf(int event) {
    return shortened(locations.of(execution.locationName(execution.locationOf(event))));
  }

  private Text withLocation(Text text, int event) {
    return text.plus("(", Face.ROMAN).plusName(locationOf(event)).plus(")", Face.ROMAN);
  }

  private Text withValue(Text text, int event) {
    String value = shortened(execution.value(event));
    return value.isEmpty() ? text : text.plus("=", Face.ROMAN).plus(value, Face.ROMAN);
  }

  public static String shortened(String name) {
    return name.codePointCount(0, name.length()) <= LONGEST_NAME
        ? name
        : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
  }
}
