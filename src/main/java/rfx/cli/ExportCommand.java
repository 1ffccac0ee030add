package rfx.cli;

import static rfx.cli.UsageError.require;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rfx.answer.OutcomeTable;
import rfx.export.Export;
import rfx.export.Exporter;
import rfx.export.Exporter.Format;
import rfx.export.Tables;
import rfx.figure.panel.Story;
import rfx.format.FileKind;
import rfx.format.GraphFiles;
import rfx.format.foreign.Interchange;
import rfx.format.source.InputException;
import rfx.format.source.Source;
import rfx.lesson.Homework;
import rfx.lesson.Lesson;
import rfx.lesson.LessonReader;
import rfx.lesson.Slides;
import rfx.lesson.handout.WebPage;

@Command(
    description = {
      "Write a figure, slides, a table or another graph format, chosen by the output's extension.",
      "%nFigures: svg, pdf, png, tex (a document), tikz (a snippet), html.%nGraphs: rfx, dot, graphml, json.%nA litmus test's outcome table: md, csv, or tex with --table.%nA lesson or a talk: html (a page), pdf or tex (slides).%n"
    },
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  rfx export samples/fig-9.rfx -o graph.tex",
      "  rfx export samples/mp.rfx -o cycle.svg --model ra",
      "  rfx export samples/fig-9.rfx -o talk.pdf --key-steps",
      "  rfx export samples/fig-9.rfx -o talk.tex --pick 1,8-10 --aspect 4:3",
      "  rfx export samples/triangle.edges -o gadget.html --steps",
      "  rfx export samples/litmus/sb.litmus -o outcomes.md",
      "  rfx export samples/lessons/fences.lesson -o page.html --homework"
    })
final class ExportCommand extends FileCommand {
  private static final List<String> OF_LESSONS =
      List.of("--output", "--homework", "--steps", "--aspect", "--snippet");

  @Parameters(
      paramLabel = "FILE",
      description =
          "A graph, a litmus test, a program, a lesson, or an undirected graph for the triangle gadget.")
  private Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.ext",
      required = true,
      description = "The file to write.")
  private Path output = Path.of("");

  @Mixin private final SlideOptions slides = new SlideOptions();

  @Option(names = "--step", paramLabel = "N", description = "One step, numbered as by rfx steps.")
  private @Nullable Integer step;

  @Option(
      names = "--scale",
      paramLabel = "X",
      description = "Pixels for each unit in PNG (default ${DEFAULT-VALUE}).")
  private double scale = Exporter.DEFAULT_SCALE;

  @Option(names = "--transparent", description = "No background in PNG and SVG.")
  private boolean transparent;

  @Option(
      names = "--outlines",
      description = "Letters as shapes in SVG, for viewers that lack its fonts.")
  private boolean outlines;

  @Option(names = "--snippet", description = "LaTeX without a document round it.")
  private boolean snippet;

  @Option(names = "--table", description = "A litmus test's outcome table, for tex.")
  private boolean table;

  @Option(
      names = "--homework",
      description = "A lesson without its answers: a page that saves a hand-in, or a .lesson file.")
  private boolean homework;

  @Mixin private final SubjectOptions subjects = new SubjectOptions(this);

  @Override
  List<Path> files() {
    requireOther(output, file);
    require(scale > 0 && scale <= 1000, "--scale must be above 0, and at most 1000");
    boolean ofGraph = extension().equals("rfx") || Interchange.of(extension()).isPresent();
    require(
        ofGraph || format().isPresent() || extension().matches("md|csv|lesson"),
        "cannot tell the format of %s; end its name with svg, pdf, png, tex, tikz, html, rfx, dot, graphml, json, md or csv"
            .formatted(output));
    require(
        !slides.wantsDeck() || (step == null && !table && holdsSteps()),
        "--steps writes a whole run as pdf, tex or html; for one picture, use --step N instead");
    require(
        !subjects.wantsAll() || step != null || holdsSteps(),
        "--all writes a page for each execution as pdf, tex or html; for one, add --step N");
    return List.of(file);
  }

  private String extension() {
    String name = String.valueOf(output.getFileName()).toLowerCase(Locale.ROOT);
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private Optional<Format> format() {
    return Format.of(extension());
  }

  private boolean holdsSteps() {
    return format().filter(Format::holdsSteps).isPresent();
  }

  @Override
  Status process(Source source) throws InputException {
    boolean isLesson = FileKind.of(source) == FileKind.LESSON;
    slides.check(isLesson);
    if (isLesson) {
      save(handoutOf(LessonReader.read(source)));
    } else if (homework || extension().equals("lesson")) {
      throw new UsageError("only a lesson can be written as homework, and " + file + " is none");
    } else if (table || extension().matches("md|csv")) {
      return saveTable(source);
    } else if (format().isPresent()) {
      return savePictures(source, format().get());
    } else {
      SubjectOptions.Subject subject = subjects.of(source, false);
      save(bytes -> GraphFiles.write(subject.drawing(), extension(), bytes));
      return subject.status();
    }
    return Status.DONE;
  }

  private void save(Export export) throws InputException {
    export.saveAs(output).forEach(this::notice);
  }

  private Export handoutOf(Lesson read) throws InputException {
    for (String option : givenOptions()) {
      require(
          OF_LESSONS.contains(option),
          option + " does not apply to a lesson, whose file says what it shows");
    }
    require(!homework || !read.questions().isEmpty(), "--homework needs a lesson with questions");
    Lesson lesson = homework ? read.asHomework() : read;
    if (extension().equals("lesson") && lesson.isHomework()) {
      return Homework.of(lesson);
    }
    require(
        holdsSteps(),
        "a lesson is written as html, pdf, tex or tikz, or with --homework as lesson");
    Format format = format().orElseThrow();
    return format == Format.HTML && !slides.wantsDeck() && !lesson.isTalk()
        ? WebPage.of(lesson)
        : Slides.export(lesson, slides.aspect(), format, snippet);
  }

  private Status saveTable(Source source) throws InputException {
    require(
        FileKind.of(source) == FileKind.LITMUS && extension().matches("md|csv|tex"),
        "an outcome table needs a litmus test, and an output that ends with tex, md or csv");
    OutcomeTable outcomes = subjects.table(source);
    save(Tables.of(outcomes).as(extension(), snippet));
    return outcomes.isDecided() ? Status.DONE : Status.UNDECIDED;
  }

  private Status savePictures(Source source, Format format) throws InputException {
    SubjectOptions.Subject subject = subjects.of(source, slides.wantsDeck() || step != null);

    Story story = subject.story().get();
    String title = slides.titleOf(story);
    List<String> notes = subject.drawing().notes();
    Exporter exporter = new Exporter(title, notes, scale, transparent, outlines, snippet);
    int size = story.script().size();
    if (slides.wantsDeck() || (subjects.wantsAll() && step == null)) {
      save(exporter.slides(slides.deckOf(story), format));
    } else {
      int index = step == null ? size - 1 : step - 1;
      require(index >= 0 && index < size, "--step takes 1 to " + size + " here");
      save(exporter.picture(story.slide(index, story.script().frame(index)), format));
    }
    return "undecided".equals(story.script().last().facts().get("verdict"))
        ? Status.UNDECIDED
        : subject.status();
  }
}
