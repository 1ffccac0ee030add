package rfx.cli;

import static rfx.cli.UsageError.require;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rfx.answer.OutcomeTable;
import rfx.explain.steps.Walkthrough;
import rfx.explain.text.Wording;
import rfx.explain.verdict.Notices;
import rfx.figure.layout.GraphLayout;
import rfx.figure.layout.Legend;
import rfx.figure.panel.GadgetPanel;
import rfx.figure.panel.ReducedPanel;
import rfx.figure.panel.Story;
import rfx.format.FileKind;
import rfx.format.GraphFiles;
import rfx.format.UndirectedFiles;
import rfx.format.foreign.EdgeList;
import rfx.format.source.InputException;
import rfx.format.source.LoadedGraph;
import rfx.format.source.Source;
import rfx.graph.Drawing;
import rfx.graph.Execution;
import rfx.graph.Machine;
import rfx.model.MemoryModel;
import rfx.model.Model;
import rfx.model.Usual;
import rfx.program.Program;
import rfx.program.Proposition;
import rfx.reduction.TriangleGadget;

/** The options that say what an export shows. */
final class SubjectOptions {
  /** Makes a story. That may run a checker, which the export of a graph alone does not need. */
  interface Teller {
    Story get() throws InputException;
  }

  /** A graph, how to tell it, and how the search for it ended. */
  record Subject(Drawing drawing, Teller story, Status status) {
    Subject(Drawing drawing, Teller story) {
      this(drawing, story, Status.DONE);
    }

    Subject with(Status other) {
      return new Subject(drawing, story, other);
    }
  }

  @Option(
      names = {"-m", "--model"},
      paramLabel = "M",
      description = "Show this model's witness or cycle. Steps use rc20, or a machine's own.")
  private @Nullable MemoryModel model;

  @Option(
      names = "--show",
      paramLabel = "REL",
      split = ",",
      description = "The relations to draw, a cat model's too (default po,rf,mo,data,addr,ctrl).")
  private @Nullable List<String> relations;

  @Option(
      names = "--graph",
      paramLabel = "N",
      description =
          "The Nth graph of the file, candidate of a litmus outcome, or case of a program's proof.")
  private int graph;

  @Option(
      names = "--outcome",
      paramLabel = "COND",
      description = "For a program: another outcome than its own.")
  private @Nullable String outcome;

  @Option(
      names = "--all",
      description = "For a program: every execution, a page each, as pdf, tex or html.")
  private boolean all;

  @Option(
      names = "--slice",
      description = "For the gadget: only the triangle that the checker finds.")
  private boolean slice;

  @Option(
      names = "--helpers",
      description = "For the gadget: the writes and reads behind each hb edge.")
  private boolean helpers;

  @Option(
      names = "--sc-to-sra",
      description = "Show the hardness reduction of the graph, side by side.")
  private boolean hardness;

  @Mixin private final MethodOption method = new MethodOption();
  @Mixin private final ProgramOptions programs;

  private final FileCommand command;

  SubjectOptions(FileCommand command) {
    this.command = command;

    programs = new ProgramOptions(command);
  }

  boolean wantsAll() {
    return all;
  }

  /** Without {@code steps} or a model a graph is bare, and of a program there is one picture. */
  Subject of(Source source, boolean steps) throws InputException {
    FileKind kind = FileKind.of(source);
    if (kind == FileKind.LITMUS || kind == FileKind.PROGRAM) {
      command.noticeUnused(
          "this is a program", "--method", "--budget", "--sc-to-sra", "--slice", "--helpers");
      return ofProgram(source, steps);
    }
    require(!all, "--all needs a litmus test, a program or a fragment");
    command.noticeUnused(
        "this is no program", "--outcome", "--unroll", "--exact", "--max-executions", "--seconds");
    if (kind == FileKind.UNDIRECTED) {
      command.noticeUnused(
          "this is a gadget", "--method", "--budget", "--sc-to-sra", "--graph", "--show");
      return ofGadget(source);
    }
    command.noticeUnused("this is no gadget", "--slice", "--helpers");
    return ofGraph(command.pick(GraphFiles.read(source), graph), steps || model != null);
  }

  OutcomeTable table(Source source) throws InputException {
    Program test = programs.read(source, model);
    Machine machine = test.style().machine();
    List<Model> usual = machine == Machine.C11 ? Model.FIRST_SEVEN : Model.judging(machine);
    List<MemoryModel> models =
        List.copyOf(model == null ? usual : List.of(programs.modelFor(test, model)));
    List<Proposition> asked = ProgramOptions.outcomeOf(test, outcome).stream().toList();
    return OutcomeTable.of(test, models, asked, programs.limits(), programs.deadline());
  }

  private Legend legend() {
    return relations == null ? Legend.DEFAULT : ShownRelations.legendOf(relations, model);
  }

  private Subject ofGraph(LoadedGraph loaded, boolean checked) throws InputException {
    Drawing drawing = loaded.drawing();
    if (hardness) {
      return new Subject(
          ReduceCommand.scToSra(loaded), () -> ReducedPanel.story(drawing, legend()));
    }
    MemoryModel chosen =
        model == null
            ? Usual.forMachine(drawing.execution().machine()).orElse(Usual.FOR_GRAPHS)
            : model;
    return new Subject(
        drawing,
        () ->
            checked
                ? checked(loaded, chosen)
                : Story.still(new GraphLayout(drawing), legend(), chosen, ""));
  }

  private Story checked(LoadedGraph loaded, MemoryModel chosen) throws InputException {
    Execution execution = loaded.finished();
    Notices.of(execution, chosen).forEach(command::notice);
    Walkthrough run = method.run(execution, chosen, Walkthrough.DEFAULT_STEPS);
    return Story.of(new GraphLayout(loaded.drawing()), legend(), run);
  }

  private Subject ofProgram(Source source, boolean steps) throws InputException {
    Program program = programs.read(source, model);
    MemoryModel chosen = programs.modelFor(program, model);
    Optional<Proposition> asked = ProgramOptions.outcomeOf(program, outcome);
    ProgramSubjects subjects = new ProgramSubjects(command, programs, program, chosen, legend());
    return all ? subjects.executions(asked) : subjects.explanation(asked, graph, steps);
  }

  private Subject ofGadget(Source source) throws InputException {
    EdgeList input = UndirectedFiles.read(source);
    input.notices().forEach(command::notice);
    TriangleGadget gadget = new TriangleGadget(input.graph());
    MemoryModel chosen = model == null ? Usual.FOR_TRIANGLES : model;
    GadgetPanel.Options options = new GadgetPanel.Options(helpers, slice, input.places());
    return new Subject(
        gadget.drawing(),
        () -> GadgetPanel.story(gadget, Walkthrough.of(Wording.of(gadget), chosen), options));
  }
}
