package org.semidense.app.chessboard;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.semidense.core.geometry.Robust;
import org.semidense.core.image.InputFrame;
import org.semidense.formats.BadInputException;
import org.semidense.media.FrameSource;

/** Calibrates a camera from frames that show a chessboard. */
public final class BoardCalibration {
  private static final int MIN_VIEWS = 3;
  private static final int ADVISED_VIEWS = 10;
  private static final int MAX_VIEWS = 30;

  /** A live input ends by itself after so many poses. */
  private static final int LIVE_POSES = 40;

  /** Of a longer file, frames are skipped evenly. */
  private static final int MAX_SEARCHES = 300;

  /** Parallel boards leave the focal length free. */
  private static final double MIN_TILT = Math.toRadians(12);

  /** In pixels. */
  private static final double HIGH_ERROR = 1;

  private final FrameSource source;
  private final Board board;
  private final BoardFinder finder;
  private final Consumer<String> notes;

  public BoardCalibration(FrameSource source, Board board, Consumer<String> notes) {
    this.source = source;
    this.board = board;
    this.notes = notes;
    finder = new BoardFinder(board);
  }

  /**
   * Reads the source until it ends or {@code stopped} says so, and fits the camera.
   *
   * @throws BadInputException if the views do not determine a camera
   */
  public BoardFit run(BooleanSupplier stopped) {
    List<BoardView> views = collect(stopped).best(MAX_VIEWS);
    if (views.size() < MIN_VIEWS) {
      throw tooFew(views.size());
    }
    BoardFit fit = fit(views);
    List<Double> errors = fit.viewErrors();
    double usual = Robust.median(errors.stream().mapToDouble(Double::doubleValue).toArray());
    List<BoardView> sound =
        IntStream.range(0, views.size())
            .filter(view -> errors.get(view) < 3 * usual + 0.1)
            .mapToObj(views::get)
            .toList();
    if (sound.size() < views.size() && sound.size() >= MIN_VIEWS) {
      fit = fit(sound);
    }
    if (fit.viewErrors().size() < ADVISED_VIEWS) {
      notes.accept("Few views could be used. Ten or more, out to the image's corners, fit better.");
    }
    if (fit.error() > HIGH_ERROR) {
      notes.accept(
          "The error is high. Is the board flat and still, and were zoom and focus fixed?");
    }
    return fit;
  }

  private ViewChoice collect(BooleanSupplier stopped) {
    ViewChoice choice = new ViewChoice(source.width(), source.height());
    boolean live = source.isLive();
    int stride = live ? 1 : 1 + source.expectedFrames().orElse(0) / MAX_SEARCHES;
    if (live) {
      notes.accept(
          "Show the board near and far, tilted, and in each corner. Ctrl-C ends it early.");
    }
    for (int index = 0;
        !stopped.getAsBoolean() && !(live && choice.poses() >= LIVE_POSES);
        index++) {
      InputFrame frame = source.next();
      if (frame == null) {
        break;
      }
      Optional<BoardView> view =
          index % stride == 0 ? finder.find(frame.picture()) : Optional.empty();
      if (view.isPresent() && choice.add(view.get()) && live) {
        notes.accept("View " + choice.poses() + " of " + LIVE_POSES);
      }
    }
    return choice;
  }

  /** A third radial term is wild outside the corners seen, so it has to earn its place. */
  private BoardFit fit(List<BoardView> views) {
    IntFunction<Optional<BoardFit>> withTerms =
        terms ->
            BoardFit.of(source.width(), source.height(), finder.layout(), views, terms)
                .filter(fit -> fit.tilt() >= MIN_TILT);
    BoardFit plain = withTerms.apply(2).orElseThrow(this::parallel);
    return withTerms.apply(3).filter(rich -> rich.error() < 0.9 * plain.error()).orElse(plain);
  }

  private BadInputException tooFew(int views) {
    String size = board.columns() + "x" + board.rows();
    return new BadInputException(
        views == 0
            ? source.name()
                + " shows no whole chessboard of "
                + size
                + " inner corners. Count where four squares meet: a board of 10x7 squares is 9x6."
            : source.name()
                + " shows the board in fewer than "
                + MIN_VIEWS
                + " poses. Move it about, and tilt it.");
  }

  private BadInputException parallel() {
    return new BadInputException(
        source.name()
            + " always shows the board at about the same angle, which leaves the focal length open."
            + " Tilt it by 20 to 45 degrees in several directions.");
  }
}
