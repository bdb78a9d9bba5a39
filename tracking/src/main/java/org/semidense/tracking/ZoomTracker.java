package org.semidense.tracking;

import java.util.Comparator;
import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.Frame;

/**
 * Follows the focal length from frame to frame. It is held exactly until the landmarks clearly
 * contradict it, then filtered with a steady rate, and held again once it has come to rest.
 */
final class ZoomTracker {
  private static final ZoomSettings SETTINGS = ZoomSettings.DEFAULT;

  /**
   * The lens at the last posed frame.
   *
   * @param rate of the zoom's logarithm, per second
   * @param rest the zoom that it has stayed close to
   * @param restingFrames for how long
   */
  record State(double time, double zoom, double rate, double rest, int restingFrames) {
    static State held(double zoom) {
      return new State(0, zoom, 0, zoom, SETTINGS.calmFrames());
    }

    boolean isHeld() {
      return restingFrames >= SETTINGS.calmFrames();
    }
  }

  private final Pinhole camera;
  private final FrameFitter fitter;
  private State state = State.held(1);
  private boolean hasZoomed;

  /** How many more keyframes are to be adjusted for the last zoom's sake. */
  private int carefulKeyframes;

  /** The mean square of a held lens's readings, in their variances. Blur and shake raise it. */
  private double misfit = 2;

  private int readings;

  /** The change that the last frame showed, if that was significant, or else 0. */
  private double lastSignificant;

  /** The recent mean speed along the axis, in scene depths a second, and the seconds behind it. */
  private double pace;

  private double watched;

  ZoomTracker(Pinhole camera, FrameFitter fitter) {
    this.camera = camera;
    this.fitter = fitter;
  }

  State state() {
    return state;
  }

  boolean hasZoomed() {
    return hasZoomed;
  }

  void returnTo(State earlier) {
    state = earlier;
  }

  /** Expects no more change, since tracking is lost. */
  void hold() {
    state = State.held(state.zoom());
    watched = 0;
  }

  /** The frame with the zoom that is expected of it. */
  Frame expect(Frame frame) {
    return frame.withZoom(
        state.zoom() * Math.exp(state.rate() * (frame.timestamp() - state.time())));
  }

  /** Takes note of the fit of the frame after {@code motion}, and returns it with its zoom. */
  FrameFit follow(FrameFit fit, MotionModel motion) {
    ZoomReading reading = read(fit);
    double distrust = Math.max(Math.max(1, misfit), SETTINGS.firstMisfit() / ++readings);
    double seconds = Math.abs(fit.frame().timestamp() - motion.time());
    double sigma =
        new Vec3(
                reading.sigma() * Math.sqrt(distrust),
                headlongSigma(fit, motion, seconds),
                SETTINGS.turnError() * motion.velocity().angular().norm() * seconds)
            .norm();
    double least = hasZoomed ? SETTINGS.laterChange() : SETTINGS.firstChange();
    double sigmas = hasZoomed ? SETTINGS.laterSigmas() : SETTINGS.sigmas();
    double weakness =
        hasZoomed ? 1 : Math.max(1, Math.sqrt(reading.variance()) / SETTINGS.weakSigma());
    boolean significant = Math.abs(reading.change()) > Math.max(least, weakness * sigmas * sigma);
    boolean repeated = significant && lastSignificant * reading.change() > 0;
    lastSignificant = significant ? reading.change() : 0;
    // Wrong depths also give readings, but those come and go, and make the camera jump.
    boolean clear = repeated || (significant && sparesAJump(fit, reading, motion));
    double switched = Math.log(fit.frame().zoom() / expect(fit.frame()).zoom());
    if (state.isHeld() && !clear && switched == 0) {
      // The cap rises with the misfit, or a scene that always misleads would pass it in the end.
      double excess =
          Math.min(SETTINGS.sigmas() * sigma, Math.abs(reading.change())) / reading.sigma();
      double weight = Math.min(1.0 / SETTINGS.misfitFrames(), seconds / SETTINGS.misfitSeconds());
      misfit += weight * (excess * excess - misfit);
      return fit;
    }
    hasZoomed = true;
    carefulKeyframes = SETTINGS.carefulKeyframes();
    double doubt = sigma / SETTINGS.wander();
    double gain = clear || switched != 0 ? 1 : 1 / (1 + doubt * doubt);
    double zoom = fit.frame().zoom() * Math.exp(gain * reading.change());
    moveTo(fit.frame().timestamp(), zoom, switched + gain * reading.change(), gain);
    SE3 held = fit.alignment().frameFromKeyframe();
    SE3 pose =
        Twist.of(reading.frameFromKeyframe().times(held.inverse())).times(gain).exp().times(held);
    return fitter.refit(fit, fit.frame().withZoom(zoom), pose);
  }

  /**
   * Whether the next keyframe should be adjusted before tracking goes on. A frame's reading is only
   * relative to its keyframe, so errors add up. Several keyframes and the turns between them tell
   * the focal length itself.
   */
  boolean needsCare() {
    return carefulKeyframes > 0;
  }

