package org.semidense.core.geometry;

import java.util.List;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/**
 * The point {@code origin + direction / inverseDepth} in the world, which may be at infinity, and
 * where it was seen.
 *
 * @param origin near the first camera that saw it. It never moves
 * @param direction of length 1
 * @param spots one for each view from {@code firstView} on
 */
public record ScenePoint(
    Vec3 origin, Vec3 direction, double inverseDepth, int firstView, List<Spot> spots) {

  /** Triangulates from the first spot and the last. A point that would be behind is at infinity. */
  public static ScenePoint triangulate(
      List<SE3> viewsFromWorld, Optics optics, int firstView, List<Spot> spots) {
    SE3 worldFromFirst = viewsFromWorld.get(firstView).inverse();
    SE3 lastFromFirst = viewsFromWorld.get(firstView + spots.size() - 1).times(worldFromFirst);
    RayPair rays = new Match(spots.get(0), spots.get(spots.size() - 1)).rays(optics);
    return new ScenePoint(
        worldFromFirst.translation(),
        worldFromFirst.rotation().apply(rays.first().normalized()),
        Math.max(0, rays.inverseDepth(lastFromFirst)) / rays.first().norm(),
        firstView,
        spots);
  }

  /** The point in a camera's frame, times the inverse depth. */
  public Vec3 scaledIn(SE3 viewFromWorld) {
    return viewFromWorld
        .rotation()
        .apply(direction.plus(origin.times(inverseDepth)))
        .plus(viewFromWorld.translation().times(inverseDepth));
  }

  /** With {@code direction x across}, the two ways in which the direction can change. */
  Vec3 across() {
    Vec3 other = Math.abs(direction.y()) < 0.8 ? new Vec3(0, 1, 0) : new Vec3(1, 0, 0);
    return direction.cross(other).normalized();
  }

  ScenePoint plus(Vec3 step) {
    Vec3 across = across();
    Vec3 turned =
        direction.plus(across.times(step.x())).plus(direction.cross(across).times(step.y()));
    return new ScenePoint(
        origin, turned.normalized(), Math.max(0, inverseDepth + step.z()), firstView, spots);
  }
}
