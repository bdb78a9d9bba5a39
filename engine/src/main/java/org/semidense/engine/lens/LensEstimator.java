package org.semidense.engine.lens;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.corner.CornerTracker;
import org.semidense.core.corner.TrackHistory;
import org.semidense.core.geometry.Optics;
import org.semidense.core.image.Image;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Picture;
import org.semidense.core.image.Pyramid;
import org.semidense.core.image.PyramidPair;
import org.semidense.core.image.Rectifier;
import org.semidense.tracking.mask.FixedParts;

/**
 * Estimates an unknown camera from the start of its video. It follows corners on the raw pixels,
 * and fits the lens to one stretch of them after another.
 */
public final class LensEstimator {
  /** The usual field of view across an image's longer side, in degrees. */
  private static final double USUAL_DEGREES = 65;

  private static final double MAX_PIXELS = 540_000;
  private static final int CELLS = 300;

  /**
   * What is less round lies on a line, slides along it, and pulls the focal length far off. Indoors
   * that can be most corners.
   */
  private static final float LEAST_ROUNDNESS = 0.1f;

  /** Any one stretch may have followed a passer-by, so it takes others to outvote it. */
  private static final int STRETCHES_AMONG_MOVERS = 4;

  /** A stretch tells nothing unless its corners moved by this share of the focal length. */
  private static final double MIN_MOTION = 0.04;

  /** The relative standard deviation that is enough. It rises with each so many frames. */
  private static final double ENOUGH_SIGMA = 0.01;

  private static final double PATIENCE_FRAMES = 100;

  /** What the last refinement can mend. It is not worth risking on frames after a likely zoom. */
  private static final double USABLE_SIGMA = 0.1;

  private static final int MAX_FRAMES = 1800;

  private final int width;
  private final int height;
  private final int shrink;

  /** The usual camera, for the shrunken images. */
  private final Pinhole usual;

  /** The shrunken image's pixels that are to be ignored. */
  private final int[] masked;

  private final CornerTracker tracker = new CornerTracker(CELLS, LEAST_ROUNDNESS);
  private final PyramidPair pyramids;
  private final FixedParts fixed;
  private final Stretches stretches;
  private LensFit fit;
  private int frames;
  private boolean amongMovers;

  /** Whether the lens has, or may have, zoomed away from the focal length that was measured. */
  private boolean zoomed;

  /**
   * For upright input images of this size.
   *
   * @param focalHint a rough focal length in pixels, which takes the place of the usual one
   * @param mask a byte for each pixel, 0 where it is to be ignored
   */
  public LensEstimator(int width, int height, OptionalDouble focalHint, byte @Nullable [] mask) {
    this.width = width;
    this.height = height;
    int block = Rectifier.blockFor(width, height);
    shrink = block > 1 ? block : (int) Math.ceil(Math.sqrt((double) width * height / MAX_PIXELS));
    double usualFocal = Pinhole.withFieldOfView(Math.max(width, height), 1, USUAL_DEGREES).fx();
    double focal = focalHint.orElse(usualFocal) / shrink;
    usual =
        new Pinhole(
            width / shrink,
            height / shrink,
            focal,
            focal,
            width / 2.0 / shrink - 0.5,
            height / 2.0 / shrink - 0.5);
    masked =
        mask == null
            ? new int[0]
            : IntStream.range(0, usual.height() * shrink * width)
                .filter(i -> mask[i] == 0 && i % width / shrink < usual.width())
                .map(i -> i / width / shrink * usual.width() + i % width / shrink)
                .toArray();
    pyramids = new PyramidPair(usual.width(), usual.height());
    fixed = new FixedParts(usual);
    fit = new LensFit(usual);
    stretches = new Stretches(usual);
  }

  /**
   * Takes the next frame, which may be shrunken as for a {@link Rectifier}. True when it has seen
   * enough, or as much as it is worth waiting for.
   */
  public boolean add(InputFrame frame) {
    Picture picture = frame.picture();
    int block = picture.width() == width ? shrink : 1;
    Pyramid pyramid = pyramids.next();
    Image image = pyramid.level(0);
    image.setToBlockMeans(picture.width(), picture.grey(), block);
    for (int pixel : masked) {
      image.pixels()[pixel] = Float.NaN;
    }
    pyramid.rebuild();
    fixed.learn(frame.timestamp(), pyramid);
    fixed.hideIn(pyramid);
    stretches.add(tracker.add(pyramid)).ifPresent(this::addStretch);
    frames++;
    return zoomed || frames >= MAX_FRAMES || isSureEnough();
  }

  /** The best estimate from the frames so far, which is a usual camera if they told nothing. */
  public LensEstimate estimate() {
    addStretch(stretches.close());
    Optics optics = fit.pool().optics();
    double focal = optics.focal() * shrink;
    double cx = (width - 1) / 2.0 + optics.centreX() * shrink;
    double cy = (height - 1) / 2.0 + optics.centreY() * shrink;
    Camera camera =
        new Camera(
            new Pinhole(
                width, height, focal, fit.isStretched() ? focal * optics.aspect() : focal, cx, cy),
            RadialTangential.of(optics.k1(), optics.k2()));
    // Things that move slowly stay among the corners, and bias the fit more than it can tell.
    boolean suspect = amongMovers || fit.isDisputed();
    double sigma = fit.pool().focalSigma() * fit.pool().scatter();
    return new LensEstimate(camera, suspect ? 2 * sigma : sigma);
  }

  private boolean isSureEnough() {
    int pooled = fit.pool().size();
    if (amongMovers && pooled < STRETCHES_AMONG_MOVERS) {
      return false;
    }
    double enough = ENOUGH_SIGMA * Math.min(4, 1 + frames / PATIENCE_FRAMES);
    return focalSigma() <= enough && !fit.isDisputed();
  }

  /** A stretch that no other has checked is trusted half as far. */
  private double focalSigma() {
    return fit.pool().focalSigma() * (fit.pool().size() > 1 ? 1 : 2);
  }

  private void addStretch(TrackHistory stretch) {
    if (!zoomed && !addUpToZoom(stretch)) {
      zoomed = fit.pool().size() > 0 && (fit.hasZoomed() || focalSigma() <= USABLE_SIGMA);
    }
    if (fit.hasSeenMovers() && !amongMovers) {
      amongMovers = true;
      stretches.leaveOutStrays();
      fit = new LensFit(usual); // They may have bent the earlier stretches unnoticed.
    }
  }

  /** Adds a stretch, or else its start from before a zoom. Returns false if there was a zoom. */
  private boolean addUpToZoom(TrackHistory part) {
    int last = part.size() - 1;
    boolean tells =
        part.size() >= Stretches.MIN_FRAMES
            && part.get(last).sharedWith(part.get(0)) >= Stretches.MIN_SURVIVORS
            && Math.max(part.motion(0, last), part.motion(0, last / 2)) > MIN_MOTION * usual.fx();
    if (!tells || fit.add(part)) {
      return true;
    }
    addUpToZoom(part.first(part.size() / 2));
    return false;
  }
}
