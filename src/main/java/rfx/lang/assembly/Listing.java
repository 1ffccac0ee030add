package rfx.lang.assembly;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.graph.Machine;
import rfx.lang.minic.lower.Idiom;
import rfx.lang.minic.syntax.Words;
import rfx.program.Global;
import rfx.program.Observable;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.Question;
import rfx.program.Scalar;
import rfx.program.SourceFile;
import rfx.program.Span;
import rfx.program.build.ProgramBuilder;

/** Threads of assembly as manuals and forums print them, with no initial state of herd7's. */
public final class Listing {
  /** A line without a number or letter that only marks it, and without its comment. */
  private static final Pattern CODE =
      Pattern.compile("(?:[(\\[]\\w{1,2}[)\\]]|\\d++[.)])?+(.*?)(?:(?://|/\\*|@|#(?![-\\d])).*)?");

  private static final String GIVEN =
      "(?:[Pp]?(\\d):)?\\[?(\\w++)]?\\s*+(?:==?|points to|(?:holds|is|contains) the address of|(?:holds|contains)(?= -?\\d))\\s*+(?:(-?\\d{1,18}\\b|0x\\p{XDigit}{1,15})|&?([A-Za-z]\\w*+))(?!\\s*+=)";

  /**
   * It rules most code out before the tables of instructions, which are slow to make, are needed.
   */
  private static final String EXPRESSION = "<any> =|(|[|+|-";

  /**
   * A thread.
   *
   * @param number the one before the colon in an outcome
   */
  public record Part(String name, int number, List<Span> lines) {}

  private final SourceFile source;
  private final List<Part> threads;
  private final InstructionSet set;
  private final ProgramBuilder builder;
  private final Map<String, Observable> locations = new LinkedHashMap<>();

  /** The first values of registers, by name or by number and name. */
  private final Map<String, Long> given = new HashMap<>();

  private Listing(SourceFile source, List<Part> threads, InstructionSet set) {
    this.source = source;
    this.threads = threads;
    this.set = set;
    builder =
        new ProgramBuilder(
            source,
            new Program.Style(Program.Form.FRAGMENT, set.machine, Optional.empty(), Map.of()));
  }

  /** Empty unless most lines are instructions of AArch64, RISC-V or Power. */
  public static Optional<Listing> of(SourceFile source, List<Part> threads) {
    List<Words> lines =
        threads.stream().flatMap(thread -> thread.lines().stream()).map(Listing::wordsOf).toList();
    if (threads.size() < 2 || lines.stream().allMatch(line -> line.is(0, EXPRESSION))) {
      return Optional.empty();
    }
    InstructionSet set = InstructionSet.likeliest(Words.joined(lines.stream()).list());
    long known = lines.stream().filter(line -> isInstruction(set, line)).count();
    return set.machine != Machine.X86 && 2 * known > lines.size()
        ? Optional.of(new Listing(source, threads, set))
        : Optional.empty();
  }

  /** Whether a line is one instruction and no prose, whatever a comment after it says. */
  public static boolean isInstruction(Span line) {
    Words words = firstOf(wordsOf(line));
    return !words.is(0, EXPRESSION)
        && !words.last().is("?", ".", ",")
        && words.where("<name> <name>").allMatch(at -> at == 0 || words.is(at - 1, ":"))
        && InstructionSet.all().anyMatch(set -> isInstruction(set, words));
  }

  private static Words wordsOf(Span line) {
    Matcher code = CODE.matcher(line.file().text()).region(line.start(), line.end());
    return code.matches()
        ? Table.wordsOf(line.file(), line.file().text(), code.start(1), code.end(1))
        : Words.NONE;
  }

  /** A semicolon starts another instruction, or else a comment. */
  private static Words firstOf(Words line) {
    return line.part(0, line.where(";").findFirst().orElse(line.size()));
  }

  /** Whether some words start as an instruction does, be it one that rfx does not read. */
  private static boolean isInstruction(InstructionSet set, Words words) {
    if (words.is(1, ":")) {
      return isInstruction(set, words.from(2));
    }
    return (set.isMnemonic(words.get(0)) && !words.is(0, EXPRESSION))
        || (set.recognises(words.get(1))
            && words.is(2, ",")
            && words.from(3).stream()
                .anyMatch(word -> word.is("[", "(", "#") || set.recognises(word)));
  }

