package rfx.lang.paste.prose;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rfx.graph.Mode;
import rfx.lang.minic.infer.Variables;
import rfx.lang.minic.syntax.DeclarationParser;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.outline.CodeLanguage;
import rfx.lang.paste.outline.Names;
import rfx.lang.paste.outline.Names.Use;
import rfx.lang.paste.outline.Outline;
import rfx.lang.paste.outline.PastedThread;
import rfx.lang.paste.text.Assumptions;
import rfx.lang.paste.text.Stretch;
import rfx.program.Reading.Role;

/** What the prose says of the variables: their first values, and whether they are atomic. */
public final class Setup {
  private static final String SUPPOSING =
      "suppose|assume|assuming|given|let|where|with|that|and|,|;|.|:";
  private static final String LINKS =
      "is|are|both|all|be|being|declared|marked|as|a|an|std|::|not|non|-";
  private static final String EVERYTHING =
      "variables|locations|accesses|operations|fields|everything|both|all|loads|stores|reads|writes";
  private static final Set<String> KEYWORDS =
      Set.of("if while for do in not and or as then is the".split(" "));

  /** The words for a model, which only the user can choose, each with what to say. */
  private static final String[][] MODELS = {
    {"sequential|sequentially", "sequential consistency. To assume it, choose the model sc."},
    {"x86|x64|tso", "x86 or TSO. To ask about that, choose the model tso."},
    {"arm|armv8|arm64|aarch64", "ARM. To ask about that, choose the model armv8."}
  };

  /**
   * A variable's first value.
   *
   * @param path its name, with the index of an element
   * @param address the location whose address it is, if it is no number
   */
  public record Value(Token name, String path, int index, long number, @Nullable Token address) {}

  private final Outline outline;
  private final Names names;
  private final Assumptions assumptions;
  private final List<Value> values = new ArrayList<>();
  private final Map<String, Mode> orders = new HashMap<>();
  private final Set<String> atomic = new HashSet<>();
  private final List<Clause> rest = new ArrayList<>();

  public Setup(Outline outline) {
    this.outline = outline;
    assumptions = outline.layout().assumptions();
    names = outline.names();
    int firstThread =
        outline.threads().stream().mapToInt(each -> each.body().start()).min().orElse(0);
    for (Clause clause : Clause.allIn(outline.layout())) {
      Words words = clause.words();
      if (clause.isInitial() || (words.span().end() < firstThread && onlyGivesValues(words))) {
        addValues(words);
      } else {
        rest.add(clause);
      }
      words.indices().forEach(at -> addKind(words, at));
      for (String[] model : MODELS) {
        if (!clause.commented() && words.mentions(model[0])) {
          assumptions.notice("The text mentions " + model[1]);
        }
      }
    }
    outline.layout().before().forEach(this::addCommentOnDeclaration);
  }

  public List<Value> values() {
    return values;
  }

  public Optional<Value> valueOf(String name) {
    return values.stream().filter(each -> each.path().equals(name)).findFirst();
  }

  /** The order that the prose gives the plain accesses to an undeclared variable. */
  public Optional<Mode> orderOf(String name) {
    return Optional.ofNullable(orders.get(name));
  }

  /** Whether the prose calls an undeclared variable atomic, so that {@code x++} is one step. */
  public boolean isAtomic(String name) {
    return atomic.contains(name);
  }

  /** The clauses that are not about the initial state. */
  List<Clause> rest() {
    return rest;
  }

  private boolean isVariable(String name) {
    return names.mentions(name) && !names.has(name, Use.CALLED) && !KEYWORDS.contains(name);
  }

  /** Beside a variable that the threads use, one may name others that they do not. */
  private List<Equation> equationsIn(Words words) {
    return Equation.allIn(words, name -> isVariable(name) || name.matches("[b-zA-Z]\\d?")).stream()
        .filter(each -> each.subjects().stream().anyMatch(this::namesVariable))
        .toList();
  }

  private boolean namesVariable(Words words) {
    return words.any(at -> isVariable(words.text(at)));
  }

  /** As in "Suppose x = y = 1". */
  private boolean onlyGivesValues(Words words) {
    List<Equation> equations = equationsIn(words);
    return !equations.isEmpty()
        && !words.has("==")
        && !words.any(at -> Variables.looksLikeRegister(words.text(at)))
        && words.all(at -> words.says(at, SUPPOSING) || Equation.covers(equations, at));
  }

  /** A value that it cannot place is an error, unless it is 0. */
  private void addValues(Words words) {
    List<Equation> equations = equationsIn(words);
    boolean unplaced =
        words.any(
            at ->
                isNonZero(words, at)
                    && !Equation.covers(equations, at)
                    && words.says(Equation.linkTo(words, at), Equation.VERBS, Equation.SIGNS));
    if (unplaced || equations.stream().anyMatch(each -> !each.sign().equals("=="))) {
      throw words.error(
          "rfx cannot tell which of the threads' variables this gives a value; write it as in: Initially x = 1, y = 0");
    }
    for (Equation each : equations) {
      each.subjects().stream()
          .filter(this::namesVariable)
          .forEach(name -> add(name, each.value(), each.address()));
    }
    assumptions.mark(words.span(), Role.SETUP, "This gives the variables their first values.");
  }

  private static boolean isNonZero(Words words, int at) {
    return words.is(at, "<number>")
        ? !words.is(at, "0")
        : Equation.isValue(words, at) && Equation.numberAt(words, at) != 0;
  }

