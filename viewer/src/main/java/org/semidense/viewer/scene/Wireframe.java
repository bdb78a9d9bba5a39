package org.semidense.viewer.scene;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.viewer.backend.Overlay;
import org.semidense.viewer.scene.ViewOptions.Layer;

/** Lists the scene's lines: frusta, edges, paths and axes. Drawing and picking both use it. */
public final class Wireframe {
  /** Takes segments in the world's coordinates. */
  @FunctionalInterface
  public interface Pen {
    /**
     * Takes one segment.
     *
     * @param abgr see {@link Palette#abgr}
     * @param width in pixels of a screen of ordinary density
     */
    void line(Vec3 start, Vec3 end, int abgr, float width);
  }

  /** More segments than a screen can tell apart are left out. */
  private static final int MOST_PATH_POINTS = 20_000;

  private static final int MOST_PAIRS = 4_000;
  private static final int MOST_AXES = 80;

  /** A step between frames this many times the usual one is a gap, and is not drawn. */
  private static final double GAP = 10;

  private final MapScene scene;
  private final ViewOptions options;

  public Wireframe(MapScene scene, ViewOptions options) {
    this.scene = scene;
    this.options = options;
  }

  /** Draws all that changes only with the scene, with the selection on top. */
  public void drawMap(@Nullable Selection selection, Pen pen) {
    drawOverlay(pen);
    if (options.shows(Layer.EDGES)) {
      drawEdges(pen);
    }
    if (options.shows(Layer.KEYFRAMES)) {
      scene
          .keyframes()
          .forEach(keyframe -> drawKeyframe(keyframe, Palette.abgr(Palette.KEYFRAME, 0.9), 1, pen));
    }

    if (options.shows(Layer.PATH)) {
      drawPath(pen);
    }
    if (selection != null) {
      int colour = Palette.abgr(Palette.SELECTED, 1);
      for (Edge edge : scene.snapshot().edges()) {
        if (scene.shows(edge) && selection.equals(Selection.of(edge))) {
          pen.line(scene.position(edge.from()), scene.position(edge.to()), colour, 3.5f);
        }
      }
      scene.keyframes().stream()
          .filter(keyframe -> selection.touches(keyframe.id()))
          .forEach(keyframe -> drawKeyframe(keyframe, colour, 2, pen));
    }
  }

  public void drawCamera(Navigator.Subject camera, Pen pen) {
    if (options.shows(Layer.CAMERA)) {
      drawFrustum(
          camera.worldFromCamera(),
          camera.camera(),
          2 * frustumLength(),
          Palette.abgr(Palette.CAMERA, 1),
          2,
          pen);
    }
  }

  void drawKeyframe(Keyframe keyframe, int abgr, float width, Pen pen) {
    drawFrustum(
        keyframe.worldFromKeyframe().rigid(), keyframe.camera(), frustumLength(), abgr, width, pen);
  }

  private double frustumLength() {
    return 0.04 * options.frustumSize * scene.typicalDepth();
  }

  private static void drawFrustum(
      SE3 worldFromCamera, Pinhole camera, double length, int abgr, float width, Pen pen) {
    Vec3[] corners = new Vec3[4];
    for (int i = 0; i < 4; i++) {
      Vec3 ray = camera.ray(i == 1 || i == 2 ? camera.width() : 0, i >= 2 ? camera.height() : 0);
      corners[i] = worldFromCamera.apply(ray.times(length));
    }
    for (int i = 0; i < 4; i++) {
      pen.line(worldFromCamera.translation(), corners[i], abgr, width);
      pen.line(corners[i], corners[(i + 1) % 4], abgr, width);
    }
  }

  private void drawEdges(Pen pen) {
    boolean byKind = options.edgeColouring == ViewOptions.EdgeColouring.KIND;
    List<Edge> edges = scene.snapshot().edges();
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      if (scene.shows(edge)) {
        int rgb =
            byKind ? Palette.of(edge.kind()) : scene.residualScale().colour(scene.residual(i));
        double alpha = byKind && edge.kind() == Edge.Kind.NEIGHBOUR ? 0.12 : 1;
        float width = edge.kind() == Edge.Kind.LOOP ? 2 : 1.2f;
        pen.line(
            scene.position(edge.from()),
            scene.position(edge.to()),
            Palette.abgr(rgb, alpha),
            width);
      }
    }
  }

  private void drawPath(Pen pen) {
    MapSnapshot snapshot = scene.snapshot();
    List<PosedFrame> all =
        snapshot.frames().stream()
            .filter(frame -> snapshot.keyframe(frame.keyframe()).map() == scene.map())
            .sorted(
                Comparator.comparingInt(PosedFrame::recording)
                    .thenComparingDouble(PosedFrame::timestamp))
            .toList();
    List<PosedFrame> frames = MapScene.thinned(all, MOST_PATH_POINTS);
    if (frames.size() < 2) {
      return;
    }
    double[] steps = new double[frames.size() - 1];
    Arrays.setAll(steps, i -> frames.get(i + 1).timestamp() - frames.get(i).timestamp());
    double usualStep = Robust.median(steps);
    Vec3 last = snapshot.worldFromFrame(frames.get(0)).translation();
    for (int i = 0; i < steps.length; i++) {
      Vec3 next = snapshot.worldFromFrame(frames.get(i + 1)).translation();
      if (frames.get(i).recording() == frames.get(i + 1).recording()
          && steps[i] <= GAP * usualStep) {
        boolean doubted = scene.isDoubted(frames.get(i + 1));
        pen.line(
            last,
            next,
            Palette.abgr(doubted ? Palette.DOUBT : Palette.PATH, 1),
            doubted ? 6 : 1.6f);
      }
      last = next;
    }
  }

  private void drawOverlay(Pen pen) {
    List<Vec3> pairs = scene.overlay().pairs();
    int stride = 2 * (pairs.size() / 2 / MOST_PAIRS + 1);
    for (int i = 0; options.shows(Layer.PAIRS) && i + 1 < pairs.size(); i += stride) {
      pen.line(pairs.get(i), pairs.get(i + 1), Palette.abgr(Palette.PAIR, 0.6), 1);
    }
    List<Overlay.Track> tracks = scene.overlay().tracks();
    for (int track = 0; track < tracks.size(); track++) {
      List<SE3> poses = MapScene.thinned(tracks.get(track).poses(), MOST_PATH_POINTS);
      int colour = Palette.abgr(Palette.ofTrack(track), 1);
      for (int i = 1; options.shows(Layer.TRACKS) && i < poses.size(); i++) {
        pen.line(poses.get(i - 1).translation(), poses.get(i).translation(), colour, 1.6f);
      }
      // Beside a map, the frusta already show which way the camera faced.
      if (options.shows(Layer.AXES) && scene.keyframes().isEmpty()) {
        MapScene.thinned(poses, MOST_AXES).forEach(pose -> drawAxes(pose, pen));
      }
    }
  }

  private void drawAxes(SE3 worldFromBody, Pen pen) {
    double length = frustumLength();
    Vec3 origin = worldFromBody.translation();
    pen.line(origin, worldFromBody.apply(new Vec3(length, 0, 0)), Palette.abgr(0xff5449, 1), 1.2f);
    pen.line(origin, worldFromBody.apply(new Vec3(0, length, 0)), Palette.abgr(0x58c470, 1), 1.2f);
    pen.line(origin, worldFromBody.apply(new Vec3(0, 0, length)), Palette.abgr(0x4d9bf5, 1), 1.2f);
  }
}