  private Table.Column columnOf(Part thread) {
    Table.Column column = new Table.Column(thread.name(), source.span(0, 0));
    for (Span line : thread.lines()) {
      Words rest = wordsOf(line);
      for (boolean first = true; first || isInstruction(set, rest); first = false) {
        column.add(firstOf(rest), first ? line : source.span(rest.start(), line.end()));
        rest = rest.from(firstOf(rest).size() + 1);
      }
    }
    return column;
  }

  /** Takes the first values of registers and locations from a sentence; false if it has none. */
  public boolean initialise(Span sentence) {
    if (sentence.text().matches(".*=\\s*\\w+\\s*=\\s*-?[1-9].*")) {
      throw new ProgramError(sentence, "give each its own value, as in: Initially x = 1, y = 1");
    }
    String text = source.text().replace('\u00A0', ' ');
    List<MatchResult> found =
        Pattern.compile(GIVEN)
            .matcher(text)
            .region(sentence.start(), sentence.end())
            .results()
            .toList();
    for (MatchResult each : found) {
      String number = each.group(3);
      long value =
          number == null
              ? addressOf(each.group(4))
              : number.startsWith("0x") ? Long.decode(number) : Long.parseLong(number);
      Optional<Register> register = set.register(each.group(2));
      if (register.isPresent() && !each.group().startsWith("[")) {
        given.put(Objects.toString(each.group(1), "") + register.get().name(), value);
      } else if (value != 0 && register.isPresent()) {
        throw new ProgramError(
            source.span(each.start(), each.end()),
            "name the location, as in: Initially X1 = &x and x = 1");
      } else if (value != 0) {
        builder.initialise(addressOf(each.group(2)), Scalar.I32, value);
      }
    }
    return !found.isEmpty();
  }

  private long addressOf(String name) {
    if (!locations.containsKey(name)) {
      long address = builder.global(name, Scalar.I32, Global.Kind.SHARED).value();
      locations.put(name, builder.observable(new Observable(NONE, name, Scalar.I32, address)));
    }
    return locations.get(name).address();
  }

  /** The first value of a register that its thread reads before it sets it. */
  private long unset(Part thread, Register register, String name, boolean address) {
    Long value = given.getOrDefault(thread.number() + register.name(), given.get(register.name()));
    if (value != null) {
      return value;
    }
    String location = "at_" + name.toLowerCase(Locale.ROOT);
    builder.notice(
        address
            ? name
                + " is taken to hold the address of a location "
                + location
                + ", the same one in every thread."
            : name + " is never set, so it is taken to hold 1.");
    return address ? addressOf(location) : 1;
  }

  /** The program, which asks nothing, and shows the registers that accesses set. */
  public Program read(Idiom.Rows rows) {
    List<Table.Column> columns = threads.stream().map(this::columnOf).toList();
    List<ThreadCode> lowered = new ArrayList<>();
    for (Part thread : threads) {
      ThreadCode.Assumption unset =
          (register, name, address) -> unset(thread, register, name, address);
      lowered.add(new ThreadCode(set, columns.get(lowered.size()), this::addressOf, unset));
    }
    lowered.forEach(ThreadCode::lower);
    List<Observable> shown = new ArrayList<>();
    for (int i = 0; i < lowered.size(); i++) {
      ThreadCode code = lowered.get(i);
      for (Map.Entry<String, String> register : code.loaded().entrySet()) {
        String name = register.getValue();
        boolean several =
            lowered.stream().filter(each -> each.loaded().containsValue(name)).count() > 1;
        Observable observable =
            new Observable(several ? threads.get(i).number() : NONE, name, Scalar.I32, 0);
        shown.add(builder.observable(observable));
        code.show(register.getKey(), observable);
      }
      builder.start(threads.get(i).name(), builder.add(code.code.build()), threads.get(i).number());
    }
    new TableEditor(set, columns, Optional.of(rows)).offerTo(builder);
    return builder.build(
        source.stem(),
        Question.listing(shown.isEmpty() ? List.copyOf(locations.values()) : shown),
        List.of());
  }
}
