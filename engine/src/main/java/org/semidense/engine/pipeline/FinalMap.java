package org.semidense.engine.pipeline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.KeyframeOptics;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.solve.NormalEquations;
import org.semidense.depth.DepthPolisher;
import org.semidense.mapping.MappingBackend;
import org.semidense.mapping.state.LensCorrection;

/**
 * The last steps of a run: the refined lens goes into the cameras, and the depths are measured
 * again.
 */
final class FinalMap {
  private FinalMap() {}

  /**
   * The map with each keyframe that this recording made or used polished against its neighbours.
   */
  static MapSnapshot polish(MappingBackend.Outcome outcome, int recording) {
    MapSnapshot map = outcome.version().map();
    List<Keyframe> keyframes =
        map.keyframes().stream()
            .map(
                keyframe ->
                    keyframe.recording() == recording
                        ? refocused(keyframe, outcome.optics(), outcome.version().rows())
                        : keyframe)
            .toList();
    BitSet used = new BitSet();
    map.frames().stream()
        .filter(frame -> frame.recording() == recording)
        .forEach(frame -> used.set(frame.keyframe()));
    int threads = Runtime.getRuntime().availableProcessors();
    Keyframe[] polished = keyframes.toArray(Keyframe[]::new);
    // Each thread takes the next in turn, so that its neighbours are still in the heap.
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          DepthPolisher polisher = new DepthPolisher(outcome.version().rows());
          for (int i = next.getAndIncrement(); i < polished.length; i = next.getAndIncrement()) {
            Keyframe keyframe = keyframes.get(i);
            if (used.get(keyframe.id())) {
              List<Keyframe> nearby =
                  Arrays.stream(outcome.version().neighbours().get(keyframe.id()))
                      .mapToObj(id -> keyframes.get(map.indexOf(id)))
                      .toList();
              polished[i] = keyframe.withDepth(polisher.polish(keyframe, nearby).shelved());
            }
          }
        };
    Collections.nCopies(threads, work).parallelStream().forEach(Runnable::run);
    return new MapSnapshot(List.of(polished), map.edges(), map.frames());
  }

  /**
   * The input camera with two radial terms that best matches {@code camera} corrected by {@code
   * optics}.
   */
  static Camera corrected(Camera camera, Pinhole working, LensCorrection optics) {
    if (optics.zoom() == 0 && optics.radial() == 0) {
      return camera;
    }
    // A pixel's distance from the centre is f r + f k1 r^3 + f k2 r^5, where r is its true
    // ray's: linear in f, f k1 and f k2.
    NormalEquations equations = new NormalEquations(3);
    double[] bent = new double[2];
    for (int i = 1; i <= 32; i++) {
      Vec3 ray = working.ray(working.cx() * (1 - i / 32.0), working.cy() * (1 - i / 32.0));
      camera.lens().distort(ray.x(), ray.y(), bent);
      double radius = Math.hypot(ray.x(), ray.y()) * optics.stretch(ray.x(), ray.y());
      if (!Double.isNaN(bent[0])) {
        double[] row = {radius, Math.pow(radius, 3), Math.pow(radius, 5)};
        equations.add(row, -Math.hypot(bent[0], bent[1]), 1);
      }
    }
    Pinhole old = camera.pinhole();
    return equations
        .step(0)
        .map(
            fit ->
                new Camera(
                    adjusted(old, fit[0], optics),
                    RadialTangential.of(fit[1] / fit[0], fit[2] / fit[0], 0, 0, 0)))
        .orElse(camera);
  }

  /**
   * The working image has its lens baked in. Its pinhole takes the centre and the mid-field focal
   * length, and its optics take what remains.
   */
  static Keyframe refocused(Keyframe keyframe, LensCorrection optics, RowTimes rows) {
    KeyframeImage image = keyframe.image();
    Vec3 midField = image.camera().ray(image.camera().cx() / 3, image.camera().cy() / 3);
    double stretch = optics.stretch(midField.x(), midField.y());
    if (stretch == 1) {
      return keyframe;
    }
    double radial = optics.radial() / (stretch * stretch * stretch);
    return keyframe
        .withImage(image.withCamera(adjusted(image.camera(), 1 / stretch, optics)))
        .withOptics(new KeyframeOptics((1 + optics.zoom()) / stretch - 1, radial, rows));
  }

  static Pinhole adjusted(Pinhole camera, double factor, LensCorrection optics) {
    double fy = camera.fy() * factor / (1 + optics.aspect());
    return new Pinhole(
        camera.width(),
        camera.height(),
        camera.fx() * factor,
        fy,
        camera.cx() - camera.fx() * factor * optics.shiftX(),
        camera.cy() - fy * optics.shiftY());
  }
}
