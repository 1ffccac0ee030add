package rfx.explain.text;

import static java.util.stream.Collectors.joining;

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
import rfx.graph.Relation;
import rfx.model.Axiom;
import rfx.model.Model;

/** Finds the terms and symbols of the field in a text, so that a view can explain them. */
public final class Terms {
  /** A term as help lists it, and the pattern of its forms. */
  public record Term(String name, String forms, String meaning) {}

  /** A term's place in a text. */
  public record Use(int start, int end, Term term) {}

  /** The words that are not the name of a relation, an axiom or a model. */
  public static final List<Term> WORDS =
      read("words.tsv").stream().map(term -> word(term.name, term.forms, term.meaning)).toList();

  /** The notation of the axioms. */
  public static final List<Term> SYMBOLS = read("symbols.tsv");

  private static final List<Term> ALL = all();
  private static final Pattern ANY =
      Pattern.compile(ALL.stream().map(term -> "(" + term.forms() + ")").collect(joining("|")));

  private Terms() {}

  private static List<Term> read(String file) {
    try (InputStream in = Objects.requireNonNull(Terms.class.getResourceAsStream(file), file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("\t", 3))
          .map(cells -> new Term(cells[0], cells[1], cells[2]))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Term word(String name, String forms, String meaning) {
    return new Term(name, "(?<![\\w-])(?:" + forms + ")(?!\\w)", meaning);
  }

  /** Where two terms start at one place, the earlier in this list wins. */
  private static List<Term> all() {
    List<Term> all = new ArrayList<>();
    for (Axiom axiom : Axiom.values()) {
      String meaning = axiom.meaning() + "\n" + axiom.formula();
      all.add(word(axiom.label(), Pattern.quote(axiom.label()), meaning));
    }
    all.addAll(WORDS);
    all.addAll(SYMBOLS);
    for (Relation relation : Relation.values()) {
      all.add(new Term(relation.id(), formsOf(relation), Glossary.meaningOf(relation)));
    }
    for (Model model : Model.values()) {
      all.add(word(model.label(), Pattern.quote(model.label()), Glossary.meaningOf(model)));
    }
    return List.copyOf(all);
  }

  private static String formsOf(Relation relation) {
    String forms =
        switch (relation) {
          case PO -> "po|[Pp]rogram order";
          case HB -> "hb|happens? before|[Hh]appens-before";
          case SW -> "sw|synchronises?";
          case DATA -> "data(?= ∪|→)"; // Elsewhere it is a plain word.
          default -> relation.id();
        };
    return "(?<!\\w)(?:" + forms + ")(?!\\w)";
  }

  /** The terms in a text, from left to right. */
  public static List<Use> in(String text) {
    List<Use> uses = new ArrayList<>();
    for (Matcher found = ANY.matcher(text); found.find(); ) {
      int group = 1;
      while (found.start(group) < 0) {
        group++;
      }
      uses.add(new Use(found.start(), found.end(), ALL.get(group - 1)));
    }
    return uses;
  }

  /** What a word in a picture means: an edge's label, or a note beside an event. */
  public static Optional<String> ofNote(String note) {
    return switch (note) {
      case "w" -> Optional.of("The write that the current read r reads from.");
      case "r" -> Optional.of("The read that the checker is visiting.");
      case "buffered" ->
          Optional.of("This store can wait in its store buffer while a later load goes ahead.");
      case "can be late" ->
          Optional.of("The processor may perform this access after a later one of its thread.");
      default ->
          in(note.matches("\\[\\d[\\d, …]*]") ? "HB" : note).stream()
              .findFirst()
              .map(use -> use.term().meaning());
    };
  }
}
