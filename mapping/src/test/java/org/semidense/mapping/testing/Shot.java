package org.semidense.mapping.testing;

import java.util.Random;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.GreyBytes;
import org.semidense.core.image.Image;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.core.testing.Scene;

/** A keyframe of the test {@link Scene}, taken with any camera and with the faults of real ones. */
public record Shot(Keyframe keyframe, Pyramid image) {

  public static Shot at(Sim3 pose) {
    return at(Scene.CAMERA, pose, SE3.IDENTITY);
  }

  /** Each row is rendered from where the sweep has carried the camera by then. */
  public static Shot at(Pinhole camera, Sim3 pose, SE3 sweep) {
    float[] grey = new float[camera.pixels()];
    DepthMap.Builder depth = new DepthMap.Builder(grey.length);
    for (int y = 0; y < camera.height(); y++) {
      SE3 row = pose.times(sweep.power((y + 0.5) / camera.height() - 0.5)).rigid();
      for (int x = 0; x < camera.width(); x++) {
        int i = y * camera.width() + x;
        double z = Scene.depth(camera, row, x, y);
        grey[i] = Scene.brightness(row.apply(camera.ray(x, y).times(z)));
        if (x > 0 && Math.abs(grey[i] - grey[i - 1]) * camera.fx() > 900) {
          depth.add(i, (float) (pose.scale() / z), 1e-4f, 5);
        }
      }
    }
    return of(camera, pose, sweep, new Image(camera.width(), camera.height(), grey), depth.build());
  }

  private static Shot of(Pinhole camera, Sim3 pose, SE3 sweep, Image image, DepthMap depth) {
    KeyframeImage kept = new KeyframeImage(camera, GreyBytes.pack(image), new byte[0]);
    return new Shot(
        new Keyframe(0, 0, 0, 0, pose, sweep, kept, depth, Landmarks.NONE), kept.pyramid());
  }

  /** The true pose of another shot in this one's frame. */
  public Sim3 from(Shot other) {
    return keyframe.worldFromKeyframe().inverse().times(other.keyframe.worldFromKeyframe());
  }

  /** A new grey level for a pixel. */
  public interface Paint {
    double at(int x, int y, float grey);
  }

  public Shot painted(Paint paint) {
    Image old = image.level(0);
    float[] grey = new float[old.pixels().length];
    for (int i = 0; i < grey.length; i++) {
      grey[i] = (float) paint.at(i % old.width(), i / old.width(), old.pixels()[i]);
    }
    return of(
        keyframe.camera(),
        keyframe.worldFromKeyframe(),
        keyframe.sweep(),
        new Image(old.width(), old.height(), grey),
        keyframe.depth());
  }

  /** With this relative noise on each depth, and one in twenty wrong altogether. */
  public Shot withNoisyDepth(double sigma, long seed) {
    Random random = new Random(seed);
    DepthMap exact = keyframe.depth();
    DepthMap.Builder noisy = new DepthMap.Builder(exact.size());
    for (int i = 0; i < exact.size(); i++) {
      double factor =
          random.nextInt(20) == 0 ? 2 * random.nextDouble() : 1 + sigma * random.nextGaussian();
      float deviation = (float) sigma * exact.inverseDepth(i);
      noisy.add(exact.pixel(i), (float) factor * exact.inverseDepth(i), deviation * deviation, 5);
    }
    return withDepth(noisy.build());
  }

  public Shot withDepth(DepthMap depth) {
    return new Shot(keyframe.withDepth(depth), image);
  }
}
