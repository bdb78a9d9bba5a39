package org.semidense.api;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Picture;
import org.semidense.engine.lens.LensEstimate;
import org.semidense.engine.lens.LensEstimator;

/**
 * Estimates an unknown camera from the first frames of its video, which have to show some turning.
 * Push frames until one returns true or the video ends, then map with {@link #camera}: a recording
 * from its first frame again, and a live camera from where it is. For one thread at a time.
 */
public final class CameraEstimator {
  private final int width;
  private final int height;
  private final LensEstimator estimator;
  private @Nullable LensEstimate estimate;

  /** For upright frames of this size. */
  public CameraEstimator(int width, int height) {
    this(width, height, null);
  }

  /** The same with a mask, as in {@link Mapper.Builder#mask}. */
  public CameraEstimator(int width, int height, byte @Nullable [] keep) {
    Mapper.requireVectorModule();
    CameraModel.requireSize(width, height);
    this.width = width;
    this.height = height;
    byte[] mask = keep == null ? null : PushedPicture.ofGrey(width, height, keep).grey();
    estimator = new LensEstimator(width, height, OptionalDouble.empty(), mask);
  }

  /**
   * Takes the next frame, laid out as for {@link Mapper#pushGrey}. True once it has seen enough.
   */
  public boolean pushGrey(byte[] grey) {
    return push(PushedPicture.ofGrey(width, height, grey));
  }

  /** Like {@link #pushGrey}, with a red, a green and a blue byte for each pixel. */
  public boolean pushRgb(byte[] rgb) {
    return push(PushedPicture.ofRgb(width, height, rgb));
  }

  /** Ends the estimate, and gives the likeliest camera. A mapper goes on refining it. */
  public CameraModel camera() {
    return new CameraModel(estimate().camera(), true);
  }

  /**
   * Ends the estimate. False if the motion left the focal length a guess, which may stretch the
   * map.
   */
  public boolean isDetermined() {
    return estimate().determined();
  }

  private boolean push(Picture picture) {
    if (estimate != null) {
      throw new IllegalStateException("The estimate has ended");
    }
    return estimator.add(new InputFrame(0, picture));
  }

  private LensEstimate estimate() {
    if (estimate == null) {
      estimate = estimator.estimate();
    }
    return estimate;
  }
}
