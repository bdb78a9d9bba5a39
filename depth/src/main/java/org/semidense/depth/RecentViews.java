package org.semidense.depth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.store.View;

/** Earlier frames that a new keyframe can be matched against, relative to the current keyframe. */
final class RecentViews {
  /** The shortest baseline worth a search, in units of the scene's depth. */
  private static final double SHORTEST = 0.022;

  private static final double LONGEST = 0.3;

  /** After a baseline as long as this, a second view is not worth its time. */
  private static final double AMPLE = 0.05;

  private static final int KEPT = 6;

  private final List<View> views = new ArrayList<>();

  /** Where the views were that the current keyframe has been matched against. */
  private final List<Vec3> used = new ArrayList<>();

  private final Consumer<View> done;

  /** {@code done} hears of each view that is refused or forgotten. */
  RecentViews(Consumer<View> done) {
    this.done = done;
  }

  /** Forgets everything but the current keyframe's own view. */
  void restart(Optional<View> own) {
    views.forEach(done);
    views.clear();
    used.clear();
    own.ifPresent(views::add);
  }

  /** Keeps a view, and says so, if it adds a baseline that the keyframe has not had. */
  boolean offer(View view, boolean urgent) {
    double shortest = urgent ? SHORTEST / 4 : SHORTEST;
    Vec3 centre = view.centre();
    double apart = Math.max(shortest, 0.5 * centre.norm());
    if (centre.norm() < shortest
        || used.stream().anyMatch(other -> other.distanceTo(centre) < apart)) {
      done.accept(view);
      return false;
    }
    used.add(centre);
    views.add(view);
    forgetOldest();
    return true;
  }

  /**
   * Moves on to the keyframe made from {@code from}, and returns the views to match it against:
   * short baselines first, since each narrows the search in the next.
   */
  List<View> advance(View from, double scale, View own) {
    forgetOldest();
    Sim3 oldFromNew = from.viewFromKeyframe().inverse().toSim3().times(Sim3.scaling(scale));
    views.replaceAll(view -> view.relativeTo(oldFromNew, from.brightness()));
    used.clear();
    List<View> chosen = new ArrayList<>();
    double least = SHORTEST;
    for (View view :
        views.stream().sorted(Comparator.comparingDouble(v -> v.centre().norm())).toList()) {
      double baseline = view.centre().norm();
      if (baseline >= least && baseline < LONGEST && chosen.size() < 2 && least < 1.8 * AMPLE) {
        chosen.add(view);
        least = 1.8 * baseline;
      }
    }
    views.add(own); // None is forgotten yet: the caller still needs those chosen.
    return chosen;
  }

  private void forgetOldest() {
    while (views.size() > KEPT) {
      done.accept(views.remove(0));
    }
  }
}
