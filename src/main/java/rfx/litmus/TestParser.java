package rfx.litmus;

import static rfx.graph.Execution.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.litmus.Lexer.Kind;
import rfx.litmus.Lexer.Token;
import rfx.litmus.LitmusTest.Quantifier;

/** Parses a whole test: its header, initial state, threads and final clauses. */
final class TestParser {
  static final int MOST_THREADS = 64;
  static final int MOST_CELLS = 4096;
  static final int LONGEST_TEXT = 1 << 20;

  private static final Pattern FIRST_LINE =
      Pattern.compile("([^\\s\\p{Z}{]+)[ \\t\\p{Z}]*([^\\s\\p{Z}{\"]*)[^\\n{\"]*");
  private static final Pattern HEADER_LINE =
      Pattern.compile("\"([^\"]*)\"|[\\w.-]+ *=.*|#.*|\\(.*\\)");

  private record Preset(Token at, int thread, String register, long value) {}

  private final Unit unit;
  private final List<Preset> presets = new ArrayList<>();
  private final List<String> description = new ArrayList<>();
  private final String name;
  private final Tokens tokens;
  private final ConditionParser conditions;

  TestParser(String text) {
    if (text.length() > LONGEST_TEXT) {
      throw new LitmusError(
          0, String.format("a litmus test may have %,d characters", LONGEST_TEXT));
    }
    unit = new Unit(text);
    Lexer lexer = new Lexer(text);
    name = header(lexer);
    tokens = new Tokens(lexer.rest());
    conditions = new ConditionParser(unit, tokens, false);
  }

  private String header(Lexer lexer) {
    String text = unit.text;
    lexer.skipBlank();
    int start = lexer.position();
    Matcher first = FIRST_LINE.matcher(text).region(start, text.length());
    String language = first.lookingAt() ? first.group(1) : "";
    if (!List.of("C", "C++", "CPP").contains(language.toUpperCase(Locale.ROOT))) {
      boolean other =
          language.matches(
              "(?i)AArch64|ARM|X86(_64)?|PPC|RISCV|MIPS|LISA|BPF|Java|ASL|OpenCL|GPU_PTX");
      throw new LitmusError(
          start,
          other
              ? "this test is for "
                  + language
                  + "; rfx reads only C litmus tests, which start with: C name"
              : "a C litmus test starts with C and its name, as in: C MP");
    }
    if (first.group(2).isEmpty()) {
      throw new LitmusError(first.end(1), "the test needs a name after C, as in: C MP");
    }
    String rest = text.substring(first.end(2), first.end());
    lexer.moveTo(
        rest.matches("(?s).*[(/]\\*.*") ? first.end(2) + rest.indexOf('*') - 1 : first.end());
    Matcher line = HEADER_LINE.matcher(text);
    for (lexer.skipBlank();
        line.region(lexer.position(), text.length()).lookingAt();
        lexer.skipBlank()) {
      if (line.group(1) != null) {
        description.add(line.group(1).replaceAll("\\s+", " "));
      }
      lexer.moveTo(line.end());
    }
    return first.group(2).replaceFirst("(?<=.)\\.litmus$", "");
  }

  LitmusTest parse() {
    if (tokens.skip("{")) {
      while (!tokens.skip("}")) {
        if (!tokens.skip(";", ",")) {
          initialiser();
        }
      }
      tokens.skip(";");
    }
    while (tokens.at("void") || tokens.peek().text().matches("P\\d+")) {
      thread();
    }
    if (unit.threads.isEmpty()) {
      throw tokens.expected("a thread, as in: P0(atomic_int *x) { … }");
    }
    for (Preset preset : presets) {
      if (preset.thread() >= unit.threads.size()) {
        throw new LitmusError(preset.at().start(), "there is no thread " + preset.thread());
      }
    }
    return clauses();
  }

  private void initialiser() {
    CType type =
        CType.startsAt(tokens, 0)
                || (tokens.peek(1).kind() == Kind.WORD && tokens.peek().kind() == Kind.WORD)
            ? CType.parse(tokens).withStars(tokens)
            : null;
    Token start = tokens.peek();
    if (tokens.peek(1).text().equals(":")) {
      int thread = ConditionParser.threadNumber(tokens);
      String register = tokens.word("a register's name").text();
      presets.add(new Preset(start, thread, register, tokens.skip("=") ? initialValue() : 0));
      return;
    }
    boolean bracket = tokens.skip("[");
    tokens.skip("*");
    Token word = tokens.word("a location, as in: x = 1; or the } that ends the initial state");
    Memory.Variable variable = unit.memory.find(word.text());
    int index = 0;
    if (type != null && variable == null) {
      variable = unit.memory.declare(word.text(), tokens.skip("[") ? length() : NONE, type);
    } else if (tokens.skip("[")) {
      variable =
          variable != null
              ? variable
              : unit.memory.declare(word.text(), highestIndex(word.text()) + 1, null);
      index = ConditionParser.index(tokens, variable);
    } else {
      variable = unit.memory.scalar(word.text());
    }
    requireRoom(word);
    if (bracket) {
      tokens.expect("]", "after the location");
    }
    if (tokens.skip("=") || tokens.at("{", "(")) {
      initialValues(variable, index);
    }
    if (!tokens.at("}", ",")) {
      tokens.expect(";", "after this part of the initial state");
    }
  }

