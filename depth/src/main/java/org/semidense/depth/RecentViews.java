package org.semidense.depth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.store.View;

/** Earlier frames that a new keyframe can be matched against, relative to the current keyframe. */
final class RecentViews {
  /** The shortest baseline that measures depth well, in units of the scene's depth. */
  private static final double SHORTEST = 0.022;

  private static final double LONGEST = 0.3;

  /** After a baseline as long as this, a second view is not worth its time. */
  private static final double AMPLE = 0.05;

  /**
   * A step of the camera moves the scene by this much, so that even very near things are found.
   * Left without depth, a floor that comes into view would pull the pose its way.
   */
  private static final double STEP_PIXELS = 2;

  private static final int KEPT = 6;
  private static final int TRAIL = 2;
  private static final Comparator<View> NEAREST = Comparator.comparingDouble(RecentViews::baseline);

  private final List<View> views = new ArrayList<>();

  /** The last views that added no baseline when they came, a step apart. */
  private final List<View> trail = new ArrayList<>();

  /** Where the views were that the current keyframe has been matched against. */
  private final List<Vec3> used = new ArrayList<>();

  private final Consumer<View> done;
  private final double step;

  /** {@code done} hears of each view that is refused or forgotten. */
  RecentViews(Pinhole camera, Consumer<View> done) {
    step = STEP_PIXELS / camera.fx();
    this.done = done;
  }

  /** Forgets everything but the current keyframe's own view. */
  void restart(Optional<View> own) {
    trim(views, 0);
    trim(trail, 0);
    used.clear();
    own.ifPresent(views::add);
  }

  /** Takes a view, and says whether it adds a baseline that the keyframe has not had. */
  boolean offer(View view, boolean urgent) {
    double shortest = urgent ? SHORTEST / 4 : SHORTEST;
    Vec3 centre = view.centre();
    double apart = Math.max(shortest, 0.5 * centre.norm());
    if (centre.norm() >= shortest
        && used.stream().allMatch(other -> other.distanceTo(centre) >= apart)) {
      used.add(centre);
      views.add(view);
      trim(views, KEPT);
      return true;
    }
    if (trail.isEmpty() || trail.get(trail.size() - 1).centre().distanceTo(centre) >= step) {
      trail.add(view);
      trim(trail, TRAIL);
    } else {
      done.accept(view);
    }
    return false;
  }

  /**
   * Moves on to the keyframe made from {@code from}, and returns the views to match it against:
   * short baselines first, since each narrows the search in the next.
   */
  List<View> advance(View from, double scale, View own) {
    trim(views, KEPT);
    Sim3 oldFromNew = from.viewFromKeyframe().inverse().toSim3().times(Sim3.scaling(scale));
    views.replaceAll(view -> view.relativeTo(oldFromNew, from.brightness()));
    trail.replaceAll(view -> view.relativeTo(oldFromNew, from.brightness()));
    used.clear();
    List<View> chosen = measuringViews();
    double below = Math.min(SHORTEST, chosen.isEmpty() ? SHORTEST : baseline(chosen.get(0)) / 2);
    Stream.concat(views.stream(), trail.stream())
        .filter(view -> baseline(view) >= step && baseline(view) < below)
        .min(NEAREST)
        .ifPresent(view -> chosen.add(0, view));
    views.add(own); // None is forgotten yet: the caller still needs those chosen.
    return chosen;
  }

  private List<View> measuringViews() {
    List<View> chosen = new ArrayList<>();
    double least = SHORTEST;
    for (View view : views.stream().sorted(NEAREST).toList()) {
      double baseline = baseline(view);
      if (baseline >= least && baseline < LONGEST && chosen.size() < 2 && least < 1.8 * AMPLE) {
        chosen.add(view);
        least = 1.8 * baseline;
      }
    }
    return chosen;
  }

  private void trim(List<View> list, int size) {
    while (list.size() > size) {
      done.accept(list.remove(0));
    }
  }

  private static double baseline(View view) {
    return view.centre().norm();
  }
}
