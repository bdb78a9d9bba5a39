package org.semidense.mapping.refine;

import static org.semidense.mapping.state.LensCorrection.ASPECT;
import static org.semidense.mapping.state.LensCorrection.PARAMETERS;
import static org.semidense.mapping.state.LensCorrection.RADIAL;
import static org.semidense.mapping.state.LensCorrection.READOUT;
import static org.semidense.mapping.state.LensCorrection.SHIFT_X;
import static org.semidense.mapping.state.LensCorrection.SHIFT_Y;
import static org.semidense.mapping.state.LensCorrection.TRAVEL;
import static org.semidense.mapping.state.LensCorrection.ZOOM;

import java.util.Objects;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Observations;
import org.semidense.core.motion.Projection;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.solve.NormalEquations;
import org.semidense.core.solve.PixelError;
import org.semidense.mapping.state.LensCorrection;

/**
 * The error of a host's landmarks in one target, {@code f ((x - shift) / stretch - seen)} in
 * pixels, where x is the {@link Projection} of the landmark's corrected ray. Its unknowns are the
 * twist in {@code targetFromHost <- exp(delta) targetFromHost}, and then the optics that were
 * {@linkplain #free freed}. A workspace: the last observation's values stay in the fields.
 */
final class ReprojectionError extends PixelError {
  private static final int MOST_FREED = 3 * PARAMETERS;

  /** One camera, with the ray that it read and the error's derivatives by its optics. */
  private static final class End {
    final LensCorrection optics;
    final RowTimes rows;
    final double[] velocity;
    final double[] acceleration;
    final double[] twist = new double[6];
    final double[] byU = new double[PARAMETERS];
    final double[] byV = new double[PARAMETERS];

    /** For each freed unknown, 1 if it is a parameter of this camera, or else 0. */
    final double[] shares = new double[MOST_FREED];

    double x;
    double y;

    /** In readouts after the middle row. */
    double time;

    End(MovingCamera camera, double unit, RowTimes present) {
      rows = Objects.requireNonNullElse(camera.ownRows(), present);
      optics = camera.optics();
      velocity = camera.motion().velocity().rescaled(unit).toArray();
      acceleration = camera.motion().acceleration().rescaled(unit).toArray();
    }

    /** The camera's move from its middle row to the ray's, at its mean velocity on the way. */
    double[] move() {
      for (int i = 0; i < 6; i++) {
        double seconds = seconds(i);
        twist[i] = seconds * (velocity[i] + 0.5 * seconds * acceleration[i]);
      }
      return twist;
    }

    /** The derivative of that move by the readout, or by the travel's seconds. */
    double[] moveBy(int parameter) {
      for (int i = 0; i < 6; i++) {
        twist[i] =
            parameter == TRAVEL && i >= 3 ? 0 : time * (velocity[i] + seconds(i) * acceleration[i]);
      }
      return twist;
    }

    private double seconds(int axis) {
      return time * (optics.readoutSeconds() + (axis < 3 ? optics.travelSeconds() : 0));
    }

    void set(int parameter, double u, double v) {
      byU[parameter] = u;
      byV[parameter] = v;
    }

    /** The radial term is a zoom that grows with the ray's squared radius. */
    void setZoom(double u, double v) {
      set(ZOOM, u, v);
      set(RADIAL, u * (x * x + y * y), v * (x * x + y * y));
    }
  }

  private final End host;
  private final End target;
  private final Pinhole camera;

  private final Projection projection;
  private final boolean rolling;
  private final double perU;
  private final double perV;
  private final double perAspect;
  private final int[] parameters = new int[MOST_FREED];
  private int freed;
  private boolean freesLens;
  private boolean freesShutter;

  // The last observation's corrected ray in the host, and how its place in the target is scaled.
  private double rayX;
  private double rayY;
  private double shrinkX;
  private double shrinkY;

  /** {@code unit} is the target's unit of length, in the host's. */
  ReprojectionError(
      MovingCamera host, MovingCamera target, SE3 targetFromHost, double unit, RowTimes rows) {
    super(6 + MOST_FREED);
    this.host = new End(host, 1, rows);
    this.target = new End(target, unit, rows);

    camera = target.camera();
    projection = new Projection(targetFromHost);
    rolling = host.rolls() || target.rolls();
    perU = 1 / camera.fx();
    perV = 1 / camera.fy();
    perAspect = 1 / (1 + target.optics().aspect());
  }

  /** The working rays of a keyframe's landmarks, as x and y in turn. */
  static double[] rays(Keyframe keyframe) {
    int[] pixels = keyframe.landmarks().pixels();
    Pinhole camera = keyframe.camera();
    double[] rays = new double[2 * pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      int row = pixels[i] / camera.width();
      rays[2 * i] = (pixels[i] % camera.width() - camera.cx()) / camera.fx();
      rays[2 * i + 1] = (row - camera.cy()) / camera.fy();
    }
    return rays;
  }

