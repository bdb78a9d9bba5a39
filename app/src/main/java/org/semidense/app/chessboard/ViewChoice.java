package org.semidense.app.chessboard;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.semidense.core.geometry.Robust;

/** Keeps the sharpest view of each pose of the board, and picks those that differ most. */
final class ViewChoice {
  /** Views whose outlines are nearer than this share of the image's diagonal show one pose. */
  private static final double SAME_POSE = 0.04;

  /** A view is blurred below this share of the sharpness that the better views have. */
  private static final double BLURRED = 0.5;

  private final List<BoardView> views = new ArrayList<>();
  private final double samePose;

  ViewChoice(int width, int height) {
    samePose = SAME_POSE * Math.hypot(width, height);
  }

  /** True if the view shows a new pose. */
  boolean add(BoardView view) {
    for (int i = 0; i < views.size(); i++) {
      if (view.distanceTo(views.get(i)) < samePose) {
        if (view.sharpness() > views.get(i).sharpness()) {
          views.set(i, view);
        }
        return false;
      }
    }
    views.add(view);
    return true;
  }

  int poses() {
    return views.size();
  }

  /** At most so many sharp views, each as far as can be from those before it. */
  List<BoardView> best(int most) {
    if (views.isEmpty()) {
      return List.of();
    }
    double sharp =
        Robust.quantile(views.stream().mapToDouble(BoardView::sharpness).toArray(), 0.75);
    List<BoardView> left = new ArrayList<>(views);
    left.removeIf(view -> view.sharpness() < BLURRED * sharp);
    List<BoardView> chosen = new ArrayList<>();
    while (chosen.size() < most && !left.isEmpty()) {
      BoardView next = Collections.max(left, Comparator.comparingDouble(view -> gap(view, chosen)));
      left.remove(next);
      chosen.add(next);
    }
    return chosen;
  }

  private static double gap(BoardView view, List<BoardView> chosen) {
    return chosen.stream().mapToDouble(view::distanceTo).min().orElse(view.sharpness());
  }
}