  private void add(Words subject, long number, @Nullable Token address) {
    Words variable =
        subject.is(0, "[") ? subject.inside(0) : subject.from(subject.is(1, ":") ? 2 : 0);
    String path = variable.toString().replace(" ", "");
    boolean element = variable.is(1, "[") && Equation.isValue(variable, 2);
    long index =
        element ? Math.min(Equation.numberAt(variable, 2), DeclarationParser.LONGEST_ARRAY) : 0;
    Token name = variable.get(0).implying(element ? variable.text(0) : path);
    values.add(new Value(name, path, (int) index, number, address));
    if (number != 0) {
      String value = address == null ? String.valueOf(number) : "&" + address.text();
      assumptions.notice(name.span(), path + " is taken to start at " + value + ".");
    }
  }

  /** As in {@code atomic<int> x; // initially 7}. */
  private void addCommentOnDeclaration(Stretch line) {
    Words comment = line.comment().map(Stretch::asProse).orElse(Words.NONE);
    Words code = line.words();
    if (code.has("=|{|(") || !new Clause(comment, true).isInitial()) {
      return;
    }
    OptionalInt value = comment.indices().filter(at -> Equation.isValue(comment, at)).findFirst();
    if (namesVariable(comment)) {
      addValues(comment);
    } else if (value.isPresent()) {
      Names declared = new Names(code);
      code.indices()
          .filter(at -> declared.declares(code.text(at)))
          .forEach(
              at -> add(code.part(at, at + 1), Equation.numberAt(comment, value.getAsInt()), null));
    }
  }

  /** A word such as "volatile" is obeyed or refused, wherever it could change the verdict. */
  private void addKind(Words words, int at) {
    int link = at;
    while (words.says(link - 1, LINKS)) {
      link--;
    }
    boolean denied = words.part(link, at).mentions("not|non") || words.says(at - 1, "without|no");
    Token word = words.get(at);
    Mode mode =
        switch (word.lowerCase().replace("memory_order_", "")) {
          case "atomic", "atomics" ->
              denied ? Mode.NA : words.mentions("relaxed*|memory_order_relaxed") ? null : Mode.SC;
          case "nonatomic", "nonatomics" -> Mode.NA;
          case "volatile", "volatiles", "seq_cst", "seqcst", "sequentially" ->
              denied ? null : Mode.SC;
          case "acquire", "release" -> denied ? null : Mode.ACQ_REL;
          default -> null;
        };
    if (mode == null) {
      return;
    }
    List<String> plain =
        subjectsOf(words, link, at).stream()
            .filter(name -> names.has(name, Use.PLAIN) && !names.declares(name))
            .toList();
    boolean isVolatile = words.says(at, "volatile*");
    if (isVolatile
        && !outline.code().has("volatile")
        && !plainlyShared().isEmpty()
        && (plain.isEmpty() || outline.language() == CodeLanguage.CPP)) {
      throw word.error(
          "volatile could change the answer, and rfx cannot tell what it stands for here; declare each such variable, as atomic<int> for Java's volatile or as int for C's");
    }
    if (plain.isEmpty()) {
      return;
    }
    if (mode == Mode.ACQ_REL) {
      throw word.error(
          "rfx takes such orders only from the code; write them there, as in x.store(1, release) and r = x.load(acquire)");
    }
    plain.forEach(name -> orders.put(name, mode));
    atomic.addAll(words.says(at, "atomic*") && !denied ? plain : List.of());
    String sentence =
        "each access to "
            + Variables.listed(plain)
            + (mode == Mode.NA ? " is non-atomic." : " is seq_cst.");
    assumptions.notice(
        word.span(),
        (isVolatile ? "volatile is taken as in Java, so " : "as this says, ") + sentence);
    assumptions.mark(words.span(), Role.SETUP, "This is taken to mean that " + sentence);
  }

  /** The variables of "x and y are volatile", "volatile x" and "all variables are volatile". */
  private List<String> subjectsOf(Words words, int link, int kind) {
    boolean states = words.part(link, kind).mentions("is|are|be|being");
    boolean verb = states || words.part(link, kind).mentions("both|all");
    List<Words> before = verb ? Equation.subjectsBefore(words, link, this::isVariable) : List.of();
    if (!before.isEmpty()) {
      return before.stream().map(each -> each.text(0)).toList();
    }
    boolean ofAll =
        states
            ? words.part(link - 2, kind).mentions(EVERYTHING)
            : verb && !words.says(kind, "sequentially");
    if (ofAll && !words.mentions("?|if")) {
      return plainlyShared();
    }
    List<String> after = new ArrayList<>();
    int next =
        kind + (words.says(kind + 1, "int|boolean|bool|variable|variables|field|fields") ? 2 : 1);
    for (boolean more = !words.says(kind, "acquire|release");
        more && isVariable(words.text(next));
        next += 2) {
      after.add(words.text(next));
      more = words.is(next + 1, ",|and");
    }
    return after;
  }

  /** The variables that several threads use, one writes, and one accesses with no order. */
  private List<String> plainlyShared() {
    List<Names> threads = outline.threads().stream().map(PastedThread::names).toList();
    return names.all().stream()
        .filter(name -> names.has(name, Use.WRITTEN) && names.has(name, Use.PLAIN))
        .filter(name -> !Variables.looksLikeRegister(name))
        .filter(
            name ->
                threads.stream().filter(each -> each.mentions(name) && !each.declares(name)).count()
                    > 1)
        .toList();
  }
}
