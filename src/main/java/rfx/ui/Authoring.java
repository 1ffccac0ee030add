package rfx.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rfx.explain.steps.Frame;
import rfx.explain.text.Wording;
import rfx.format.source.InputException;
import rfx.format.source.SafeFiles;
import rfx.format.source.Source;
import rfx.lesson.Display;
import rfx.lesson.Lesson;
import rfx.lesson.StepWriter;
import rfx.lesson.handout.HandIn;
import rfx.lesson.handout.MarkSheet;
import rfx.ui.core.Job;
import rfx.ui.core.Page;
import rfx.ui.core.Services;
import rfx.ui.core.Workspace;
import rfx.ui.doc.TextDocument;
import rfx.ui.lesson.LessonWorkspace;
import rfx.ui.talk.EditorWorkspace;

/** What passes between a lesson or a talk and the rest of the window: steps, hand-ins and marks. */
final class Authoring {

  private final MainWindow window;
  private final Services services;

  /** The editors in the order in which they were last on show. Steps go to the latest. */
  private final List<EditorWorkspace> editors = new ArrayList<>();

  private String student = "";

  Authoring(MainWindow window) {
    this.window = window;
    services = window.services;
  }

  void noteShown(Page page) {
    if (page.workspace() instanceof EditorWorkspace editor) {
      editors.remove(editor);
      editors.add(0, editor);
    }
  }

  void addToTalk(Workspace from) {
    addToTalk(from, List.of(from.view().step()), List.of(), false);
  }

  /** Adds some steps of a tab to the end of the talk, and starts one if none is open. */
  void addToTalk(Workspace from, List<Integer> steps, List<Display.View> views, boolean goThere) {
    Workspace.View view = from.view();
    String heading =
        Stream.of(from.heading.get(), view.story().title(), from.name.get())
            .filter(text -> !text.isBlank())
            .findFirst()
            .orElse("A slide");
    StepWriter stepWriter = from.stepWriter(heading, views);
    // A program has another graph at each step, and the tab knows only the one on show.
    boolean oneGraph = view.story().source().isEmpty();
    List<StepWriter.Shot> shots = new ArrayList<>();
    for (int step : steps) {
      boolean onShow = step == view.step();
      Frame frame = onShow ? view.frame() : view.story().script().frame(step);
      shots.add(new StepWriter.Shot(step, frame, from.drawing().filter(any -> oneGraph || onShow)));
    }
    Optional<List<String>> asked =
        from instanceof LessonWorkspace lesson ? lesson.openWords() : Optional.empty();
    Job job = new Job(services);
    job.on(
        InputException.class,
        unfit -> services.tell("This cannot go into a talk", "Here " + unfit.problem() + "."));
    job.start(
        "Adding to the talk",
        () -> asked.isPresent() ? stepWriter.asking(asked.get()) : stepWriter.of(shots),
        made -> append(made, shots.size(), from, goThere));
  }

  private void append(StepWriter.Steps steps, int count, Workspace from, boolean goThere) {
    editors.retainAll(services.workspaces().open);
    EditorWorkspace into =
        editors.isEmpty()
            ? (EditorWorkspace)
                window.create(TextDocument.Kind.LESSON, Samples.blank("talk.lesson")).workspace()
            : editors.get(0);
    services.workspaces().bringToFront(goThere ? into : from);
    if (into.append(steps.text())) {
      String frozen =
          steps.frozen() == 0
              ? ""
              : " A talk cannot run this view again, so it keeps the picture and the words.";
      services.say(
          "Added " + Wording.count(count, "slide") + " to " + into.name.get() + "." + frozen);
    }
  }

  /** Opens a lesson's own text in the editor. */
  void edit(Lesson lesson) {
    String name = lesson.source().fileName();
    Optional<Path> file = lesson.folder().map(folder -> folder.resolve(name));
    for (Workspace open : services.workspaces().open) {
      if (open instanceof EditorWorkspace
          && open.name.get().equals(name)
          && open.file().equals(file)) {
        services.workspaces().bringToFront(open);
        return;
      }
    }
    try {
      String text = lesson.source().text();
      Path onDisk = file.filter(Files::exists).orElse(null);
      window.open(window.opener.editor(TextDocument.Kind.LESSON, name, text, onDisk).get());
    } catch (InputException e) {
      services.tell("Could not open " + name, e.report());
    }
  }

  void saveHandIn(LessonWorkspace workspace) {
    Lesson lesson = workspace.lesson().orElseThrow();
    String questions = Wording.count(lesson.questions().size(), "question");
    String tally = "You have answered " + workspace.answers().size() + " of " + questions + ".";
    Optional<String> name = services.dialogs().askText(tally + " What is your name?", student);
    if (name.filter(String::isBlank).isPresent()) {
      services.tell("The hand-in was not saved", "It needs your name.");
    } else if (name.isPresent()) {
      student = name.get();
      String stem = (lesson.title() + " " + student).strip().replaceAll("[^\\p{L}\\p{N}]+", "-");
      save(stem + ".txt", HandIn.write(lesson, student, workspace.answers()), "Saved the hand-in");
    }
  }

  void mark(Lesson lesson) {
    List<Path> files = services.dialogs().chooseFiles();
    if (!files.isEmpty()) {
      new Job(services).start("Marking", publisher -> mark(lesson, files, publisher));
    }
  }

  /** Runs in the background. */
  private void mark(Lesson lesson, List<Path> files, Job.Publisher publisher)
      throws InputException {
    MarkSheet marks = new MarkSheet(lesson);
    List<String> remarks = new ArrayList<>();
    for (Path file : files) {
      try {
        remarks.addAll(marks.add(Source.of(file)));
      } catch (InputException damaged) {
        remarks.add(String.valueOf(damaged.getMessage()));
      }
    }
    String tally = "Marked " + marks.size() + " of " + Wording.count(files.size(), "hand-in");
    publisher.later(
        () -> {
          if (marks.size() > 0) {
            save("marks.csv", marks.csv(), tally);
          }
          if (!remarks.isEmpty()) {
            services.tell(tally, String.join("\n", remarks));
          }
        });
  }

  private void save(String suggestedName, String text, String done) {
    Path file = services.dialogs().chooseTarget(suggestedName).orElse(null);
    try {
      if (file != null) {
        SafeFiles.write(file, text);
        services.say(done + ": " + file);
      }
    } catch (IOException e) {
      services.tell("Could not save " + suggestedName, SafeFiles.reason(e));
    }
  }
}
