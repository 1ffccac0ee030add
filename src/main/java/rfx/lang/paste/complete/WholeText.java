package rfx.lang.paste.complete;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rfx.lang.minic.syntax.Token;
import rfx.lang.minic.syntax.Words;
import rfx.lang.paste.outline.CodeLanguage;
import rfx.lang.paste.outline.Item;
import rfx.lang.paste.outline.Item.Kind;
import rfx.lang.paste.outline.Names;
import rfx.lang.paste.outline.Outline;
import rfx.lang.paste.outline.PastedThread;
import rfx.lang.paste.outline.Spawn;
import rfx.program.SourceFile;

/** Writes pasted code out as a whole program: its definitions, its threads, and a main. */
final class WholeText {
  /** Where a thread's code stands in the whole text. */
  record Placed(PastedThread thread, int start, int end) {}

  private final Outline outline;
  private final Declarations declarations;
  private final boolean rust;
  private final boolean addsSemicolons;
  private final MappedText text;
  private final List<Placed> placed = new ArrayList<>();
  private final List<Item> inMain = new ArrayList<>();
  private final Set<String> parameters = new HashSet<>();
  private boolean hasPrelude;
  private int mainStart;

  /**
   * Unless it spawns the threads, main only calls their functions, which has them read; they are
   * then to be started without it.
   */
  WholeText(SourceFile source, Outline outline, Declarations declarations, boolean spawns) {
    this.outline = outline;
    this.declarations = declarations;
    rust = outline.language() == CodeLanguage.RUST;
    text = new MappedText(source);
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
  }

  MappedText text() {
    return text;
  }

  List<Placed> placed() {
    return placed;
  }

  boolean isInMain(int offset) {
    return offset >= mainStart;
  }

  /** Whether main has more to do than to start the threads. */
  boolean needsMain() {
    return outline.startsItsThreads()
        || Stream.of(inMain, outline.epilogue(), outline.runFirst(), outline.runLast())
            .anyMatch(items -> !items.isEmpty());
  }

  String functionOf(PastedThread thread) {
    Item function = thread.function();
    return function == null
        ? "pasted_thread_" + outline.threads().indexOf(thread)
        : function.name().text();
  }

  private void writeDefinitions() {
    boolean started = false;
    for (Item item : outline.preamble()) {
      Optional<String> atomic = rust ? typeOfAtomic(item) : Optional.empty();
      started |=
          item.kind() == Kind.VARIABLE
              ? item.spawns()
              : item.kind() == Kind.STATEMENT && outline.startsItsThreads();
      if (item.kind() != Kind.DIRECTIVE) {
        writePrelude();
      }
      if (atomic.isPresent()) {
        writeAsStatic(item.words(), atomic.get());
      } else if (item.kind() == Kind.FUNCTION) {
        writeFunction(item);
      } else if (item.kind() == Kind.STATEMENT
          || (item.kind() == Kind.VARIABLE && (rust || started || isCaptured(item)))) {
        inMain.add(item);
      } else {
        write(item);
      }
    }
    writePrelude();
  }

  private void writePrelude() {
    if (!hasPrelude) {
      hasPrelude = true;
      text.invent(
          switch (outline.language()) {
            case RUST ->
                "use std::sync::atomic::*; use std::sync::atomic::Ordering::*; "
                    + (outline.code().has("with_mut") && !outline.code().has("loom")
                        ? "use loom::cell::UnsafeCell; "
                        : "");
            case CPP -> "using namespace std; ";
            default -> "";
          });
      text.invent(declarations.globals());
    }
  }

  /** Only a variable of main can be captured by value. */
  private boolean isCaptured(Item variable) {
    Words code = outline.code();
    Names own = new Names(variable.words());
    return outline.startsItsThreads()
        && code.indices()
            .filter(at -> code.is(at, "[") && code.is(at - 1, "(", "{", ",", "="))
            .boxed()
            .flatMap(at -> code.inside(at).items().stream())
            .anyMatch(capture -> capture.size() > 1 || !capture.is(0, "&"))
        && outline.preamble().stream()
            .filter(each -> each.kind() == Kind.FUNCTION)
            .flatMap(each -> each.words().stream())
            .noneMatch(word -> own.declares(word.text()));
  }

  /** The type in {@code let x = AtomicI32::new(0)}, or in an Arc that nothing clones. */
  private Optional<String> typeOfAtomic(Item item) {
    Words words = item.words();
    Words code = outline.code();
    int type = words.is(3, "Arc") ? 7 : 3;
    boolean simple =
        words.is(0, "let")
            && words.is(2, "=")
            && words.text(type).matches("Atomic(Bool|[IU]\\w+)")
            && (words.is(type + 4, "<number>") || words.is(type + 4, "true", "false"))
            && words.is(type + 5, ")")
            && !code.any(
                at ->
                    code.is(at, words.text(1))
                        && !code.get(at).equals(words.get(1))
                        && !code.is(at + 1, ". " + Names.ATOMIC_METHOD));
    return simple ? Optional.of(words.text(type)) : Optional.empty();
  }

  /** Pasted closures share an atomic without the clones or the scope that Rust would ask for. */
  private void writeAsStatic(Words let, String type) {
    text.invent("static ");
    text.copy(let.get(1));
    text.invent(
        ": " + type + " = " + type + "::new(" + let.text(let.is(3, "Arc") ? 11 : 7) + "); ");
  }

  /** A thread's function loses its parameters: each reference stands for a location of its name. */
  private void writeFunction(Item function) {
    if (outline.startsItsThreads()
        || outline.threads().stream().noneMatch(each -> function.equals(each.function()))) {
      write(function);
      return;
    }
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
    String type =
        parameter.stream()
            .map(Token::text)
            .filter(word -> rust && word.startsWith("Atomic"))
            .findFirst()
            .orElseThrow(
                () ->
                    name.error(
                        "nothing gives this thread a value for "
                            + name.text()
                            + "; call its function under a heading"));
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
              .filter(each -> each.statements().isEmpty() && each.body().get(0).equals(word))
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
    text.moveTo(thread.body().span());
    text.invent(open + declarations.registersOf(thread));
    text.moveTo(thread.body().span().file().spanOf(thread.body().span().line()));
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
    call(outline.runFirst());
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
    call(outline.runLast());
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

  private void call(List<Item> functions) {
    functions.forEach(each -> text.invent(" " + each.name().text() + "();"));
  }

  /** The format is given each thread's function and its index. */
  private void inventFor(List<PastedThread> threads, String format) {
    for (PastedThread thread : threads) {
      text.moveTo(thread.body().span());
      text.invent(format.formatted(functionOf(thread), outline.threads().indexOf(thread)));
    }
  }
}
