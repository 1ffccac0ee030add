package rfx.lang.assembly;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import rfx.graph.Machine;
import rfx.lang.minic.lower.Idiom;
import rfx.lang.minic.syntax.Token;
import rfx.program.Global;
import rfx.program.Instruction;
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

  private static final Pattern GIVEN =
      Pattern.compile(
          "(?:[Pp]?(\\d):)?\\[?(\\w++)]?\\s*+(?:==?|points to|(?:holds|is|contains) the address of|(?:holds|contains)(?= -?\\d))\\s*+(?:(-?\\d{1,18}\\b|0x\\p{XDigit}{1,15})|&?([A-Za-z]\\w*+))(?!\\s*+=)");

  /**
   * A thread.
   *
   * @param number the one before the colon in an outcome
   */
  public record Part(String name, int number, List<Span> lines) {}

  private final SourceFile source;
  private final List<Part> threads;
  private final List<Table.Column> columns;
  private final InstructionSet set;
  private final ProgramBuilder builder;
  private final Map<String, Long> locations = new HashMap<>();
  private final List<Observable> observables = new ArrayList<>();

  /** The first values of registers, by name or by number and name. */
  private final Map<String, Long> given = new HashMap<>();

  private Listing(SourceFile source, List<Part> threads, InstructionSet set) {
    this.source = source;
    this.threads = threads;
    this.set = set;
    columns = threads.stream().map(this::columnOf).toList();
    builder =
        new ProgramBuilder(
            source,
            new Program.Style(Program.Form.FRAGMENT, set.machine, Optional.empty(), Map.of()));
  }

  /** Empty unless most lines are instructions of AArch64, RISC-V or Power. */
  public static Optional<Listing> of(SourceFile source, List<Part> threads) {
    List<List<Token>> lines =
        threads.stream().flatMap(thread -> thread.lines().stream()).map(Listing::tokensOf).toList();
    if (threads.size() < 2 || lines.stream().allMatch(Listing::isExpression)) {
      return Optional.empty();
    }
    InstructionSet set = InstructionSet.likeliest(lines.stream().flatMap(List::stream).toList());
    long known = lines.stream().filter(line -> isInstruction(set, line)).count();
    return set.machine != Machine.X86 && 2 * known > lines.size()
        ? Optional.of(new Listing(source, threads, set))
        : Optional.empty();
  }

  /**
   * It rules most code out before the tables of instructions, which are slow to make, are needed.
   */
  private static boolean isExpression(List<Token> words) {
    return words.size() > 1 && words.get(1).is("=", "(", "[", "+", "-");
  }

  /** Whether a line is one instruction and no prose, whatever a comment after it says. */
  public static boolean isInstruction(Span line) {
    List<Token> words = tokensOf(line).stream().takeWhile(word -> !word.is(";")).toList();
    return !words.isEmpty()
        && !isExpression(words)
        && !words.get(words.size() - 1).is("?", ".", ",")
        && IntStream.range(2, words.size())
            .noneMatch(
                at ->
                    words.get(at).isWord()
                        && words.get(at - 1).isWord()
                        && !words.get(at - 2).is(":"))
        && InstructionSet.all().anyMatch(set -> isInstruction(set, words));
  }

  private static List<Token> tokensOf(Span line) {
    Matcher code = CODE.matcher(line.file().text()).region(line.start(), line.end());
    return code.matches() ? Table.tokens(line.file().span(code.start(1), code.end(1))) : List.of();
  }

  /** Whether some words start as an instruction does, be it one that rfx does not read. */
  private static boolean isInstruction(InstructionSet set, List<Token> words) {
    if (words.size() > 1 && words.get(1).is(":")) {
      return isInstruction(set, words.subList(2, words.size()));
    }
    return (!words.isEmpty() && set.isMnemonic(words.get(0)) && !isExpression(words))
        || (words.size() > 3
            && set.recognises(words.get(1))
            && words.get(2).is(",")
            && words.stream()
                .skip(3)
                .anyMatch(word -> word.is("[", "(", "#") || set.recognises(word)));
  }

  /** A semicolon starts another instruction, or else a comment. */
  private Table.Column columnOf(Part thread) {
    Token name = new Token(Token.Kind.WORD, thread.name(), source.span(0, 0), true, false);
    Table.Column column = new Table.Column(name, new ArrayList<>(), new HashMap<>());
    for (Span line : thread.lines()) {
      List<Token> rest = tokensOf(line);
      Span row = line;
      while (row.equals(line) || isInstruction(set, rest)) {
        List<Token> cell = rest.stream().takeWhile(word -> !word.is(";")).toList();
        column.add(cell, row);
        if (cell.size() + 1 >= rest.size()) {
          break;
        }
        rest = rest.subList(cell.size() + 1, rest.size());
        row = source.span(rest.get(0).start(), line.end());
      }
    }
    return column;
  }

  /** Takes the first values of registers and locations from a sentence; false if it has none. */
  public boolean initialise(Span sentence) {
    if (sentence.text().matches(".*=\\s*\\w+\\s*=\\s*-?[1-9].*")) {
      throw new ProgramError(sentence, "give each its own value, as in: Initially x = 1, y = 1");
    }
    Matcher each =
        GIVEN
            .matcher(source.text().replace('\u00A0', ' '))
            .region(sentence.start(), sentence.end());
    boolean found = false;
    while (each.find()) {
      found = true;
      long value =
          each.group(3) == null
              ? addressOf(each.group(4))
              : each.group(3).startsWith("0x")
                  ? Long.decode(each.group(3))
                  : Long.parseLong(each.group(3));
      Optional<Register> register = set.register(each.group(2));
      if (register.isPresent() && !each.group().startsWith("[")) {
        given.put((each.group(1) == null ? "" : each.group(1)) + register.get().name(), value);
      } else if (value != 0 && register.isPresent()) {
        throw new ProgramError(
            source.span(each.start(), each.end()),
            "name the location, as in: Initially X1 = &x and x = 1");
      } else if (value != 0) {
        builder.initialise(addressOf(each.group(2)), Scalar.I32, value);
      }
    }
    return found;
  }

  private long addressOf(String name) {
    return locations.computeIfAbsent(
        name,
        key -> {
          long address = builder.global(name, Scalar.I32, Global.Kind.SHARED).value();
          observables.add(new Observable(NONE, name, Scalar.I32, address));
          return address;
        });
  }

  /** The first value of a register that its thread reads before it sets it. */
  private long unset(Part thread, Register register, String name, boolean address) {
    Long value = given.getOrDefault(thread.number() + register.name(), given.get(register.name()));
    if (value != null) {
      return value;
    }
    builder.notice(
        address
            ? "%s is taken to hold the address of a location at_%s, the same one in every thread."
                .formatted(name, name.toLowerCase(Locale.ROOT))
            : name + " is never set, so it is taken to hold 1.");
    return address ? addressOf("at_" + name.toLowerCase(Locale.ROOT)) : 1;
  }

  /** The program, which asks nothing, and shows the registers that accesses set. */
  public Program read(Idiom.Rows rows) {
    List<ThreadCode> lowered = new ArrayList<>();
    for (Part thread : threads) {
      ThreadCode code = new ThreadCode(set, columns.get(lowered.size()), this::addressOf);
      code.assume((register, name, address) -> unset(thread, register, name, address));
      code.lower();
      lowered.add(code);
    }
    Map<String, Integer> users = new LinkedHashMap<>();
    lowered.forEach(
        code -> code.loaded().values().forEach(name -> users.merge(name, 1, Integer::sum)));
    List<Observable> shown = new ArrayList<>();
    for (int i = 0; i < lowered.size(); i++) {
      ThreadCode code = lowered.get(i);
      int number = threads.get(i).number();
      code.loaded()
          .forEach(
              (register, name) -> {
                Observable observable =
                    new Observable(
                        users.getOrDefault(name, 0) > 1 ? number : NONE, name, Scalar.I32, 0);
                shown.add(observable);
                code.code.add(
                    new Instruction.Observe(observable, code.get(Register.whole(register))));
              });
      builder.start(threads.get(i).name(), builder.add(code.code.build()));
    }
    observables.addAll(shown);
    observables.forEach(builder::observable);
    new TableEditor(set, columns, Optional.of(rows)).edits().forEach(builder::edit);
    return builder.build(
        source.stem(), Question.NOTHING.showing(shown.isEmpty() ? observables : shown), List.of());
  }
}
