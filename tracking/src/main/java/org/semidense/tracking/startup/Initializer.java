package org.semidense.tracking.startup;

import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.corner.CornerTracker;
import org.semidense.core.corner.TrackHistory;
import org.semidense.core.corner.TrackedCorners;
import org.semidense.core.geometry.OpticsPrior;
import org.semidense.core.geometry.PureRotation;
import org.semidense.core.image.Pyramid;
import org.semidense.core.status.Trouble;

/**
 * Follows corners until they show parallax and one reconstruction explains them beyond doubt. It
 * would rather wait than give a wrong start, and never starts for a camera that only turns.
 */
public final class Initializer {
  private static final int CELLS = 300;
  private static final int MAX_FRAMES_BACK = 140;

  /** Two views alone cannot check each other. */
  private static final int MIN_FRAMES_BACK = 2;

  private static final int MIN_TRACKS = 30;

  /** The first frame moves on when less than this share of its corners is left. */
  private static final double MIN_SURVIVING_SHARE = 0.35;

  /** Corners that moved less than this many pixels are at rest. */
  private static final double REST = 2;

  /** After losing this many first frames, or moving four times as long, the demands are lowest. */
  private static final double PATIENCE = 30;

  private final Reconstruction reconstruction;
  private final CornerTracker tracker = new CornerTracker(CELLS);

  /** Begins at the first frame. */
  private final TrackHistory history;

  /** How far from its calibration a turning camera may be without passing for a moving one. */
  private final OpticsPrior doubt;

  private Trouble trouble = Trouble.STANDING_STILL;
  private double waited;
  private int framesToSkip;

  public Initializer(Pinhole camera) {
    reconstruction = new Reconstruction(camera);
    history = new TrackHistory(camera);
    doubt = OpticsPrior.doubtful(camera);
  }

  /** Takes the next frame, and gives a start that ends at it if there is one. */
  public Optional<Start> add(Pyramid frame) {
    TrackedCorners corners = tracker.add(frame);
    history.add(corners);
    boolean broken =
        history.size() > 1 && corners.sharedWith(history.get(history.size() - 2)) < MIN_TRACKS;
    if (history.size() - 1 > MAX_FRAMES_BACK) {
      history.removeFirst();
    }
    while (history.size() > 1 && !worthKeeping(history.get(0), corners)) {
      history.removeFirst();
      waited += broken ? 0 : 1;
    }
    int last = history.size() - 1;
    if (corners.size() < MIN_TRACKS || broken) {
      trouble = corners.size() < MIN_TRACKS ? Trouble.NO_TEXTURE : Trouble.SUDDEN_CHANGE;
      return Optional.empty();
    }
    if (last < MIN_FRAMES_BACK) {
      return Optional.empty();
    }
    if (history.motion(0, last) < REST) {
      trouble = Trouble.STANDING_STILL;
      return Optional.empty();
    }
    waited += 0.25;
    Demands demands = new Demands(Math.min(1, waited / PATIENCE));
    return framesToSkip-- > 0 ? Optional.empty() : attempt(last, demands);
  }

  /** Why there is no start yet. */
  public Trouble trouble() {
    return trouble;
  }

  private static boolean worthKeeping(TrackedCorners first, TrackedCorners last) {
    return last.sharedWith(first) >= Math.max(MIN_TRACKS, MIN_SURVIVING_SHARE * first.size());
  }

  private Optional<Start> attempt(int last, Demands demands) {
    PureRotation turn = PureRotation.fit(history.matches(0, last), doubt);
    boolean turned = turn.secondFromFirst().angle() > Math.toRadians(2);
    trouble = turned ? Trouble.TURNING : Trouble.STANDING_STILL;
    if (!(turn.parallax() >= demands.parallax())) {
      framesToSkip = turn.parallax() < demands.parallax() / 2 ? Math.min(2, last / 5) : 0;
      return Optional.empty();
    }
    // A reconstruction costs several frames' time, and the next frame would hardly change it.
    framesToSkip = Math.min(3, last / 5);
    return reconstruction.start(history, turn, demands);
  }
}
