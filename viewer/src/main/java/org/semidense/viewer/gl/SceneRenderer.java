package org.semidense.viewer.gl;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.opengl.GL33C;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Vec3;
import org.semidense.viewer.scene.MapScene;
import org.semidense.viewer.scene.Navigator;
import org.semidense.viewer.scene.Palette;
import org.semidense.viewer.scene.Selection;
import org.semidense.viewer.scene.ViewOptions;
import org.semidense.viewer.scene.Viewpoint;
import org.semidense.viewer.scene.Wireframe;

/**
 * Draws the 3D view into a texture, and only when something in it has changed. A changing view is
 * thinned to stay quick; once it rests, it is drawn again in more detail.
 */
public final class SceneRenderer {
  /**
   * What to draw.
   *
   * @param camera the current frame's, if it is to be drawn
   * @param pixelScale the screen's pixels in one of ordinary density
   */
  public record Request(
      MapScene scene,
      Viewpoint viewpoint,
      Navigator.@Nullable Subject camera,
      @Nullable Selection selection,
      float pixelScale) {}

  private static final long REST_NANOS = 700_000_000;

  private final CloudRenderer cloud = new CloudRenderer();
  private final Shader eyeDome = new Shader("eyedome");
  private final Shader lines = new Shader("line");
  private final LineBuffer mapLines = new LineBuffer();
  private final LineBuffer cameraLines = new LineBuffer();
  private final RenderTarget points = new RenderTarget(true);
  private final RenderTarget picture = new RenderTarget(false);
  private final int noVertices = GL33C.glGenVertexArrays();
  private final long quickBudget;
  private final long restingBudget;

  private List<?> cloudInputs = List.of();
  private List<?> lineInputs = List.of();
  private @Nullable Request drawn;
  private long changedAt;
  private boolean uploading;
  private boolean coarse;

  public SceneRenderer() {
    String renderer = String.valueOf(GL33C.glGetString(GL33C.GL_RENDERER));
    boolean software =
        renderer.matches("(?i).*(llvmpipe|softpipe|swiftshader|software|basic render).*");
    quickBudget = software ? 200_000 : 6_000_000;
    restingBudget = software ? 4_000_000 : 40_000_000;
  }

  /** Whether another call of {@link #render} would improve the picture, with nothing changed. */
  public boolean wantsFrame() {
    return uploading || (coarse && System.nanoTime() - changedAt > REST_NANOS);
  }

  /** Brings the picture up to date, and gives its texture. */
  public int render(Request request, ViewOptions options) {
    List<?> newLineInputs =
        Arrays.asList(request.scene(), request.selection(), options.fingerprint());
    List<?> newCloudInputs = List.of(newLineInputs, request.viewpoint(), request.pixelScale());
    boolean changed = uploading || !newCloudInputs.equals(cloudInputs);
    boolean moved = !request.equals(drawn);
    if (changed || moved) {
      changedAt = System.nanoTime();
    }
    boolean refine = !changed && wantsFrame();
    if (changed || refine) {
      uploading = !cloud.upload(request.scene());
      coarse = !drawCloud(request, options, refine ? restingBudget : quickBudget) && !refine;
    }
    Wireframe wireframe = new Wireframe(request.scene(), options);
    if (!newLineInputs.equals(lineInputs)) {
      mapLines.fill(
          request.scene().extent().centre(), pen -> wireframe.drawMap(request.selection(), pen));
    }
    if (changed || refine || moved) {
      picture.bind(request.viewpoint().camera());
      shade(request, options);
      drawLines(request, wireframe);
      RenderTarget.unbind();
    }
    cloudInputs = newCloudInputs;
    lineInputs = newLineInputs;
    drawn = request;
    return picture.colour.id();
  }