  private void requireRoom(Token at) {
    if (unit.memory.cellCount() > MOST_CELLS) {
      throw new LitmusError(at.start(), "a test may have " + MOST_CELLS + " locations");
    }
  }

  /** The length of an array that is only ever given element by element, less one. */
  private int highestIndex(String array) {
    int highest = 0;
    for (int i = -2; tokens.peek(i).kind() != Kind.END && !tokens.peek(i).text().equals("}"); i++) {
      if (tokens.peek(i).text().equals(array)
          && tokens.peek(i + 1).text().equals("[")
          && tokens.peek(i + 2).text().matches("\\d{1,3}")) {
        highest = Math.max(highest, Integer.parseInt(tokens.peek(i + 2).text()));
      }
    }
    return highest;
  }

  private int length() {
    int offset = tokens.peek().start();
    long length = 1;
    if (tokens.at("]")) { // As many as its initialiser has.
      for (int i = 1;
          tokens.peek(i).kind() != Kind.END && !tokens.peek(i).text().matches("[};]");
          i++) {
        length += tokens.peek(i).text().equals(",") ? 1 : 0;
      }
    } else {
      length = tokens.number("the array's length");
    }
    if (length < 1 || length > Memory.LONGEST_ARRAY) {
      throw new LitmusError(offset, "an array has 1 to " + Memory.LONGEST_ARRAY + " elements");
    }
    tokens.expect("]", "after the array's length");
    return (int) length;
  }

  private void initialValues(Memory.Variable variable, int first) {
    if (!tokens.skip("{")) {
      unit.memory.setInitialValue(variable.firstCell() + first, initialValue());
      return;
    }
    for (int i = first; !tokens.skip("}"); i++) {
      if (i == variable.length()) {
        throw tokens.expected("}, since " + variable.name() + " has no more elements");
      }
      unit.memory.setInitialValue(variable.firstCell() + i, initialValue());
      tokens.skip(",");
    }
  }

  private long initialValue() {
    if (tokens.skip("ATOMIC_FLAG_INIT")) {
      return 0;
    }
    tokens.skip("ATOMIC_VAR_INIT", "ATOMIC_INIT");
    boolean bracket = tokens.skip("(");
    Token target = tokens.peek(tokens.at("&") ? 1 : 0);
    if (target.kind() == Kind.WORD && !tokens.at("true", "false", "NULL", "nullptr")) {
      unit.memory.scalar(target.text());
      requireRoom(target);
    }
    long value = conditions.value();
    if (bracket) {
      tokens.expect(")", "after the value");
    }
    return value;
  }

  private void thread() {
    tokens.skip("void");
    int number = unit.threads.size();
    if (!tokens.at("P" + number) || number == MOST_THREADS) {
      throw tokens.expected(
          number == MOST_THREADS
              ? "at most " + MOST_THREADS + " threads"
              : "P" + number + ", since threads are numbered from 0");
    }
    tokens.take();
    ThreadCode thread = new ThreadCode();
    unit.threads.add(thread);
    presets.stream()
        .filter(preset -> preset.thread() == number)
        .forEach(preset -> thread.preset(preset.register(), preset.value()));
    tokens.expect("(", "and the locations that the thread uses");
    if (tokens.at("void") && tokens.peek(1).text().equals(")")) {
      tokens.take();
    }
    for (boolean more = !tokens.at(")"); more; more = tokens.skip(",")) {
      CType type = CType.parse(tokens).withStars(tokens);
      boolean reference = tokens.skip("&");
      Token parameter = tokens.word("the location's name");
      if (tokens.skip("[")) {
        length();
        type = type.pointer();
      }
      thread.bind(
          parameter.text(),
          Expr.shared(unit.memory.scalar(parameter.text()), type, reference || type.stars() == 0));
      requireRoom(parameter);
    }
    tokens.expect(")", "or a comma after a parameter");
    thread.setBody(new StatementParser(unit, tokens, thread).block());
    tokens.skip(";");
  }

  private LitmusTest clauses() {
    TreeSet<Observable> shown = new TreeSet<>();
    Proposition filter = Proposition.always();
    Proposition condition = Proposition.always();
    Quantifier quantifier = null;
    while (!tokens.atEnd()) {
      if (tokens.skipKeyword("locations")) {
        tokens.expect("[", "after locations");
        while (!tokens.skip("]")) {
          shown.addAll(conditions.observables());
          tokens.skip(";", ",");
        }
      } else if (tokens.skipKeyword("filter")) {
        filter = conditions.proposition();
      } else if (quantifier == null) {
        quantifier = quantifier();
        condition = conditions.proposition();
      } else {
        throw tokens.expected("the end of the test, or an operator such as /\\");
      }
      tokens.skip(";");
    }
    condition.observables().forEach(shown::add);
    return new LitmusTest(
        unit,
        name,
        description,
        quantifier == null ? Quantifier.FORALL : quantifier,
        condition,
        filter,
        List.copyOf(shown));
  }

  private Quantifier quantifier() {
    boolean negated = tokens.skip("~", "!", "not");
    if (tokens.skipKeyword("exists")) {
      return negated ? Quantifier.NOT_EXISTS : Quantifier.EXISTS;
    }
    if (negated || !tokens.skipKeyword("forall")) {
      throw tokens.expected(
          "another thread, or one of locations, filter, exists, ~exists and forall");
    }
    return Quantifier.FORALL;
  }
}
