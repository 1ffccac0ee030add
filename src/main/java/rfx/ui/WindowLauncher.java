package rfx.ui;
public final class WindowLauncher { public static int open(java.util.List<java.nio.file.Path> f, java.io.PrintWriter e) { return 2; } }
