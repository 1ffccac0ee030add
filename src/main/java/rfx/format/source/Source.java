package rfx.format.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A named text that can be read again and again. All decoding of input happens here. */
public final class Source {
  /** The largest file, in bytes. */
  public static final long MOST_BYTES = 2L << 30;

  /** The largest file of a format that is not streamed. */
  public static final int MOST_BYTES_IN_MEMORY = 64 << 20;

  /** The longest line, in characters. */
  public static final int LONGEST_LINE = 16 << 20;

  private static final int HEAD = 1 << 16;

  private final String name;
  private final long size;
  private final Opener opener;
  private @Nullable Encoding encoding;

  interface Opener {
    InputStream open() throws IOException;
  }

  /** Takes a file's lines, numbered from 1 and without their ends. Returns false to stop. */
  public interface LineHandler {
    boolean line(int number, String text) throws InputException;
  }

  private Source(String name, long size, Opener opener) {
    this.name = name;
    this.size = size;
    this.opener = opener;
  }

  public static Source of(Path file) throws InputException {
    String name = file.toString();
    try {
      if (Files.isDirectory(file)) {
        throw new InputException(name, "this is a folder; name a file in it");
      }
      if (!Files.isRegularFile(file)) { // A pipe can be read only once.
        try (InputStream in = Files.newInputStream(file)) {
          return of(name, in);
        }
      }
      long size = Files.size(file);
      if (size > MOST_BYTES) {
        throw tooLarge(name, MOST_BYTES);
      }
      return new Source(name, size, () -> Files.newInputStream(file));
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  public static Source of(String name, InputStream in) throws InputException {
    try {
      byte[] bytes = in.readNBytes(MOST_BYTES_IN_MEMORY + 1);
      if (bytes.length > MOST_BYTES_IN_MEMORY) {
        throw tooLarge(name, MOST_BYTES_IN_MEMORY);
      }
      return of(name, bytes);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  public static Source of(String name, byte[] bytes) {
    return new Source(name, bytes.length, () -> new ByteArrayInputStream(bytes));
  }

  public static Source of(String name, String text) {
    return of(name, text.getBytes(UTF_8));
  }

  public String name() {
    return name;
  }

  /** Its name without the folders. */
  public String fileName() {
    return name.replaceFirst(".*[/\\\\]", "");
  }

  public long size() {
    return size;
  }

  /** The whole text, with {@code \n} after each line. */
  public String text() throws InputException {
    if (size > MOST_BYTES_IN_MEMORY) {
      throw tooLarge(name, MOST_BYTES_IN_MEMORY);
    }
    return textUpTo(Integer.MAX_VALUE);
  }

  /** The first lines: enough to tell the format. */
  public String head() throws InputException {
    return textUpTo(HEAD);
  }

  private String textUpTo(int length) throws InputException {
    StringBuilder text = new StringBuilder();
    forEachLine((number, line) -> text.append(line).append('\n').length() < length);
    return text.toString();
  }

  /** An error at a place in this text, with the line itself. */
  public InputException error(int line, int column, String problem) {
    return new InputException(name, line, column, problem, lineAt(line));
  }

  /** An error that is about a whole line. */
  public InputException error(int line, String problem) {
    return error(line, 1, problem);
  }

  /** The text of a line; empty if there is no such line or it cannot be read any more. */
  public String lineAt(int line) {
    StringBuilder found = new StringBuilder();
    try {
      forEachLine(
          (number, text) -> {
            found.append(number == line ? text : "");
            return number < line;
          });
    } catch (InputException e) {
      return "";
    }
    return found.toString();
  }

  public void forEachLine(LineHandler handler) throws InputException {
    try (InputStream in = opener.open()) {
      if (encoding == null) {
        encoding = Encoding.detect(opener);
      }
      in.skipNBytes(encoding.markLength());
      split(new InputStreamReader(in, encoding.charset()), handler);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private void split(Reader in, LineHandler handler) throws IOException, InputException {
    char[] buffer = new char[(int) Math.min(HEAD, size + 1)];
    StringBuilder begun = new StringBuilder();
    int number = 1;
    char previous = 0;
    for (int length; (length = in.read(buffer)) > 0; ) {
      int start = 0;
      for (int i = 0; i < length; previous = buffer[i++]) {
        char c = buffer[i];
        if (c == 0) {
          throw new InputException(name, number, 1, "this is not a text file", "");
        }
        if (c == '\n' && previous == '\r') {
          start = i + 1;
        } else if (isLineEnd(c)) {
          String line =
              begun.isEmpty()
                  ? new String(buffer, start, i - start)
                  : begun.append(buffer, start, i - start).toString();
          if (!handler.line(number++, line)) {
            return;
          }
          begun.setLength(0);
          start = i + 1;
        }
      }
      if (begun.append(buffer, start, length - start).length() > LONGEST_LINE) {
        throw new InputException(
            name, number, 1, String.format("a line may have %,d characters", LONGEST_LINE), "");
      }
    }
    if (!begun.isEmpty()) {
      handler.line(number, begun.toString());
    }
  }

  /** Control-Z ends the last line of old Windows files. */
  public static boolean isLineEnd(int c) {
    return c < ' ' ? c == '\n' || c == '\r' || c == 0x1A : c == 0x85 || c == 0x2028 || c == 0x2029;
  }

  /** Any space, the invisible ones that pasting brings included. */
  public static boolean isSpace(int c) {
    return c <= ' ' || (c > 0x7F && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  private static InputException tooLarge(String name, long limit) {
    return new InputException(
        name, "the file is larger than the limit of " + (limit >> 20) + " MB");
  }

  private static InputException unreadable(String name, IOException e) {
    return new InputException(name, "cannot be read: " + SafeFiles.reason(e));
  }
}
