package org.semidense.app.demo;

import static org.semidense.app.demo.Sensor.LEAF;
import static org.semidense.app.demo.Sheet.dot;

import org.semidense.app.demo.Sensor.Tile;
import org.semidense.app.demo.SurfaceTexture.Channel;

/** Fills the leaves of one image. A pixel whose corners see different faces is supersampled. */
final class TileShader {
  /** The samples of such a pixel, one in each of eight columns: their rows. */
  private static final int[] SAMPLE_ROWS = {3, 6, 1, 4, 7, 2, 5, 0};

  private static final int NOTHING = -1;

  private final Room room;
  private final Sensor sensor;
  private final float[][] poses;
  private final Channel channel;
  private final byte[] pixels;
  private final int stride;

  // For each face in the current tile.
  private final float[] homographies;
  private final SurfaceTexture[] textures;
  private final int[] details;

  /** The faces seen through the corners above a row of pixels, and through those below it. */
  private final int[][] corners = new int[2][LEAF + 1];

  private final int[] hits = new int[SAMPLE_ROWS.length];
  private final int[] line = new int[4];

  private Sheet[] sheets = {};
  private int count;

  TileShader(Room room, Sensor sensor, float[][] poses, Channel channel) {
    this.room = room;
    this.sensor = sensor;
    this.poses = poses;
    this.channel = channel;
    pixels = new byte[sensor.width * sensor.height];
    stride = sensor.width + 1;
    homographies = new float[9 * room.faces().size()];
    textures = new SurfaceTexture[room.faces().size()];
    details = new int[room.faces().size()];
  }

  byte[] pixels() {
    return pixels;
  }

  void shade(Tile tile, Sheet[] visible, int visibleCount) {
    sheets = visible;
    count = visibleCount;
    aim(tile.top());
    for (int face = 0; face < count; face++) {
      textures[face] = sheets[face].texture(room);
      details[face] = detail(face, tile);
    }
    if (count != 1) {
      castCorners(tile, tile.top());
    }
    for (int y = tile.top(); y < tile.bottom(); y++) {
      if (y > tile.top() && poses[y] != poses[y - 1]) {
        aim(y);
      }
      if (count == 1) {
        fill(0, y, tile.left(), tile.right());
      } else {
        castCorners(tile, y + 1);
        shadeMixedRow(tile, y);
      }
    }
  }

  private void aim(int row) {
    for (int face = 0; face < count; face++) {
      sheets[face].homography(poses[row], homographies, 9 * face);
    }
  }

  private void castCorners(Tile tile, int y) {
    for (int x = tile.left(); x <= tile.right(); x++) {
      int i = y * stride + x;
      corners[y & 1][x - tile.left()] = cast(sensor.rayX[i], sensor.rayY[i]);
    }
  }

  private void shadeMixedRow(Tile tile, int y) {
    int[] above = corners[y & 1];
    int[] below = corners[~y & 1];
    int width = tile.right() - tile.left();
    int x = 0;
    while (x < width) {
      int face = above[x];
      int end = x;
      while (end < width
          && below[end] == face
          && above[end + 1] == face
          && below[end + 1] == face) {
        end++;
      }
      if (end == x) {
        supersample(tile.left() + end++, y);
      } else if (face != NOTHING) {
        fill(face, y, tile.left() + x, tile.left() + end);
      }
      x = end;
    }
  }

  /** Over so few pixels, perspective and distortion are as good as linear. */
  private void fill(int face, int y, int from, int to) {
    if (locate(face, y * stride + from, 0) && locate(face, y * stride + to, 2)) {
      textures[face].sample(
          channel, line, details[face], pixels, y * sensor.width + from, to - from);
    }
  }

  /** Finds the texture's place half a pixel below a corner. False if the lens is blind there. */
  private boolean locate(int face, int corner, int at) {
    float x = 0.5f * (sensor.rayX[corner] + sensor.rayX[corner + stride]);
    float y = 0.5f * (sensor.rayY[corner] + sensor.rayY[corner + stride]);
    float steps = SurfaceTexture.STEPS_PER_METRE / dot(homographies, 9 * face + 6, x, y);
    line[at] = (int) (steps * dot(homographies, 9 * face, x, y));
    line[at + 1] = (int) (steps * dot(homographies, 9 * face + 3, x, y));
    return !Float.isNaN(x);
  }

  /** Weighs the faces by the share of the pixel that each covers. */
  private void supersample(int x, int y) {
    int i = y * stride + x;
    float[] raysX = sensor.rayX;
    float[] raysY = sensor.rayY;
    for (int column = 0; column < hits.length; column++) {
      float across = (column + 0.5f) / hits.length;
      float down = (SAMPLE_ROWS[column] + 0.5f) / hits.length;
      hits[column] =
          cast(
              raysX[i] + across * (raysX[i + 1] - raysX[i]) + down * (raysX[i + stride] - raysX[i]),
              raysY[i]
                  + across * (raysY[i + 1] - raysY[i])
                  + down * (raysY[i + stride] - raysY[i]));
    }
    int sum = 0;
    for (int first = 0; first < hits.length; first++) {
      int face = hits[first];
      if (face != NOTHING) {
        fill(face, y, x, x + 1);
        for (int column = first; column < hits.length; column++) {
          if (hits[column] == face) {
            sum += pixels[y * sensor.width + x] & 0xff;
            hits[column] = NOTHING;
          }
        }
      }
    }
    pixels[y * sensor.width + x] = (byte) ((sum + hits.length / 2) / hits.length);
  }

  private int cast(float x, float y) {
    int nearest = NOTHING;
    float greatest = 0;
    for (int face = 0; face < count; face++) {
      float inverseDepth = dot(homographies, 9 * face + 6, x, y);
      if (inverseDepth > greatest && sheets[face].misses(homographies, 9 * face, x, y) == 0) {
        nearest = face;
        greatest = inverseDepth;
      }
    }
    return nearest;
  }

  /** The texture level, in 256ths, that fits a pixel's footprint, mostly by its longer side. */
  private int detail(int face, Tile tile) {
    float[] bounds = tile.bounds();
    float[] h = homographies;
    int at = 9 * face;
    float x = (bounds[0] + bounds[1]) / 2;
    float y = (bounds[2] + bounds[3]) / 2;
    float depth = 1 / dot(h, at + 6, x, y);
    float s = depth * dot(h, at, x, y);
    float t = depth * dot(h, at + 3, x, y);
    float across =
        depth * (bounds[1] - bounds[0]) / (tile.right() - tile.left()) / SurfaceTexture.TEXEL;
    float down =
        depth * (bounds[3] - bounds[2]) / (tile.bottom() - tile.top()) / SurfaceTexture.TEXEL;
    float sx = across * (h[at] - s * h[at + 6]);
    float tx = across * (h[at + 3] - t * h[at + 6]);
    float sy = down * (h[at + 1] - s * h[at + 7]);
    float ty = down * (h[at + 4] - t * h[at + 7]);
    float fourthPower =
        Math.max(sx * sx + tx * tx, sy * sy + ty * ty) * Math.abs(sx * ty - sy * tx);
    // A float's bits are nearly its logarithm.
    int detail = (Float.floatToRawIntBits(fourthPower) - Float.floatToRawIntBits(1)) >> 17;
    return Math.max(0, Math.min(256 * (SurfaceTexture.LEVELS - 1) - 1, detail));
  }
}
