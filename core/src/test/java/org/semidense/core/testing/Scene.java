package org.semidense.core.testing;

import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.image.GreyBytes;
import org.semidense.core.image.Image;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.image.Lanes;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.KeyPixels;
import org.semidense.core.photometric.PointSet;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.Frame;

/** A textured room with a box in it, seen from near the origin, with exact depths. */
public final class Scene {
  public static final Pinhole CAMERA = Pinhole.withFieldOfView(320, 240, 70);

  public static final RowTimes ROWS =
      RowTimes.of(new Camera(CAMERA, RadialTangential.NONE), RowDirection.DOWN, CAMERA);

  private static final double[] ROOM = {-2.5, -1.5, -3, 2.5, 1.2, 3};
  private static final double[] BOX = {-0.2, 0.1, 1.6, 0.9, 1.2, 2.2};

  private Scene() {}

  /** The distance along z to the surface that a pixel sees. */
  public static double depth(Pinhole camera, SE3 worldFromCamera, double u, double v) {
    double[] origin = worldFromCamera.translation().toArray();
    double[] ray = worldFromCamera.rotation().apply(camera.ray(u, v)).toArray();
    double wall = Double.MAX_VALUE;
    double enter = 0;
    double leave = Double.MAX_VALUE;
    for (int axis = 0; axis < 3; axis++) {
      double slope = ray[axis] == 0 ? 1e-12 : ray[axis];
      wall = Math.min(wall, (ROOM[slope > 0 ? axis + 3 : axis] - origin[axis]) / slope);
      enter = Math.max(enter, (BOX[slope > 0 ? axis : axis + 3] - origin[axis]) / slope);
      leave = Math.min(leave, (BOX[slope > 0 ? axis + 3 : axis] - origin[axis]) / slope);
    }
    return enter > 0 && enter < leave ? enter : wall;
  }

  public static Image view(SE3 worldFromCamera) {
    return view(CAMERA, worldFromCamera);
  }

  public static Image view(Pinhole camera, SE3 worldFromCamera) {
    float[] pixels = new float[camera.pixels()];
    for (int i = 0; i < pixels.length; i++) {
      int u = i % camera.width();
      int v = i / camera.width();
      pixels[i] =
          brightness(
              worldFromCamera.apply(camera.ray(u, v).times(depth(camera, worldFromCamera, u, v))));
    }
    return new Image(camera.width(), camera.height(), pixels);
  }

  /** A keyframe with the true depth at each pixel that has some gradient, in units of its scale. */
  public static Keyframe keyframe(int id, Sim3 worldFromKeyframe) {
    Image image = view(worldFromKeyframe.rigid());
    DepthMap.Builder depth = new DepthMap.Builder(CAMERA.pixels());
    for (int y = 4; y < CAMERA.height() - 4; y++) {
      for (int x = 4; x < CAMERA.width() - 4; x++) {
        if (Math.hypot(
                image.at(x + 1, y) - image.at(x - 1, y), image.at(x, y + 1) - image.at(x, y - 1))
            > 14) {
          double z = depth(CAMERA, worldFromKeyframe.rigid(), x, y);
          depth.add(y * CAMERA.width() + x, (float) (worldFromKeyframe.scale() / z), 1e-4f, 5);
        }
      }
    }
    KeyframeImage kept = new KeyframeImage(CAMERA, GreyBytes.pack(image), new byte[0]);
    return new Keyframe(
        id, 0, 0, id, worldFromKeyframe, SE3.IDENTITY, kept, depth.build(), Landmarks.NONE);
  }

  /** A keyframe made ready for tracking, with landmarks. */
  public static Reference reference(Keyframe keyframe) {
    Pyramid pyramid = keyframe.image().pyramid();
    return Reference.of(
        keyframe.id(),
        keyframe.image(),
        pyramid,
        KeyPixels.of(pyramid, pyramid.level(0).squaredGradient()),
        keyframe.depth(),
        Twist.ZERO,
        ROWS,
        ROWS);
  }

  /** Room for {@code size} points, for the caller to fill. */
  public static PointSet blankPoints(int size) {
    float[][] arrays = new float[7][Lanes.padded(size)];
    return new PointSet(
        size, arrays[0], arrays[1], arrays[2], arrays[3], arrays[4], arrays[5], arrays[6]);
  }

  /** A frame whose stamp is its index. */
  public static Frame frame(int index, Image image) {
    return new Frame(
        index,
        index,
        new Pyramid(image),
        () -> new KeyframeImage(CAMERA, GreyBytes.pack(image), new byte[0]));
  }

  public static Image relit(Image image, double gain, double offset) {
    float[] pixels = new float[image.pixels().length];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (float) (gain * image.pixels()[i] + offset);
    }
    return new Image(image.width(), image.height(), pixels);
  }

  /** The grey level of a surface point. */
  public static float brightness(Vec3 p) {
    return (float)
        (120 + 40 * noise(p.times(2.3)) + 40 * noise(p.times(6.7)) + 35 * noise(p.times(17.3)));
  }

  private static double noise(Vec3 p) {
    int x = (int) Math.floor(p.x());
    int y = (int) Math.floor(p.y());
    int z = (int) Math.floor(p.z());
    double sum = 0;
    for (int corner = 0; corner < 8; corner++) {
      int i = x + (corner & 1);
      int j = y + (corner >> 1 & 1);
      int k = z + (corner >> 2);
      int hash = i * 374761393 + j * 668265263 + k * 1274126177;
      hash = (hash ^ hash >>> 13) * 1103515245;
      hash = (hash ^ hash >>> 16) * 0x45d9f3b;
      sum += fade(p.x() - i) * fade(p.y() - j) * fade(p.z() - k) * hash / Integer.MAX_VALUE;
    }
    return sum;
  }

  private static double fade(double distance) {
    double t = 1 - Math.abs(distance);
    return t * t * (3 - 2 * t);
  }
}
