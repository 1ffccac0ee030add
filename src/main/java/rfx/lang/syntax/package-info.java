/**
 * Syntax trees of C, C++ and Rust, parsed by tree-sitter and copied into plain objects, and the
 * limits within which their readers work.
 */
@NullMarked
package rfx.lang.syntax;

import org.jspecify.annotations.NullMarked;