  private boolean drawCloud(Request request, ViewOptions options, long budget) {
    points.bind(request.viewpoint().camera());
    int background = options.whiteBackground ? Palette.LIGHT_BACKGROUND : Palette.DARK_BACKGROUND;
    GL33C.glClearColor(
        (background >> 16) / 255f, (background >> 8 & 0xff) / 255f, (background & 0xff) / 255f, 1);
    GL33C.glClear(GL33C.GL_COLOR_BUFFER_BIT | GL33C.GL_DEPTH_BUFFER_BIT);
    GL33C.glEnable(GL33C.GL_DEPTH_TEST);
    boolean whole = !options.shows(ViewOptions.Layer.CLOUD) || cloud.draw(request, options, budget);
    GL33C.glDisable(GL33C.GL_DEPTH_TEST);
    return whole;
  }

  private void shade(Request request, ViewOptions options) {
    eyeDome.use();
    points.depth.bind(1);
    points.colour.bind(0);
    eyeDome.setInt("depths", 1);
    eyeDome.set("depthOctaves", CloudRenderer.DEPTH_OCTAVES);
    eyeDome.setInt(
        "radius", options.eyeDome ? Math.round(options.pointSize * request.pixelScale()) : 0);
    GL33C.glBindVertexArray(noVertices);
    GL33C.glDrawArrays(GL33C.GL_TRIANGLES, 0, 3);
  }

  /** Lines lie over the cloud, so that whatever can be picked can be seen. */
  private void drawLines(Request request, Wireframe wireframe) {
    Viewpoint viewpoint = request.viewpoint();
    lines.use();
    lines.set("viewSize", viewpoint.camera().width(), viewpoint.camera().height());
    lines.set("nearest", viewpoint.nearest());
    lines.set("pixelScale", request.pixelScale());
    GL33C.glEnable(GL33C.GL_BLEND);
    GL33C.glBlendFuncSeparate(
        GL33C.GL_SRC_ALPHA, GL33C.GL_ONE_MINUS_SRC_ALPHA, GL33C.GL_ZERO, GL33C.GL_ONE);
    mapLines.draw(lines, viewpoint);
    Navigator.Subject camera = request.camera();
    if (camera != null) {
      cameraLines.fill(
          camera.worldFromCamera().translation(), pen -> wireframe.drawCamera(camera, pen));
      cameraLines.draw(lines, viewpoint);
    }
    GL33C.glDisable(GL33C.GL_BLEND);
  }

  /** The last picture as 0xRRGGBB, row by row from the top. */
  public int[] pixels(Viewpoint viewpoint) {
    Pinhole view = viewpoint.camera();
    int[] rgb = new int[view.pixels()];
    picture.bind(view);
    GL33C.glReadPixels(
        0, 0, view.width(), view.height(), GL33C.GL_BGRA, GL33C.GL_UNSIGNED_BYTE, rgb);
    RenderTarget.unbind();
    Arrays.setAll(rgb, i -> rgb[i] & 0xffffff);
    return rgb;
  }

  /** The point of the last picture nearest to (u, v), if any is within reach, in the world. */
  public Optional<Vec3> pointAt(Viewpoint viewpoint, int u, int v, int reach) {
    Pinhole view = viewpoint.camera();
    int side = 2 * reach + 1;
    float[] depths = new float[side * side];
    Arrays.fill(depths, 1);
    points.bind(view);
    GL33C.glReadPixels(
        u - reach, v - reach, side, side, GL33C.GL_DEPTH_COMPONENT, GL33C.GL_FLOAT, depths);
    RenderTarget.unbind();
    return IntStream.range(0, depths.length)
        .filter(i -> depths[i] > 0 && depths[i] < 1)
        .boxed()
        .min(
            Comparator.comparingDouble(
                i -> Math.hypot(i % side - reach, Math.floorDiv(i, side) - reach)))
        .map(
            i -> {
              double z = viewpoint.nearest() * Math.pow(2, depths[i] * CloudRenderer.DEPTH_OCTAVES);
              Vec3 ray = view.ray(u - reach + i % side, v - reach + Math.floorDiv(i, side));
              return viewpoint.worldFromEye().apply(ray.times(z));
            });
  }
}
