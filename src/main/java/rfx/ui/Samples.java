package rfx.ui;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rfx.model.Model;

/** The samples that ship with rfx, as {@code samples/index.txt} lists them. */
final class Samples {
  private static final Pattern TITLE = Pattern.compile("(?m)^(?:title|# title:) (.*)|^\"(.*)\"");

  /** A sample, and the model that shows its point best. */
  record Sample(String heading, String path, Optional<Model> model) {
    String text() {
      return read(path);
    }

    String fileName() {
      return path.substring(path.lastIndexOf('/') + 1);
    }

    String title() {
      Matcher title = TITLE.matcher(text());
      return title.find() ? Objects.requireNonNullElse(title.group(1), title.group(2)) : fileName();
    }
  }

  private Samples() {}

  static List<Sample> all() {
    List<Sample> samples = new ArrayList<>();
    String heading = "";
    for (String line : read("index.txt").lines().filter(each -> !each.startsWith("#")).toList()) {
      String[] words = line.split(" ", -1);
      if (line.startsWith("[")) {
        heading = line.substring(1, line.length() - 1);
      } else {
        samples.add(
            new Sample(
                heading, words[0], words.length > 1 ? Model.parse(words[1]) : Optional.empty()));
      }
    }
    return samples;
  }

  static Sample named(String path) {
    return all().stream().filter(sample -> sample.path().equals(path)).findFirst().orElseThrow();
  }

  private static String read(String path) {
    try (InputStream in =
        Objects.requireNonNull(Samples.class.getResourceAsStream("/samples/" + path), path)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
