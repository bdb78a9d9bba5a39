package org.semidense.mapping.align;

import org.jspecify.annotations.Nullable;
import org.semidense.core.image.Pyramid;
import org.semidense.core.map.Keyframe;
import org.semidense.core.motion.RowTimes;

/** A keyframe's levels, each built when it is first asked for. */
final class ViewPyramid {
  /** Alignment stops at the first level with no more pixels than this. */
  private static final int FINEST_PIXELS = 150_000;

  /** A level with fewer pixels than this has too few points to hold nine unknowns. */
  private static final int COARSEST_PIXELS = 800;

  private final Keyframe keyframe;
  private final Pyramid image;
  private final RowTimes rows;
  private final @Nullable KeyframeLevel[] levels = new KeyframeLevel[Pyramid.LEVELS];
  private final int finest;
  private final int coarsest;

  ViewPyramid(Keyframe keyframe, Pyramid image, RowTimes rows) {
    this.keyframe = keyframe;
    this.image = image;
    this.rows = keyframe.rowsOr(rows);
    int level = 0;
    while (level < Pyramid.LEVELS - 1 && pixels(level) > FINEST_PIXELS) {
      level++;
    }
    finest = level;
    while (level < Pyramid.LEVELS - 1 && pixels(level + 1) >= COARSEST_PIXELS) {
      level++;
    }
    coarsest = level;
  }

  private int pixels(int level) {
    return keyframe.camera().level(level).pixels();
  }

  int finest() {
    return finest;
  }

  int coarsest() {
    return coarsest;
  }

  KeyframeLevel level(int level) {
    KeyframeLevel view = levels[level];
    if (view == null) {
      DepthLevel depth =
          level > finest
              ? level(level - 1).depth().halved()
              : DepthLevel.of(keyframe.depth(), keyframe.camera(), level);
      view =
          new KeyframeLevel(
              keyframe.camera().level(level),
              image.level(level),
              depth,
              rows,
              keyframe.sweep().log());
      levels[level] = view;
    }
    return view;
  }

  /** The level whose pixels are nearest in angle to those of a view from another camera. */
  KeyframeLevel levelLike(KeyframeLevel other) {
    long level = Math.round(Math.log(keyframe.camera().fx() / other.camera().fx()) / Math.log(2));
    return level((int) Math.max(0, Math.min(Pyramid.LEVELS - 1, level)));
  }
}
