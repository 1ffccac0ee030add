package rfx.lesson;

import rfx.answer.Ruling;
import rfx.figure.layout.Legend;
import rfx.model.MemoryModel;
import rfx.play.Playthrough;
import rfx.play.RunStory;

/** A program on a machine, after some moves. Under any other model it is just the program. */
public record RunExhibit(ProgramExhibit program, Playthrough run) implements Exhibit {
  @Override
  public String name() {
    return program.name();
  }

  @Override
  public String text() {
    return program.text();
  }

  @Override
  public Ruling ruling(MemoryModel model) {
    return program.ruling(model);
  }

  @Override
  public Account still(MemoryModel model, Legend legend) {
    return Account.of(new RunStory(run, legend));
  }

  @Override
  public Account explained(MemoryModel model, Legend legend) {
    return model.equals(run.simulator().model())
        ? still(model, legend)
        : program.explained(model, legend);
  }
}
