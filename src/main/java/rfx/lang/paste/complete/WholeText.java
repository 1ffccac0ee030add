package rfx.lang.paste.complete;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.outline.CodeLanguage;
import rfx.lang.paste.outline.Item;
import rfx.lang.paste.outline.Item.Kind;
import rfx.lang.paste.outline.Names;
import rfx.lang.paste.outline.Outline;
import rfx.lang.paste.outline.PastedThread;
import rfx.lang.paste.outline.Spawn;
import rfx.program.Program;
import rfx.program.ProgramError;
import rfx.program.SourceFile;
import rfx.program.Span;

/** Writes pasted code out as a whole program: its definitions, its threads, and a main. */
final class WholeText {
  /** Where a thread's code stands in the whole text. */
  private record Placed(PastedThread thread, int start, int end) {}

  private final Outline outline;
  private final Declarations declarations;
  private final boolean rust;
  private final boolean addsSemicolons;
  private final MappedText text;
  private final List<Placed> placed = new ArrayList<>();
  private final List<Item> inMain = new ArrayList<>();
  private final Set<String> parameters = new HashSet<>();
  private final SourceFile built;
  private int mainStart;

  /**
   * Unless it spawns the threads, main only calls their functions, which has them read; they are
   * then to be started without it.
   */
  WholeText(Outline outline, Declarations declarations, boolean spawns) {
    this.outline = outline;
    this.declarations = declarations;
    rust = outline.language() == CodeLanguage.RUST;
    text = new MappedText(outline.source());
    // A semicolon could make one statement the body of an if or a loop above it.
    addsSemicolons =
        Stream.concat(
                outline.preamble().stream(),
                outline.threads().stream().flatMap(each -> each.statements().stream()))
            .noneMatch(each -> each.isControl() && each.lacksSemicolon());
    writeDefinitions();
    for (PastedThread thread : outline.threads()) {
      if (!thread.statements().isEmpty() && !(rust && spawns)) {
        writeThread(thread, (rust ? "fn " : "void ") + functionOf(thread) + "() { ", " } ");
      }
    }
    writeMain(spawns);
    built = text.build();
  }

  /** Its program, or an error that lies in the paste. */
  Program readWith(Completion.FrontEnd frontEnd) {
    try {
      return frontEnd.read(built, outline.language());
    } catch (ProgramError error) {
      if (error.span().file() != built) {
        throw error;
      }
      String problem = String.valueOf(error.getMessage());
      boolean quotesInvention = problem.contains("pasted_");
      throw new ProgramError(
          text.toPasted(error.span()),
          quotesInvention
              ? "cannot parse the code that starts here; look for a missing ; or bracket"
              : problem);
    }
  }

  MappedText text() {
    return text;
  }

  boolean isRust() {
    return rust;
  }

  /** The thread in whose code a span of the whole text starts. */
  @Nullable PastedThread threadAt(Span span) {
    return placed.stream()
        .filter(each -> built.span(each.start, each.end).holdsStartOf(span))
        .map(Placed::thread)
        .findFirst()
        .orElse(null);
  }

  boolean isInMain(Span span) {
    return span.file() == built && span.start() >= mainStart;
  }

  /** Whether main has more to do than to start the threads. */
  boolean needsMain() {
    return outline.startsItsThreads()
        || !Stream.of(inMain, outline.epilogue(), outline.runFirst(), outline.runLast())
            .allMatch(List::isEmpty);
  }

  static String functionOf(PastedThread thread) {
    Item function = thread.function();
    return function == null ? "pasted_thread_" + thread.number() : function.name().text();
  }

  /** A function that was invented for a thread has that thread's name. */
  String pastedName(String function) {
    for (PastedThread thread : outline.threads()) {
      if (function.startsWith("pasted_") && function.endsWith("_" + thread.number())) {
        return thread.name();
      }
    }
    return function;
  }

  private void writeDefinitions() {
    List<Item> items = outline.preamble();
    int directives = (int) items.stream().takeWhile(item -> item.kind() == Kind.DIRECTIVE).count();
    items.subList(0, directives).forEach(this::write);
    if (rust) {
      text.invent("use std::sync::atomic::*; use std::sync::atomic::Ordering::*; ");
      text.invent(
          outline.code().has("with_mut") && !outline.code().has("loom")
              ? "use loom::cell::UnsafeCell; "
              : "");
    }
    text.invent(
        (outline.language() == CodeLanguage.CPP ? "using namespace std; " : "")
            + declarations.globals());
    boolean started = false;
    for (Item item : items.subList(directives, items.size())) {
      boolean variable = item.kind() == Kind.VARIABLE;
      started |=
          variable ? item.spawns() : item.kind() == Kind.STATEMENT && outline.startsItsThreads();
      if (rust && isUnclonedAtomic(item.words())) {
        writeAsStatic(item.words());
      } else if (item.kind() == Kind.STATEMENT
          || (variable && (rust || started || isCaptured(item)))) {
        inMain.add(item);
      } else if (!outline.startsItsThreads()
          && outline.threads().stream().anyMatch(each -> item.equals(each.function()))) {
        writeWithoutParameters(item);
      } else {
        write(item);
      }
    }
  }

  /** Only a variable of main can be captured by value. */
  private boolean isCaptured(Item variable) {
    Words code = outline.code();
    Names own = new Names(variable.words());
    return outline.startsItsThreads()
        && code.where("(|{|,|= [")
            .mapToObj(at -> code.inside(at + 1).items())
            .flatMap(List::stream)
            .anyMatch(capture -> capture.size() > 1 || !capture.is(0, "&"))
        && Item.wordsOf(Item.among(outline.preamble(), Kind.FUNCTION)).stream()
            .noneMatch(word -> own.declares(word.text()));
  }

