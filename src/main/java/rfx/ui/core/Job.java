package rfx.ui.core;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import rfx.format.source.InputException;
import rfx.graph.LimitException;

/** A lane of background work. Starting more cancels what it was doing, and drops its results. */
public final class Job {
  /** The work. It hands results to the window through {@link Publisher}. */
  public interface Work {
    void run(Publisher publisher) throws InputException;
  }

  /** Work with one result. */
  public interface Slow<T> {
    T get() throws InputException;
  }

  /** Runs code on the window's thread, unless the work has been cancelled by then. */
  public interface Publisher {
    void later(Runnable update);
  }

  /** What it is doing, for the status line. */
  public final StringProperty activity = new SimpleStringProperty("");

  private final Services services;
  private final PauseTransition typing = new PauseTransition(Duration.millis(150));
  private final Map<Class<?>, Consumer<Throwable>> handlers = new LinkedHashMap<>();
  private @Nullable Thread current;
  private Runnable onAbandon = () -> {};
  private boolean endsEarly;
  private volatile boolean wanted;

  public Job(Services services) {
    this.services = services;
  }

  /** What to do when the user cancels the work, or it fails. */
  public void onAbandon(Runnable action) {
    onAbandon = action;
  }

  /** What to do, on the window's thread, about an exception that the work is expected to throw. */
  public <E extends Exception> void on(Class<E> kind, Consumer<E> handler) {
    handlers.put(kind, thrown -> handler.accept(kind.cast(thrown)));
  }

  /** Says that the work watches {@link #isWanted}, and ends with its answer so far if cancelled. */
  public void keepAnswerSoFar() {
    endsEarly = true;
  }

  public boolean isWanted() {
    return wanted;
  }

  public boolean isRunning() {
    return services.running().contains(this);
  }

  /** Stops, and has the work started again once the typing pauses. */
  public void restartSoon(Runnable start) {
    stop();
    services.running().add(this);
    typing.setOnFinished(
        event -> {
          stop();
          start.run();
        });
    typing.playFromStart();
  }

  public void start(String what, Work work) {
    stop();
    wanted = true;
    activity.set(what);
    current = new Thread(() -> run(work), "rfx: " + what);
    current.setDaemon(true);
    current.start();
    services.running().add(this);
  }

  /** Works something out, and then uses it on the window's thread. */
  public <T> void start(String what, Slow<T> work, Consumer<T> use) {
    start(
        what,
        publisher -> {
          T result = work.get();
          publisher.later(() -> use.accept(result));
        });
  }

  private void run(Work work) {
    Thread self = Thread.currentThread();
    Publisher publisher =
        update ->
            Platform.runLater(
                () -> {
                  if (current == self) {
                    update.run();
                  }
                });
    try {
      work.run(publisher);
      publisher.later(this::stop);
    } catch (CancellationException e) {
      publisher.later(this::stop);
    } catch (InputException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      publisher.later(() -> fail(e));
    }
  }

  private void fail(Throwable thrown) {
    stop();
    for (Map.Entry<Class<?>, Consumer<Throwable>> handler : handlers.entrySet()) {
      if (handler.getKey().isInstance(thrown)) {
        handler.getValue().accept(thrown);
        return;
      }
    }
    onAbandon.run();
    if (thrown instanceof InputException mistake) {
      services.tell(mistake.file() + " cannot be used", mistake.report());
    } else if (thrown instanceof LimitException) {
      services.tell("This is past a limit", String.valueOf(thrown.getMessage()));
    } else if (thrown instanceof OutOfMemoryError) {
      services.tell(
          "There is not enough memory for this",
          "Start rfx with RFX_JAVA_OPTS=-Xmx8g to give it more.");
    } else {
      services.onFault().accept(thrown);
    }
  }

  /** Stops at the user's wish. Work with an answer so far is asked first, and then made to. */
  public void cancel() {
    if (endsEarly && wanted) {
      wanted = false;
    } else if (isRunning()) {
      stop();
      onAbandon.run();
    }
  }

  public void stop() {
    typing.stop();
    if (current != null) {
      current.interrupt();
      current = null;
    }
    services.running().remove(this);
  }
}
