package rfx;

import rfx.cli.Cli;
import rfx.ui.WindowLauncher;

/** Starts rfx. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // AWT only paints PNGs. On a display it would fight with JavaFX over the toolkit.
    System.setProperty("java.awt.headless", "true");
    // A lambda, unlike a method reference, loads no window class until it is called.
    System.exit(Cli.runInProcess(args, (files, err) -> WindowLauncher.open(files, err)));
  }
}
