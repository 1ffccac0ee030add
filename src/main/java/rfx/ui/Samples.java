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
import rfx.format.rfx.RfxReader;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.model.Model;
import rfx.ui.cat.CatWorkspace;

/** The samples that ship with rfx, as {@code samples/index.txt} lists them. */
final class Samples {
  private static final Pattern TITLE = Pattern.compile("(?m)^(?:title|# title:|//) (.*)|^\"(.*)\"");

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

  /** The shapes on which the page of a cat file tries its model. */
  static List<CatWorkspace.Classic> classics() {
    return List.of(
        classic("MP", "mp"),
        classic("MP rlx", "mp-relaxed"),
        classic("SB", "sb"),
        classic("SB fenced", "sb-fences"),
        classic("LB", "lb"),
        classic("CoRR", "corr"),
        classic("2+2W", "2+2w"),
        classic("IRIW", "iriw"),
        classic("Race", "race"));
  }

  private static CatWorkspace.Classic classic(String name, String stem) {
    try {
      return new CatWorkspace.Classic(
          name, RfxReader.read(Source.of(stem, read(stem + ".rfx"))).drawing());
    } catch (InputException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The text that a new document starts with. */
  static String blank(String name) {
    return resource("blank/" + name);
  }

  private static String read(String path) {
    return resource("/samples/" + path);
  }

  private static String resource(String path) {
    try (InputStream in = Objects.requireNonNull(Samples.class.getResourceAsStream(path), path)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
