package org.semidense.formats.splat;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.geometry.Robust;
import org.semidense.core.image.Picture;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.formats.BadInputException;
import org.semidense.formats.calibration.Calibration;
import org.semidense.formats.mapfile.SavedMap;

/** A first reading of the footage: whether it is the map's own, and how sharp each frame is. */
final class FootageSurvey {
  /** A recording of a live input may lack a few frames. */
  private static final double LEAST_SHARE_FOUND = 0.9;

  private final SavedMap saved;
  private final Footage footage;
  private final List<PosedFrame> frames;
  private final Crop.Border border;

  /** NaN for a frame that the footage lacks. */
  private final double[] sharpness;

  /** Refuses other footage. {@code frames} are of the last recording and one map, by time. */
  FootageSurvey(SavedMap saved, Footage footage, List<PosedFrame> frames, Progress progress) {
    this.saved = saved;
    this.footage = footage;
    this.frames = frames;
    requireSameShape();
    border = Crop.Border.of(footage.width(), footage.height(), footage.bars());
    sharpness = new double[frames.size()];
    Map<Double, Keyframe> keyframes = new HashMap<>();
    saved.map().keyframes().stream()
        .filter(keyframe -> keyframe.recording() == frames.get(0).recording())
        .forEach(keyframe -> keyframes.put(keyframe.timestamp(), keyframe));
    boolean exact = saved.provenance().startCamera() != null;
    DoubleStream.Builder correlations = DoubleStream.builder();
    try (FrameReader reader = new FrameReader(footage, frames)) {
      for (int i = 0; i < frames.size(); i++) {
        Optional<Picture> picture = reader.take(i);
        sharpness[i] = picture.map(FrameChoice::sharpness).orElse(Double.NaN);
        Keyframe keyframe = keyframes.get(frames.get(i).timestamp());
        if (keyframe != null && picture.isPresent()) {
          correlations.add(
              KeyframeMatch.correlation(keyframe, picture.get(), cameraOf(frames.get(i)), exact));
        }
        progress.show("looking for sharp frames", i + 1, frames.size());
      }
    }
    requireSameFrames(correlations.build().toArray());
  }

  /** The best of the frames that are allowed, by time. */
  List<PosedFrame> choose(Predicate<PosedFrame> allowed, OptionalInt count) {
    int[] usable =
        IntStream.range(0, frames.size())
            .filter(i -> !Double.isNaN(sharpness[i]) && allowed.test(frames.get(i)))
            .toArray();
    return FrameChoice.of(
        saved.map(),
        IntStream.of(usable).mapToObj(frames::get).toList(),
        IntStream.of(usable).mapToDouble(i -> sharpness[i] * frames.get(i).quality()).toArray(),
        count);
  }

  ChosenFrame take(PosedFrame frame, Supplier<Optional<Picture>> picture) {
    MapSnapshot map = saved.map();
    LocalPath path = new LocalPath(map, frames, frames.indexOf(frame));
    ChosenFrame.Sensor sensor =
        new ChosenFrame.Sensor(
            cameraOf(frame),
            border,
            footage.rows(),
            time -> path.at(time * saved.readoutSeconds()));
    return ChosenFrame.of(
        map.worldFromFrame(frame),
        map.keyframe(frame.keyframe()),
        sensor,
        () -> picture.get().orElseThrow(() -> refusal("it changed while it was being read")));
  }

  /** A copy of another size will do, such as the original of a proxy that was mapped. */
  private Camera cameraOf(PosedFrame frame) {
    Camera mapped = saved.refinedCameraOf(frame);
    return new Camera(mapped.pinhole().resized(footage.width(), footage.height()), mapped.lens());
  }

  private void requireSameShape() {
    Pinhole mapped = saved.camera().pinhole();
    if (!Calibration.sameShape(
        mapped.width(), mapped.height(), footage.width(), footage.height())) {
      throw refusal(
          String.format(
              Locale.ROOT,
              "it is %dx%d, and the map's input was %dx%d",
              footage.width(),
              footage.height(),
              mapped.width(),
              mapped.height()));
    }
  }

  private void requireSameFrames(double[] correlations) {
    long found = DoubleStream.of(sharpness).filter(value -> !Double.isNaN(value)).count();
    if (found < LEAST_SHARE_FOUND * frames.size()) {
      throw refusal(
          "it has a frame at only " + found + " of the map's " + frames.size() + " times");
    }
    // The lower quartile, since a copy that was cut or shifted still fits where the camera rests.
    if (correlations.length > 0
        && Robust.quantile(correlations, 0.25) < KeyframeMatch.LEAST_CORRELATION) {
      throw refusal("its frames are not those that the map's keyframes show");
    }
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(
        footage.name()
            + " is not what this map was made from: "
            + cause
            + ". Name the right input with --source.");
  }
}
