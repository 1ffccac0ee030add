package com.sun.javafx.font.freetype;

/**
 * Stands in for JavaFX's class on the tests' class path, so that they run on a machine without
 * Pango. JavaFX tells Pango of each font that it loads, but lays out only scripts such as Arabic
 * with it.
 */
final class OSPango {
  private OSPango() {}

  static boolean FcConfigAppFontAddFile(long config, String file) {
    return true;
  }

  static long pango_ft2_font_map_new() {
    return 0;
  }
}
