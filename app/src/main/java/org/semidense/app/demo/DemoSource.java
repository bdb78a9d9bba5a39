package org.semidense.app.demo;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.semidense.app.demo.SurfaceTexture.Channel;
import org.semidense.core.camera.Camera;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Picture;
import org.semidense.media.FrameSource;

/** The demo's frames. The pipeline gets them as it gets a video's, and never sees their poses. */
public final class DemoSource implements FrameSource {
  /** The input that stands for the demo. */
  public static final String NAME = "demo";

  /** The standard deviation of the sensor's noise, in grey levels. */
  private static final double NOISE = 1.2;

  private static final int NOISE_OFFSETS = 1 << 15;

  private final DemoSettings settings;
  private final Renderer renderer;
  private final byte[] noise;
  private int delivered;

  public DemoSource(DemoSettings settings) {
    this.settings = settings;
    renderer = new Renderer(LivingRoom.ROOM, settings.camera());
    noise = new byte[NOISE_OFFSETS + settings.camera().pinhole().width()];
    Random random = new Random(1);
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (byte) Math.round(NOISE * random.nextGaussian());
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public int width() {
    return settings.camera().pinhole().width();
  }

  @Override
  public int height() {
    return settings.camera().pinhole().height();
  }

  @Override
  public @Nullable InputFrame next() {
    if (delivered == settings.frames()) {
      return null;
    }
    int number = settings.first() + delivered++;
    return new InputFrame(number / settings.rate(), new Shot(number));
  }

  @Override
  public OptionalInt expectedFrames() {
    return OptionalInt.of(settings.frames());
  }

  @Override
  public Optional<Camera> camera() {
    return Optional.of(settings.camera());
  }

  @Override
  public void close() {}

  /** A frame in grey, which is rendered again in colour when that is asked for. */
  private final class Shot implements Picture {
    private final int number;
    private final byte[] grey;

    Shot(int number) {
      this.number = number;
      grey = expose(number, Channel.GREY);
    }

    @Override
    public int width() {
      return DemoSource.this.width();
    }

    @Override
    public int height() {
      return DemoSource.this.height();
    }

    @Override
    public byte[] grey() {
      return grey;
    }

    @Override
    public byte[] rgb() {
      byte[] red = expose(number, Channel.RED);
      byte[] blue = expose(number, Channel.BLUE);
      byte[] rgb = new byte[3 * grey.length];
      for (int i = 0; i < grey.length; i++) {
        int green = 256 * (grey[i] & 0xff) - 77 * (red[i] & 0xff) - 29 * (blue[i] & 0xff);
        rgb[3 * i] = red[i];
        rgb[3 * i + 1] = clamp((green + 75) / 150);
        rgb[3 * i + 2] = blue[i];
      }
      return rgb;
    }
  }

  private byte[] expose(int number, Channel channel) {
    double time = number / settings.rate();
    double half = settings.readoutSeconds() / 2;
    byte[] pixels =
        renderer.render(
            Walk.worldFromCamera(time - half), Walk.worldFromCamera(time + half), channel);
    int width = width();
    for (int y = 0; y < height(); y++) {
      int offset = Noise.hash(number, y, 0) % NOISE_OFFSETS;
      for (int x = 0; x < width; x++) {
        pixels[y * width + x] = clamp((pixels[y * width + x] & 0xff) + noise[offset + x]);
      }
    }
    return pixels;
  }

  private static byte clamp(int value) {
    return (byte) Math.max(0, Math.min(255, value));
  }
}
