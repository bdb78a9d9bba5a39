package org.semidense.mapping;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.KeyframeCache;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Observations;
import org.semidense.core.motion.MotionPrior;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.Anchors;
import org.semidense.core.store.FramePose;
import org.semidense.core.store.MapVersion;
import org.semidense.core.store.MappingJob;
import org.semidense.core.store.Relocaliser;
import org.semidense.mapping.inertial.InertialMapper;
import org.semidense.mapping.loop.LoopCloser;
import org.semidense.mapping.loop.Places;
import org.semidense.mapping.refine.AnchorFinder;
import org.semidense.mapping.refine.EdgeMeasurer;
import org.semidense.mapping.refine.Linker;
import org.semidense.mapping.refine.Refiner;
import org.semidense.mapping.refine.StepRepair;
import org.semidense.mapping.repair.MapRepair;
import org.semidense.mapping.repair.ZoomRepair;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;
import org.semidense.trajectory.imu.ImuRecording;

/** The mapping thread's work: takes in keyframes and frames, and is the only one to move them. */
public final class MappingBackend {
  private final MappingSettings settings;
  private final Pinhole camera;
  private final MapState map;

  private final KeyframeCache<Pyramid> pyramids = new KeyframeCache<>(12, KeyframeImage::pyramid);
  private final Places places;
  private final Linker linker;
  private final Refiner refiner;
  private final StepRepair steps;
  private final LoopCloser loops;
  private final Optional<InertialMapper> inertial;
  private Anchors anchors = Anchors.NONE;
  private MapVersion version;

  /** The final optics, and with an unknown lens its focal length's deviation as a share of it. */
  public record Outcome(MapVersion version, LensCorrection optics, double focalSigma) {}

  /** Goes on from {@code earlier}, with frames of the working {@code camera}. */
  public MappingBackend(
      Pinhole camera,
      RowTimes rows,
      MappingSettings settings,
      MapSnapshot earlier,
      @Nullable ImuRecording imu) {
    this.camera = camera;
    this.settings = settings;
    map =
        new MapState(
            earlier,
            rows,
            settings.readoutSeconds().orElse(imu == null ? 0 : imu.settings().readoutGuess()));

    places = new Places(camera);
    linker = new Linker(map, pyramids);
    refiner = new Refiner(map, map.frames(), camera, settings.readoutSeconds().isEmpty());
    steps = new StepRepair(map, linker, refiner);
    loops = new LoopCloser(map, pyramids, places, linker);
    inertial = Optional.ofNullable(imu).map(input -> new InertialMapper(map, refiner, input));
    inertial.ifPresent(refiner::solveWindowsBy);
    for (Keyframe keyframe : earlier.keyframes()) {
      places.add(keyframe, keyframe.image().pyramid());
    }
    version = publish(anchors);
  }

  /** Safe to call from the tracking thread. */
  public Relocaliser relocaliser() {
    return places;
  }

  public Optional<InertialMapper> inertial() {
    return inertial;
  }

  /** The number that this run's keyframes and frames carry. */
  public int recording() {
    return map.recording();
  }

  public MapVersion version() {
    return version;
  }

  public MapVersion process(MappingJob job) {
    if (job.frame() != null && job.created() == null) {
      map.add(job.frame());
    }
    if (job.finished() != null && map.contains(job.finished().keyframe())) {
      finish(job.finished());
    }
    if (job.created() != null) {
      create(job.created());
    }
    if (job.finished() != null && map.contains(job.finished().keyframe())) {
      EdgeMeasurer.renewAround(map, job.finished().keyframe());
    }
    if (settings.refine()) {
      refiner.settleOldFrames();
    }
    boolean aligned = inertial.map(InertialMapper::afterFrame).orElse(false);
    if (aligned || job.finished() != null || job.created() != null) {
      version = publish(anchors);
    } else {
      MapSnapshot grown =
          new MapSnapshot(
              version.map().keyframes(), version.map().edges(), map.frames().snapshot());
      version =
          new MapVersion(
              grown,
              version.neighbours(),
              anchors,
              version.readoutSeconds(),
              version.rows(),
              motion());
    }
    return version;
  }

  /** Refines the whole map, at the end of the input. */
  public Outcome finish() {
    double sigma = 0;
    if (settings.refine()) {
      ZoomRepair.run(map, linker, refiner, settings.refineLens());
      Runnable unrefine = map.checkpoint();
      sigma = refiner.finish(settings.refineLens());
      refiner.restartFromCorners();
      if (ZoomRepair.findsUnnoticed(map, linker, refiner, settings.refineLens(), unrefine)) {
        sigma = refiner.finish(settings.refineLens());
      }

      new MapRepair(map, steps, () -> refiner.finish(settings.refineLens())).run();
    } else {
      EdgeMeasurer.renewAll(map);
    }
    inertial.ifPresent(part -> part.finish(settings.refine()));
    version = publish(Anchors.NONE);
    return new Outcome(version, map.optics(), sigma);
  }

  private void finish(MappingJob.Finished finished) {
    Node node = map.node(finished.keyframe());
    boolean again = node.isFinished();
    map.finish(node.id(), finished.depth().shelved());
    linker.linkFrom(node);
    if (again) {
      linker.linkInto(node);
    }
    places.add(node.keyframe(), pyramids.of(node.keyframe()));
    if (settings.closeLoops()) {
      loops.consider(node);
    }
  }

  private void create(MappingJob.Created created) {
    Reference reference = created.reference();
    int id = reference.keyframe();
    MapState.Heir heir = map.heir(created.parent());
    Keyframe parent = created.parent() < 0 ? null : map.node(heir.keyframe()).keyframe();
    float[] unknown = new float[reference.landmarks().length];
    Arrays.fill(unknown, Float.NaN);
    Node node =
        map.add(
            new Keyframe(
                id,
                map.recording(),
                parent == null ? map.unusedMapNumber() : parent.map(),
                created.timestamp(),
                parent == null
                    ? Sim3.IDENTITY
                    : parent
                        .worldFromKeyframe()
                        .times(heir.heirFromKeyframe())
                        .times(created.parentFromKeyframe()),
                reference.sweep().exp(),
                reference.image().shelved(),
                reference.depth(),
                new Landmarks(reference.landmarks(), unknown, List.of())),
            created.frameIndex());
    pyramids.put(id, reference.pyramid());
    map.add(
        new FramePose(
            created.frameIndex(),
            created.timestamp(),
            id,
            SE3.IDENTITY,
            Observations.NONE,
            1,
            reference.image().camera().fx() / camera.fx()));
    if (parent == null) {
      return;
    }

    map.join(EdgeMeasurer.unmeasured(map, parent.id(), id, Edge.Kind.ODOMETRY));
    if (created.careful() && settings.refine()) {
      map.finish(id, reference.depth());
      steps.settle(node);
    } else {
      linker.linkInto(node);
    }
    if (settings.refine()) {
      refiner.refineAround(node);
      steps.mend(parent.id(), node);
      anchors = map.fitScaleTo(AnchorFinder.in(node, map));
    }
  }

  private MapVersion publish(Anchors anchors) {
    return new MapVersion(
        map.snapshot(),
        List.copyOf(map.neighbours()),
        anchors,
        map.optics().readoutSeconds(),
        map.rows(),
        motion());
  }

  private MotionPrior motion() {
    return inertial.map(InertialMapper::motion).orElse(MotionPrior.NONE);
  }
}
