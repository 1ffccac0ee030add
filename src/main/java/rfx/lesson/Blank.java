package rfx.lesson;

import rfx.answer.Ruling;
import rfx.figure.layout.Legend;
import rfx.model.MemoryModel;

/** What a statement shows beside its words: nothing. */
public record Blank() implements Exhibit {
  @Override
  public String name() {
    return "";
  }

  @Override
  public String text() {
    return "";
  }

  @Override
  public Ruling ruling(MemoryModel model) {
    return Ruling.UNDECIDED;
  }

  @Override
  public Account still(MemoryModel model, Legend legend) {
    return Account.saying("");
  }

  @Override
  public Account explained(MemoryModel model, Legend legend) {
    return still(model, legend);
  }
}