  /** As in {@code let x = AtomicI32::new(0)}, or in an Arc, if the code only calls its methods. */
  private boolean isUnclonedAtomic(Words let) {
    Words code = outline.code();
    return let.is(0, "let <name> =")
        && valueOf(let).is(0, "AtomicBool|AtomicI*|AtomicU* :: new ( <number>|true|false )")
        && code.others(let.get(1)).allMatch(at -> code.is(at + 1, ". " + Names.ATOMIC_METHOD));
  }

  private static Words valueOf(Words let) {
    return let.from(let.is(3, "Arc") ? 7 : 3);
  }

  /** Pasted closures share an atomic without the clones or the scope that Rust would ask for. */
  private void writeAsStatic(Words let) {
    text.invent("static ");
    text.copy(let.get(1));
    text.invent(": %s = %<s::new(%s); ".formatted(valueOf(let).text(0), valueOf(let).text(4)));
  }

  /** Each reference that a thread's function takes stands for a location of its name. */
  private void writeWithoutParameters(Item function) {
    for (Words parameter : function.usedParameters()) {
      Token name = Item.nameOf(parameter);
      if (parameters.add(name.text())) {
        text.invent(asGlobal(parameter, name));
      }
    }
    Words words = function.words();
    int open = words.find(0, "(");
    write(words.part(0, open + 1));
    write(words.from(words.closing(open)));
  }

  private String asGlobal(Words parameter, Token name) {
    if (!rust && parameter.is(parameter.size() - 2, "&")) {
      return parameter.part(0, parameter.size() - 2) + " " + name.text() + "; ";
    }
    OptionalInt atomic = rust ? parameter.where("Atomic*").findFirst() : OptionalInt.empty();
    String type = parameter.text(atomic.orElseThrow(() -> Item.withoutValue(name)));
    return "static %s: %s = %<s::new(%s); "
        .formatted(name.text(), type, type.endsWith("Bool") ? "false" : "0");
  }

  private void write(Item item) {
    write(item.words());
    text.invent(
        item.kind() == Kind.DIRECTIVE ? "\n" : item.lacksSemicolon() && addsSemicolons ? ";" : "");
  }

  /** Writes words, and notes the bodies of the threads among them. */
  private void write(Words written) {
    Words words = declarations.flatten(written);
    for (int at = 0; at < words.size(); at++) {
      Token word = words.get(at);
      int start = text.length();
      text.copy(word);
      List<PastedThread> threads =
          outline.threads().stream()
              .filter(each -> each.statements().isEmpty() && each.body().start() == word.start())
              .toList();
      if (!threads.isEmpty()) {
        text.invent(declarations.registersOf(threads.get(0)));
        words.part(at + 1, words.closing(at) + 1).stream().forEach(text::copy);
        at = words.closing(at);
      }
      if (threads.size() == 1) { // No outcome could tell the variables of two such threads apart.
        placed.add(new Placed(threads.get(0), start, text.length()));
      }
    }
  }

  private void writeThread(PastedThread thread, String open, String close) {
    int start = text.length();
    text.moveTo(thread.body().start());
    text.invent(open + declarations.registersOf(thread));
    text.moveTo(outline.source().startOf(thread.body().span().line()));
    thread.statements().forEach(this::write);
    text.invent((rust ? ";" : "") + close);
    placed.add(new Placed(thread, start, text.length()));
  }

  private void writeMain(boolean spawns) {
    List<PastedThread> threads = outline.threads();
    boolean c = outline.language() == CodeLanguage.C;
    if (spawns && c && !outline.startsItsThreads()) {
      inventFor(threads, "void *pasted_run_%2$d(void *unused) { %1$s(); return 0; } ");
    }
    mainStart = text.length();
    text.invent(rust ? "fn main() { " : "int main() { ");
    inMain.forEach(this::write);
    outline.runFirst().forEach(each -> text.invent(" " + each.name().text() + "();"));
    if (outline.startsItsThreads()) {
      // A paste may leave its joins out, and a thread that ends without one would stop the program.
      inMain.stream()
          .flatMap(each -> Spawn.handles(each).stream())
          .forEach(handle -> text.invent(" if (%s.joinable()) %<s.join();".formatted(handle)));
    } else if (!spawns) {
      inventFor(threads, " %s();");
    } else if (rust) {
      writeScope();
    } else if (c) {
      inventFor(
          threads, " pthread_t pasted_%2$d; pthread_create(&pasted_%2$d, 0, pasted_run_%2$d, 0);");
      inventFor(threads, " pthread_join(pasted_%2$d, 0);");
    } else {
      inventFor(threads, " std::thread pasted_%2$d(%1$s);");
      inventFor(threads, " pasted_%2$d.join();");
    }
    outline.runLast().forEach(each -> text.invent(" " + each.name().text() + "();"));
    outline.epilogue().forEach(this::write);
    text.invent("; }\n");
  }

  private void writeScope() {
    text.invent(" std::thread::scope(|pasted_scope| { ");
    for (PastedThread thread : outline.threads()) {
      if (thread.statements().isEmpty()) {
        inventFor(List.of(thread), "pasted_scope.spawn(%s); ");
      } else {
        writeThread(thread, "pasted_scope.spawn(|| { ", " }); ");
      }
    }
    text.invent("});");
  }

  /** The format is given each thread's function and its number. */
  private void inventFor(List<PastedThread> threads, String format) {
    for (PastedThread thread : threads) {
      text.moveTo(thread.body().start());
      text.invent(format.formatted(functionOf(thread), thread.number()));
    }
  }
}