  /** Adds an unknown: a parameter of the {@link LensCorrection} of either camera, or of both. */
  void free(int parameter, boolean ofHost, boolean ofTarget) {
    host.shares[freed] = ofHost ? 1 : 0;
    target.shares[freed] = ofTarget ? 1 : 0;
    parameters[freed++] = parameter;
    boolean ofShutter = parameter == READOUT || parameter == TRAVEL;
    freesLens |= !ofShutter;
    freesShutter |= ofShutter;
  }

  int unknowns() {
    return 6 + freed;
  }

  /** Evaluates one observation and its slide. Returns false if it is not in front. */
  boolean evaluate(double[] rays, double inverseDepth, Observations observations, int index) {
    float[] values = observations.values();
    int at = index * Observations.STRIDE;
    setInformation(values, at + 2);
    target.x = (values[at] - camera.cx()) * perU;
    target.y = (values[at + 1] - camera.cy()) * perV;
    host.x = rays[2 * observations.landmarks()[index]];
    host.y = rays[2 * observations.landmarks()[index] + 1];
    double stretch = host.optics.stretch(host.x, host.y);
    rayX = host.x * stretch + host.optics.shiftX();
    rayY = host.y * stretch * (1 + host.optics.aspect()) + host.optics.shiftY();
    shrinkX = 1 / target.optics.stretch(target.x, target.y);
    shrinkY = shrinkX * perAspect;
    if (rolling || freesShutter) {
      host.time = host.rows.at((float) host.x, (float) host.y);
      target.time = target.rows.at((float) target.x, (float) target.y);
      projection.aim(rayX, rayY, host.move(), 1);
      projection.sweep(target.move(), 1);
    } else {
      projection.aim(rayX, rayY);
    }
    boolean inFront = projection.project(inverseDepth);
    u = camera.fx() * ((projection.x - target.optics.shiftX()) * shrinkX - target.x);
    v = camera.fy() * ((projection.y - target.optics.shiftY()) * shrinkY - target.y);
    slideU = camera.fx() * shrinkX * projection.slideX();
    slideV = camera.fy() * shrinkY * projection.slideY();
    return inFront;
  }

  /** Fills {@link #byU} and {@link #byV} for the last observation. */
  void differentiate() {
    double perX = camera.fx() * shrinkX;
    double perY = camera.fy() * shrinkY;
    projection.byPose(perX, 0, byU);
    projection.byPose(0, perY, byV);
    if (freesLens) {
      differentiateLens(perX, perY);
    }
    for (int k = 0; k < freed; k++) {
      int of = parameters[k];
      if (of == READOUT || of == TRAVEL) {
        projection.byHostSweep(rayX, rayY, host.moveBy(of));
        host.set(of, perX * projection.dx, perY * projection.dy);
        projection.byTargetSweep(target.moveBy(of));
        target.set(of, perX * projection.dx, perY * projection.dy);
      }

      byU[6 + k] = host.shares[k] * host.byU[of] + target.shares[k] * target.byU[of];
      byV[6 + k] = host.shares[k] * host.byV[of] + target.shares[k] * target.byV[of];
    }
  }

  /** The equations of these observations under a Cauchy kernel, with the depths held. */
  NormalEquations linearise(
      double[] rays, float[] depths, Observations observations, double squaredWidth) {
    NormalEquations equations = new NormalEquations(unknowns());
    for (int i = 0; i < observations.size(); i++) {
      if (evaluate(rays, depths[observations.landmarks()[i]], observations, i)) {
        weigh(squaredWidth);
        differentiate();
        equations.add(this);
      }
    }
    return equations;
  }

  private void differentiateLens(double perX, double perY) {
    // A move of the host's ray is turned by the host's sweep, like the ray itself.
    double[] twist = host.move();
    projection.nudge(1, twist[5], -twist[4]);
    host.set(SHIFT_X, perX * projection.dx, perY * projection.dy);
    projection.nudge(-twist[5], 1, twist[3]);
    host.set(SHIFT_Y, perX * projection.dx, perY * projection.dy);
    double down = host.y * (1 + host.optics.aspect());
    host.setZoom(
        host.x * host.byU[SHIFT_X] + down * host.byU[SHIFT_Y],
        host.x * host.byV[SHIFT_X] + down * host.byV[SHIFT_Y]);
    double stretched = host.y * host.optics.stretch(host.x, host.y);
    host.set(ASPECT, stretched * host.byU[SHIFT_Y], stretched * host.byV[SHIFT_Y]);
    target.set(SHIFT_X, -perX, 0);
    target.set(SHIFT_Y, 0, -perY);
    target.setZoom(
        -perX * shrinkX * (projection.x - target.optics.shiftX()),
        -perY * shrinkX * (projection.y - target.optics.shiftY()));
    target.set(ASPECT, 0, -perY * perAspect * (projection.y - target.optics.shiftY()));
  }
}
