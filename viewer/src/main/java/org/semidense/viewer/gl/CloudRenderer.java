package org.semidense.viewer.gl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.lwjgl.opengl.GL33C;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.viewer.scene.ColourScale;
import org.semidense.viewer.scene.MapScene;
import org.semidense.viewer.scene.Palette;
import org.semidense.viewer.scene.Selection;
import org.semidense.viewer.scene.Thinning;
import org.semidense.viewer.scene.Uncertainty;
import org.semidense.viewer.scene.ViewOptions;
import org.semidense.viewer.scene.Viewpoint;

/** Draws the points. A keyframe has one buffer, so a loop closure moves matrices, not points. */
final class CloudRenderer {
  /** How many doublings of the nearest depth the depth buffer spans. */
  static final double DEPTH_OCTAVES = 32;

  /** A large map arrives over several frames, so that the window keeps answering. */
  private static final int UPLOADS_A_FRAME = 1_500_000;

  private final Shader shader = new Shader("cloud");
  private final Texture ramp = new Texture();
  private final List<KeyframeBuffer> buffers = new ArrayList<>();

  CloudRenderer() {
    ramp.upload(
        256,
        1,
        IntStream.range(0, 256).map(i -> Palette.abgr(Palette.ramp(i / 255.0), 1)).toArray());
  }

  /** Uploads depth maps that have changed, the newest first, and says whether all are there. */
  boolean upload(MapScene scene) {
    int needed = scene.snapshot().idLimit();
    while (buffers.size() > needed) {
      buffers.remove(buffers.size() - 1).delete();
    }
    while (buffers.size() < needed) {
      buffers.add(new KeyframeBuffer());
    }
    int sent = 0;
    for (int i = scene.keyframes().size() - 1; i >= 0 && sent < UPLOADS_A_FRAME; i--) {
      Keyframe keyframe = scene.keyframes().get(i);
      if (!buffers.get(keyframe.id()).holds(keyframe)) {
        buffers.get(keyframe.id()).upload(keyframe);
        sent += keyframe.depth().size();
      }
    }
    return sent < UPLOADS_A_FRAME;
  }

  /** Draws at most {@code budget} points, and says whether that was all of them. */
  boolean draw(SceneRenderer.Request request, ViewOptions options, long budget) {
    MapScene scene = request.scene();
    List<Keyframe> keyframes = scene.keyframes();
    boolean withDoubtful = options.uncertainty > Uncertainty.RELIABLE;
    int[] points =
        keyframes.stream().mapToInt(k -> buffers.get(k.id()).points(withDoubtful)).toArray();
    double[] areas =
        keyframes.stream().mapToDouble(k -> apparentArea(k, request.viewpoint())).toArray();
    double[] shares = Thinning.shares(points, areas, budget);

    shader.use();
    ramp.bind(0);
    shader.set("nearest", request.viewpoint().nearest());
    shader.set("depthOctaves", DEPTH_OCTAVES);
    shader.set("pointSize", options.pointSize * request.pixelScale());
    double drawn = Math.min(budget, Arrays.stream(points).asLongStream().sum());
    double pixels = request.viewpoint().camera().pixels() / Math.pow(request.pixelScale(), 2);
    shader.set("leastSize", Math.max(1, Math.min(Math.sqrt(pixels / (drawn + 1)), 2.5)));
    shader.set("uncertaintyLimit", (options.uncertainty + 0.5) / Uncertainty.HIGHEST);
    shader.set("heightLimit", options.ceiling < 1 ? options.ceiling : Float.MAX_VALUE);
    shader.setInt("onWhite", options.whiteBackground ? 1 : 0);
    shader.setInt(
        "colouring",
        switch (options.colouring) {
          case IMAGE -> 0;
          case DEPTH -> 1;
          case HEIGHT -> 2;
          case KEYFRAME -> 3;
        });
    Matrix4d clipFromWorld = Matrices.clipFromWorld(request.viewpoint());
    Selection selection = request.selection();
    GL33C.glEnable(GL33C.GL_PROGRAM_POINT_SIZE);
    for (int i = 0; i < keyframes.size(); i++) {
      Keyframe keyframe = keyframes.get(i);
      boolean selected = selection != null && selection.touches(keyframe.id());
      describe(keyframe, scene, clipFromWorld);
      shader.set(
          "footprint",
          keyframe.worldFromKeyframe().scale()
              * request.viewpoint().camera().fx()
              / keyframe.camera().fx()
              / request.pixelScale());
      shader.setColour("highlight", Palette.SELECTED, selected ? 0.55 : 0);
      buffers.get(keyframe.id()).draw(selected ? 1 : shares[i], withDoubtful);
    }
    return Arrays.stream(shares).allMatch(share -> share == 1);
  }

  private void describe(Keyframe keyframe, MapScene scene, Matrix4d clipFromWorld) {
    Sim3 pose = keyframe.worldFromKeyframe();
    Pinhole camera = keyframe.camera();
    shader.set("intrinsics", camera.fx(), camera.fy(), camera.cx(), camera.cy());
    shader.set("clipFromKeyframe", clipFromWorld.mul(Matrices.of(pose), new Matrix4d()));
    double floor = scene.extent().floor();
    double height = scene.extent().top() - floor;
    Vec3 up = pose.rotation().inverse().apply(scene.up()).times(pose.scale() / height);
    shader.set(
        "heightFromKeyframe",
        up.x(),
        up.y(),
        up.z(),
        (scene.up().dot(pose.translation()) - floor) / height);
    ColourScale depths = scene.depthScale();
    double span = Math.log(depths.red() / depths.blue());
    shader.set("depthShade", Math.log(2) / span, Math.log(pose.scale() / depths.blue()) / span);
    shader.setColour("keyframeColour", Palette.ofKeyframe(keyframe.id()), 1);
  }

  /** A keyframe's points lie about one of its units ahead of it, and spread about as far. */
  private static double apparentArea(Keyframe keyframe, Viewpoint viewpoint) {
    Sim3 pose = keyframe.worldFromKeyframe();
    double away =
        pose.apply(new Vec3(0, 0, 1)).distanceTo(viewpoint.worldFromEye().translation())
            / pose.scale();
    return 1 / (1 + away * away);
  }
}
