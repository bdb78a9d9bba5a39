package org.semidense.app.demo;

import java.util.Arrays;
import org.semidense.app.demo.Sensor.Tile;
import org.semidense.app.demo.SurfaceTexture.Channel;
import org.semidense.core.camera.Camera;
import org.semidense.core.lie.SE3;

/**
 * Draws the room through any lens, with a pose for each row. It walks down the sensor's tiles,
 * dropping the faces that a tile misses or that another face hides, so that most leaves are left
 * with one face and cast no rays.
 */
final class Renderer {
  private final Room room;
  private final Sensor sensor;
  private final Sheet[] sheets;

  Renderer(Room room, Camera camera) {
    this.room = room;
    sensor = new Sensor(camera);
    sheets = new Sheet[room.faces().size()];
    Arrays.setAll(sheets, i -> new Sheet(i, room.faces().get(i)));
  }

  /** One channel of a frame, given the camera's pose at its first row and its last. */
  byte[] render(SE3 worldFromFirst, SE3 worldFromLast, Channel channel) {
    float[][] poses = new float[sensor.height][];
    boolean still = worldFromFirst.equals(worldFromLast);
    for (int row = 0; row < poses.length; row++) {
      poses[row] =
          still && row > 0
              ? poses[0]
              : flatten(worldFromFirst.interpolate(worldFromLast, row / (poses.length - 1.0)));
    }
    SE3 sweep = worldFromFirst.inverse().times(worldFromLast);
    // Nothing in view is nearer than half a metre.
    double turn = sweep.rotation().angle() + sweep.translation().norm() / 0.5;
    Descent descent = new Descent(poses, (float) turn / poses.length, channel);
    float[] middle = poses[poses.length / 2];
    Sheet[] facing =
        Arrays.stream(sheets).filter(sheet -> sheet.faces(middle)).toArray(Sheet[]::new);
    descent.draw(sensor.whole, facing, facing.length, 0);
    return descent.shader.pixels();
  }

  private static float[] flatten(SE3 pose) {
    double[] rotation = pose.rotation().matrix();
    double[] place = pose.translation().toArray();
    float[] flat = new float[12];
    for (int i = 0; i < flat.length; i++) {
      flat[i] = (float) (i < 9 ? rotation[i] : place[i - 9]);
    }
    return flat;
  }

  /** The workspace of one image. */
  private final class Descent {
    private static final int DEEPEST = 13;

    private final float[][] poses;
    private final float turnPerRow;
    private final TileShader shader;
    private final Sheet[][] visible = new Sheet[DEEPEST][sheets.length];
    private final float[] homography = new float[9];
    private final float[] nearness = new float[4 * sheets.length];

    Descent(float[][] poses, float turnPerRow, Channel channel) {
      this.poses = poses;
      this.turnPerRow = turnPerRow;
      shader = new TileShader(room, sensor, poses, channel);
    }

    void draw(Tile tile, Sheet[] candidates, int offered, int depth) {
      Sheet[] kept = offered == 1 ? candidates : visible[depth];
      int count = offered == 1 ? 1 : cull(tile, candidates, offered, kept);
      if (tile.parts().isEmpty()) {
        shader.shade(tile, kept, count);
      }
      for (int i = 0; i < tile.parts().size(); i++) {
        draw(tile.parts().get(i), kept, count, depth + 1);
      }
    }

    /** Both tests are linear in the ray, so the tile's four corners decide them. */
    private int cull(Tile tile, Sheet[] candidates, int offered, Sheet[] kept) {
      float[] pose = poses[(tile.top() + tile.bottom()) / 2];
      float[] bounds = tile.bounds();
      float reachX = Math.max(-bounds[0], bounds[1]);
      float reachY = Math.max(-bounds[2], bounds[3]);
      float margin =
          turnPerRow * (tile.bottom() - tile.top()) * (1 + reachX * reachX + reachY * reachY);
      int count = 0;
      int cover = -1;
      for (int i = 0; i < offered; i++) {
        candidates[i].homography(pose, homography, 0);
        int missedByAll = -1;
        int missedByAny = 0;
        for (int corner = 0; corner < 4; corner++) {
          float x = (corner & 1) == 0 ? bounds[0] - margin : bounds[1] + margin;
          float y = corner < 2 ? bounds[2] - margin : bounds[3] + margin;
          int missed = candidates[i].misses(homography, 0, x, y);
          missedByAll &= missed;
          missedByAny |= missed;
          nearness[4 * count + corner] = Sheet.dot(homography, 6, x, y);
        }
        if (missedByAll == 0) {
          if (missedByAny == 0 && (cover < 0 || nearness[4 * count] > nearness[4 * cover])) {
            cover = count;
          }
          kept[count++] = candidates[i];
        }
      }
      int unhidden = 0;
      for (int i = 0; i < count; i++) {
        if (cover < 0 || !hides(cover, i)) {
          kept[unhidden++] = kept[i];
        }
      }
      return unhidden;
    }

    private boolean hides(int front, int back) {
      for (int corner = 0; corner < 4; corner++) {
        if (nearness[4 * front + corner] <= nearness[4 * back + corner]) {
          return false;
        }
      }
      return true;
    }
  }
}
