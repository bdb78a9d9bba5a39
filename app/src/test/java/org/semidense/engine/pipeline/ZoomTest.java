package org.semidense.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.app.demo.DemoSettings;
import org.semidense.app.demo.DemoSource;
import org.semidense.app.demo.Walk;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.GreyPicture;
import org.semidense.core.image.Image;
import org.semidense.core.image.InputFrame;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.RunResult;

/** The demo's walk, filmed through a digital zoom. */
@Timeout(300)
class ZoomTest {
  private static final DemoSettings FINE =
      DemoSettings.defaults()
          .withSize(640, 480)
          .withRate(15)
          .withLens(RadialTangential.NONE)
          .between(0, 4);
  private static final Pinhole SENSOR = FINE.camera().pinhole();
  private static final Pinhole SMALL = SENSOR.resized(320, 240);
  private static final List<InputFrame> FILM =
      Stream.generate(new DemoSource(FINE)::next).takeWhile(Objects::nonNull).toList();

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a fixed lens, 1, 1",
    "a zoom, 1.5, 1.2",
    "a switch of lenses, 1.9, 0.001",
    "a focus that breathes, 1.02, 0.3"
  })
  void eachFrameGetsItsOwnFocalLength(String kind, double last, double seconds) {
    DoubleUnaryOperator zoomAt =
        time -> 1 + (last - 1) * Math.max(0, Math.min(1, (time - 2.03) / seconds));
    RunResult result;
    try (Pipeline pipeline =
        new Pipeline(
            new Camera(SMALL, RadialTangential.NONE),
            PipelineSettings.defaults(),
            MapSnapshot.EMPTY)) {
      FILM.forEach(frame -> pipeline.push(cropped(frame, zoomAt.applyAsDouble(frame.timestamp()))));
      result = pipeline.finish();
    }

    assertThat(result.map().maps()).hasSize(1);
    assertThat(result.map().frames()).hasSize(FILM.size());
    for (PosedFrame frame : result.map().frames()) {
      assertThat(frame.zoom() / zoomAt.applyAsDouble(frame.timestamp()))
          .as("%s at %.2f s", kind, frame.timestamp())
          .isCloseTo(1, within(last == 1 ? 0 : 0.012));
    }
    assertThat(Runs.ate(result.map(), Walk::worldFromCamera)).isLessThan(0.01);
  }

  private static InputFrame cropped(InputFrame frame, double zoom) {
    Image image = Image.ofBlockMeans(SENSOR.width(), SENSOR.height(), frame.picture().grey(), 1);
    Pinhole zoomed = SMALL.zoomed(zoom);
    byte[] grey = new byte[SMALL.pixels()];
    for (int y = 0; y < SMALL.height(); y++) {
      for (int x = 0; x < SMALL.width(); x++) {
        Vec3 ray = zoomed.ray(x, y);
        grey[y * SMALL.width() + x] =
            (byte) Math.round(image.sample((float) SENSOR.u(ray), (float) SENSOR.v(ray)));
      }
    }
    return new InputFrame(frame.timestamp(), new GreyPicture(SMALL.width(), SMALL.height(), grey));
  }
}
