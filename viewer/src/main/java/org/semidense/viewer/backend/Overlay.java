package org.semidense.viewer.backend;

import java.util.List;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/**
 * Trajectories to draw beside the map, in its coordinates.
 *
 * @param pairs positions to join by lines, two for each
 * @param caption a line for the legend, such as the error between two tracks
 */
public record Overlay(List<Overlay.Track> tracks, List<Vec3> pairs, String caption) {
  public static final Overlay NONE = new Overlay(List.of(), List.of(), "");

  /** World-from-body poses in order of time. */
  public record Track(String name, List<SE3> poses) {}
}
