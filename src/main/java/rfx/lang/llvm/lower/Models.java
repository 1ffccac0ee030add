package rfx.lang.llvm.lower;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.lang.c.lower.LibraryModels;
import rfx.lang.c.text.Headers;
import rfx.lang.c.types.Advice;
import rfx.lang.llvm.debug.Names;
import rfx.lang.llvm.debug.Places;
import rfx.lang.llvm.ir.Metadata;
import rfx.lang.llvm.ir.Module;
import rfx.program.Global;
import rfx.program.Instruction;
import rfx.program.Operand.Constant;
import rfx.program.Scalar;
import rfx.program.SourceFile;
import rfx.program.build.FunctionBuilder;
import rfx.program.build.ProgramBuilder;

/**
 * What stands in for the code that a program links to: {@code runtime.hpp}, and under it the
 * library of the built-in reader.
 */
final class Models {
  /** How libc++'s symbols of std::ostream start. The runtime has libstdc++'s. */
  private static final String LIBCPP_STREAM = "_ZNSt3__113basic_ostreamIcNS_11char_traitsIcEEE";

  private final ProgramBuilder program;
  private final LibraryModels library;
  private final Map<String, Constant> placeholders = new HashMap<>();
  private final Constant catches;

  Models(ProgramBuilder program) {
    this.program = program;
    library = new LibraryModels(program, "runtime.hpp");
    catches = program.global("catches exceptions", Scalar.BOOL, Global.Kind.CONSTANT);
  }

  /** The variables of the system's libraries. */
  static Module variables() {
    return new Module(new SourceFile("(runtime)", Headers.resource("runtime.ll")));
  }

  Constant required(String name) {
    return library.function(name).orElseThrow(() -> new IllegalStateException(name));
  }

  /** The model of a function that no module defines. */
  Optional<Constant> ofExternal(String symbol) {
    String key = keyOf(Names.demangled(symbol));
    return Stream.of(symbol.replace(LIBCPP_STREAM, "_ZNSo"), key + "__external", key)
        .flatMap(name -> library.function(name).stream())
        .findFirst();
  }

  /** The model that replaces a function of a system header, if one does. */
  Optional<Constant> ofHeader(Metadata function, String suffix) {
    String key = keyOf(Names.qualified(function));
    int parameters = function.get("type").list("types").size() - 1;
    return key.startsWith("std__") && Places.isSystem(function)
        ? library
            .function(key + "__" + parameters + suffix)
            .or(() -> library.function(key + suffix))
        : Optional.empty();
  }

  private static String keyOf(String qualified) {
    return qualified.replace("::", "__").replace("~", "destroy_");
  }

  static String missing(String symbol) {
    String name = Names.demangled(symbol);
    String advice =
        Advice.on(name).replace("include the file that does", "--link the file that does");
    return name.startsWith("std::")
        ? "rfx has no model of " + name + "; do without it"
        : "rfx has no definition of " + name + "; " + advice;
  }

  /** A function that only has a name, or that refuses to run for a reason. */
  Constant placeholder(String name, String refusal) {
    return placeholders.computeIfAbsent(
        name + refusal,
        key -> {
          FunctionBuilder code = new FunctionBuilder(name, 0);
          if (!refusal.isEmpty()) {
            code.add(new Instruction.Refuse(refusal));
          }
          return program.add(code.build());
        });
  }

  /** Notes that the user's code has a handler for exceptions. */
  void noteCatch() {
    program.initialise(catches.value(), Scalar.BOOL, 1);
  }

  void emitThrow(FunctionBuilder code) {
    Instruction refusal =
        new Instruction.Refuse(
            "rfx cannot follow an exception to its catch; return an error instead");
    code.when(code.load(catches, Scalar.BOOL), () -> code.add(refusal));
    code.add(
        new Instruction.Fail("the program aborts, since nothing catches this exception", false));
  }

  void finish() {
    library.finish();
  }
}
