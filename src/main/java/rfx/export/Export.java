package rfx.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import rfx.format.source.InputException;
import rfx.format.source.SafeFiles;

/** What an exported file is to hold, whether that is a picture, slides, a table or a lesson. */
public interface Export {
  /** Gives notices, such as of letters that it had to replace. */
  List<String> writeTo(OutputStream out) throws IOException;

  /** Gives the notices. A failure is reported against the file, which then stays as it was. */
  default List<String> saveAs(Path file) throws InputException {
    List<String> notices = new ArrayList<>();
    try {
      SafeFiles.write(file, out -> notices.addAll(writeTo(out)));
    } catch (IOException e) {
      throw new InputException(file.toString(), "cannot be written: " + SafeFiles.reason(e));
    }
    return notices;
  }

  /** A file of text. */
  record Document(String text, List<String> notices) implements Export {
    public Document(String text) {
      this(text, List.of());
    }

    @Override
    public List<String> writeTo(OutputStream out) throws IOException {
      out.write(text.getBytes(UTF_8));
      return notices;
    }
  }
}
