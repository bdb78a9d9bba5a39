package org.semidense.depth;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.Anchors;
import org.semidense.core.store.DepthJob;
import org.semidense.core.store.MappingJob;
import org.semidense.core.store.View;

/**
 * The depth thread's work: keeps the current keyframe's depth map, and is the only one to write it.
 */
public final class DepthEstimator {
  private final Pinhole camera;
  private final RecentViews recent;

  /** A workspace for each new keyframe's squared gradient. */
  private final Image squares;

  /** The store's copy of a finished map may be some steps behind this one. */
  private final Map<Integer, DepthMap> finished = new HashMap<>();

  private @Nullable WorkingKeyframe working;
  private @Nullable Reference reference;
  private Anchors applied = Anchors.NONE;

  /**
   * @param camera the working camera of the frames
   * @param done hears of each observed view once its image is no longer needed
   */
  public DepthEstimator(Pinhole camera, Consumer<View> done) {
    recent = new RecentViews(camera, done);
    this.camera = camera;
    squares = Image.blank(camera.width(), camera.height());
  }

  /** The current keyframe, ready for tracking. */
  public Optional<Reference> reference() {
    return Optional.ofNullable(reference);
  }

  /** Does one job, with mapping's newest correction, and returns what mapping is to hear of it. */
  public MappingJob process(DepthJob job, Anchors anchors) {
    if (job instanceof DepthJob.Observe observe) {
      observe(observe, anchors);
      return new MappingJob(observe.pose(), null, null);
    }
    if (job instanceof DepthJob.Remeasure remeasure) {
      WorkingKeyframe keyframe = Objects.requireNonNull(working);
      keyframe.remeasure(remeasure.map());
      recent.restart(Optional.of(keyframe.ownView(camera)));
      workOn(keyframe);
      return new MappingJob(null, null, null);
    }
    WorkingKeyframe left = working;
    MappingJob.Finished done =
        left == null ? null : new MappingJob.Finished(left.id(), left.depth());
    if (done != null) {
      finished.put(done.keyframe(), done.depth());
    }
    if (job instanceof DepthJob.Advance advance) {
      return new MappingJob(advance.pose(), done, advance(Objects.requireNonNull(left), advance));
    }
    if (job instanceof DepthJob.Begin begin) {
      return new MappingJob(null, done, begin(begin));
    }
    if (job instanceof DepthJob.Resume resume) {
      resume(resume.reference());
      return new MappingJob(resume.pose(), done, null);
    }
    working = null;
    reference = null;
    return new MappingJob(null, done, null);
  }

  private void observe(DepthJob.Observe job, Anchors anchors) {
    WorkingKeyframe keyframe = Objects.requireNonNull(working);
    if (!recent.offer(job.view(), job.urgent())) {
      return;
    }
    if (anchors.keyframe() == keyframe.id() && anchors.pixels() != applied.pixels()) {
      applied = anchors;
      keyframe.anchor(anchors);
    }
    keyframe.observe(job.view(), camera);
    reference = keyframe.regularise();
  }

  private MappingJob.Created begin(DepthJob.Begin job) {
    WorkingKeyframe first =
        new WorkingKeyframe(job.keyframe(), job.frame(), Twist.ZERO, job.rows(), squares);
    first.sow(job.seeds());
    first.observe(job.partner(), camera);
    recent.restart(Optional.of(first.ownView(camera)));
    return new MappingJob.Created(
        workOn(first), job.frame().index(), job.frame().timestamp(), -1, Sim3.IDENTITY, false);
  }

  private MappingJob.Created advance(WorkingKeyframe parent, DepthJob.Advance job) {
    View view = job.view();
    WorkingKeyframe next =
        new WorkingKeyframe(
            job.keyframe(),
            job.frame(),
            view.sweep().rescaled(1 / job.scale()),
            parent.rows(),
            squares);
    parent.propagate(view, job.scale(), next);
    for (View earlier : recent.advance(view, job.scale(), next.ownView(camera))) {
      next.observe(earlier, camera);
    }
    Sim3 parentFromKeyframe =
        view.viewFromKeyframe().inverse().toSim3().times(Sim3.scaling(job.scale()));
    return new MappingJob.Created(
        workOn(next),
        job.frame().index(),
        job.frame().timestamp(),
        parent.id(),
        parentFromKeyframe,
        job.careful());
  }

  private void resume(Reference old) {
    WorkingKeyframe again =
        new WorkingKeyframe(old, finished.getOrDefault(old.keyframe(), old.depth()));
    recent.restart(
        again.sharesCamera(camera) ? Optional.of(again.ownView(camera)) : Optional.empty());
    working = again;
    reference = old;
  }

  private Reference workOn(WorkingKeyframe keyframe) {
    working = keyframe;
    Reference ready = keyframe.regularise();
    reference = ready;
    return ready;
  }
}
