package org.semidense.engine.pipeline;

import java.util.OptionalDouble;
import java.util.Random;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.GreyPicture;
import org.semidense.core.image.Image;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Pyramid;
import org.semidense.core.map.MapSnapshot;
import org.semidense.tracking.mask.FixedParts;
import org.semidense.tracking.startup.Initializer;

/**
 * Maps a made-up clip, so that the hot code is compiled before a live source's first frame. Cold,
 * the pipeline is several times too slow for its first second, just when the map has to start.
 */
public final class WarmUp {
  private static final int WIDTH = 480;
  private static final int HEIGHT = 352;
  private static final int FRAMES = 64;
  private static final int LENGTH = WIDTH + 8 * FRAMES;
  private static final int CELL = 5;
  private static final int BAND = 44;

  /** Webcams have a rolling shutter, whose code runs only once it has been found. */
  private static final double READOUT_SECONDS = 0.005;

  private static boolean done;

  private WarmUp() {}

  /** Takes about three seconds, the first time. */
  public static synchronized void run() {
    if (done) {
      return;
    }
    done = true;
    // A trace of distortion, so that undistortion is compiled too.
    Camera camera =
        new Camera(
            Pinhole.withFieldOfView(WIDTH, HEIGHT, 65), RadialTangential.of(-0.001, 0, 0, 0));
    byte[] wall = wall();
    map(camera, wall, OptionalDouble.empty());
    map(camera, wall, OptionalDouble.of(READOUT_SECONDS));
    // A map starts only once, which is too seldom to get the start compiled.
    Initializer initializer = new Initializer(camera.pinhole(), Runnable::run);
    FixedParts fixed = new FixedParts(camera.pinhole());
    for (int frame = 0; frame < FRAMES; frame++) {
      Pyramid pyramid = new Pyramid(Image.fromBytes(WIDTH, HEIGHT, view(wall, frame)));
      fixed.learn(frame, pyramid);
      if (initializer.add(pyramid).isPresent()) {
        initializer = new Initializer(camera.pinhole(), Runnable::run);
      }
    }
  }

  private static void map(Camera camera, byte[] wall, OptionalDouble readoutSeconds) {
    PipelineSettings settings = PipelineSettings.withReadout(readoutSeconds);
    try (Pipeline pipeline = new Pipeline(camera, settings, MapSnapshot.EMPTY)) {
      for (int frame = 0; frame < FRAMES; frame++) {
        pipeline.push(
            new InputFrame(frame / 30.0, new GreyPicture(WIDTH, HEIGHT, view(wall, frame))));
      }
    }
  }

  /** Bands at three depths slide past, as they do for a camera that moves sideways. */
  private static byte[] view(byte[] wall, int frame) {
    byte[] grey = new byte[WIDTH * HEIGHT];
    for (int y = 0; y < HEIGHT; y++) {
      System.arraycopy(wall, y * LENGTH + frame * (3 + 2 * (y / BAND % 3)), grey, y * WIDTH, WIDTH);
    }
    return grey;
  }

  private static byte[] wall() {
    int columns = LENGTH / CELL + 2;
    byte[] cells = new byte[columns * (HEIGHT / CELL + 2)];
    new Random(1).nextBytes(cells);
    Image coarse = Image.fromBytes(columns, HEIGHT / CELL + 2, cells);
    byte[] wall = new byte[LENGTH * HEIGHT];
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < LENGTH; x++) {
        wall[y * LENGTH + x] = (byte) (int) coarse.sample((float) x / CELL, (float) y / CELL);
      }
    }
    return wall;
  }
}