  /** Takes the camera that mapping has given to the keyframe made of this frame. */
  void correct(Frame frame, Pinhole adjusted) {
    carefulKeyframes = Math.max(0, carefulKeyframes - 1);
    double factor = adjusted.fx() / camera.zoomed(frame.zoom()).fx();
    state =
        new State(
            state.time(),
            factor * state.zoom(),
            state.rate(),
            factor * state.rest(),
            state.restingFrames());
  }

  /** A switch of lenses can pass for a leap along the camera's axis. */
  boolean mayHaveSwitched(FrameFit fit, MotionModel motion) {
    double expected = motion.predict(fit.frame().timestamp(), 1).translation().z();
    double leap = fit.alignment().frameFromKeyframe().translation().z() - expected;
    return Math.abs(leap) > SETTINGS.keyframeChange();
  }

  /** The fit of a frame that was taken through another lens, at the pose that was expected. */
  Optional<FrameFit> afterSwitch(
      Reference reference, Frame frame, MotionModel motion, double readoutSeconds) {
    SE3 expected = motion.predict(frame.timestamp(), 1);
    Twist sweep = motion.sweep(readoutSeconds);
    return SETTINGS.switches().stream()
        .flatMap(
            factor ->
                fitter
                    .confirm(reference, frame.withZoom(frame.zoom() * factor), expected, sweep)
                    .stream())
        .filter(fit -> fit.isSound() && isSwitch(fit, frame, expected))
        .max(Comparator.comparingInt(fit -> fit.seen().size()));
  }

  /** Whether the lens has moved too far from the keyframe's for that to serve. */
  boolean hasOutgrown(FrameFit fit) {
    double ratio = camera.zoomed(fit.frame().zoom()).zoomOver(fit.reference().image().camera());
    return hasZoomed && Math.abs(Math.log(ratio)) > SETTINGS.keyframeChange();
  }

  /** Landmarks are lost where the assumed zoom is off, so a notable reading is taken again. */
  private ZoomReading read(FrameFit fit) {
    ZoomReading first = ZoomReading.of(fit, camera);
    if (!(Math.abs(first.change())
        > Math.max(SETTINGS.firstChange(), SETTINGS.laterSigmas() * first.sigma()))) {
      return first;
    }
    Frame zoomed = fit.frame().withZoom(fit.frame().zoom() * Math.exp(first.change()));
    FrameFit again = fitter.refit(fit, zoomed, first.frameFromKeyframe());
    if (again.seen().size() <= SETTINGS.moreSeen() * fit.seen().size()) {
      return first;
    }
    ZoomReading second = ZoomReading.of(again, camera);
    return new ZoomReading(
        first.change() + second.change(), second.variance(), second.frameFromKeyframe());
  }

  /**
   * After dropped frames, too, a zoom may bring the image within reach. But the camera has moved.
   */
  private boolean isSwitch(FrameFit fit, Frame unswitched, SE3 expected) {
    ZoomReading reading = ZoomReading.of(fit, camera);
    double change = Math.abs(Math.log(fit.frame().zoom() / unswitched.zoom()) + reading.change());
    double leap = reading.frameFromKeyframe().translation().distanceTo(expected.translation());
    return change > Math.max(SETTINGS.keyframeChange(), 5 * leap);
  }

  /**
   * Travel straight along the axis does not show an offset of all inverse depths, and such an
   * offset reads as a zoom. Followed once, it would replace the travel and grow without end.
   */
  private double headlongSigma(FrameFit fit, MotionModel motion, double seconds) {
    watched += seconds;
    double weight = seconds / Math.max(1e-6, Math.min(watched, SETTINGS.paceSeconds()));
    pace += Math.min(1, weight) * (motion.velocity().linear().z() - pace);
    double headlong = Math.min(1, Math.pow(pace / SETTINGS.headlongPace(), 2));
    return headlong
        * SETTINGS.headlongOffset()
        * fit.alignment().frameFromKeyframe().translation().z();
  }

  /** Whether the camera keeps its pace along its axis with the zoom, and would leap without it. */
  private static boolean sparesAJump(FrameFit fit, ZoomReading reading, MotionModel motion) {
    double expected = motion.predict(fit.frame().timestamp(), 1).translation().z();
    double without = fit.alignment().frameFromKeyframe().translation().z() - expected;
    double with = reading.frameFromKeyframe().translation().z() - expected;
    return Math.abs(reading.change()) > SETTINGS.jump() && Math.abs(with) < Math.abs(without) / 3;
  }

  private void moveTo(double time, double zoom, double surprise, double gain) {
    // A rate that the images cannot confirm dies away.
    double rate =
        state.isHeld() || time == state.time() || Math.abs(surprise) > SETTINGS.jump()
            ? 0
            : state.rate() * (1 - SETTINGS.rateGain() * (1 - gain))
                + SETTINGS.rateGain() * surprise / (time - state.time());
    boolean rests = !state.isHeld() && Math.abs(Math.log(zoom / state.rest())) < SETTINGS.calm();
    State next =
        new State(
            time, zoom, rate, rests ? state.rest() : zoom, rests ? state.restingFrames() + 1 : 0);
    state = next.isHeld() ? State.held(zoom) : next;
  }
}
