package rfx.lang.rust.parse;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rfx.lang.rust.ast.Item;
import rfx.lang.rust.ast.Unsupported;
import rfx.lang.syntax.Node;
import rfx.program.SourceFile;

/** Reads modules, in braces or in files of their own. */
final class Modules {
  private static final int DEEPEST_FILES = 32;
  private static final int MOST_FILES = 2_000;

  private final Reader reader;
  private Folders folders;
  private int depth;
  private int files;

  /** Where the files of the module at hand are, and what its {@code #[path]}s start from. */
  private record Folders(Path modules, Path paths) {
    static Folders beside(Path file) {
      Path folder = file.resolveSibling("");
      return new Folders(folder, folder);
    }
  }

  Modules(Reader reader, SourceFile root) {
    this.reader = reader;
    folders = Folders.beside(Sources.pathOf(root));
  }

  /** Null if the module's file says that it is not compiled. */
  Item.@Nullable Module read(Attributes.Marked module) {
    Folders outer = folders;
    try {
      return read(module, Reader.name(module.node().get("name")));
    } catch (InvalidPathException e) {
      throw new Unsupported("this names no possible file");
    } finally {
      folders = outer;
    }
  }

  private Item.@Nullable Module read(Attributes.Marked module, String name) {
    Folders around = folders;
    Attributes.Attribute given = module.find("path");
    Path path =
        given == null || given.rest().size() != 2
            ? null
            : around.paths.resolve(given.rest().get(1).string());
    Path folder = path == null ? around.modules.resolve(name) : path;
    Node body = module.node().find("body");
    if (body != null) {
      folders = new Folders(folder, folder);
      return items(body, module.has("macro_use"));
    }
    Path flat = around.modules.resolve(name + ".rs");
    Path nested = folder.resolve("mod.rs");
    if (path == null && Files.exists(flat) == Files.exists(nested)) {
      String problem =
          Files.exists(flat)
              ? "this module has two files, %s and %s; remove one"
              : "this module needs the file %s or %s, or its items here in braces";
      throw new Unsupported(problem.formatted(flat, nested));
    }
    Path file = path != null ? path : Files.exists(flat) ? flat : nested;
    folders = path == null ? new Folders(folder, file.resolveSibling("")) : Folders.beside(file);
    return inFile(file, module.has("macro_use"));
  }

  private Item.@Nullable Module inFile(Path file, boolean keepsMacros) {
    if (depth == DEEPEST_FILES || ++files > MOST_FILES) {
      throw new Unsupported(
          "a crate may have %s modules in files, nested %s deep; does one contain itself?"
              .formatted(MOST_FILES, DEEPEST_FILES));
    }
    Node tree = RustText.of(reader.unit.build().sources().read(file)).parse();
    tree.requireWellFormed();
    Attributes.Marked whole = reader.attributes.marked(tree, List.of());
    if (whole == null) {
      return null;
    }
    whole.requireUnderstood();
    depth++;
    try {
      return reader.macros.inFile(() -> items(tree, keepsMacros || whole.has("macro_use")));
    } finally {
      depth--;
    }
  }

  private Item.Module items(Node list, boolean keepsMacros) {
    return new Item.Module(
        reader.macroNames.inModule(keepsMacros, () -> reader.blocks.module(list)));
  }
}
