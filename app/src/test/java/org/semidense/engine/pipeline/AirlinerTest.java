package org.semidense.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.app.run.UnknownLens;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.testing.SharedData;
import org.semidense.engine.Engine;
import org.semidense.media.ReadAhead;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;

/** Flat land from a side window, at a steady speed, with a zoom to twice the length late on. */
class AirlinerTest {
  private static final PipelineSettings GUESSED =
      new PipelineSettings(
          false, true, true, true, OptionalDouble.empty(), RowDirection.DOWN, null, true);

  /** From the first of these, tracking does not notice the zoom. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1})
  void theSpeedIsSteadyThroughTheZoom(double startSeconds) {
    MapSnapshot map = mapFrom(startSeconds);

    List<PosedFrame> frames =
        map.frames().stream().sorted(Comparator.comparingDouble(PosedFrame::timestamp)).toList();
    int last = frames.size() - 1;
    assertThat(frames.get(last).zoom() / frames.get(0).zoom()).isCloseTo(2, within(0.1));
    assertThat(travel(map, frames, last - 100) / travel(map, frames, 0)).isCloseTo(1, within(0.15));
  }

  private static double travel(MapSnapshot map, List<PosedFrame> frames, int from) {
    return map.worldFromFrame(frames.get(from))
        .translation()
        .distanceTo(map.worldFromFrame(frames.get(from + 100)).translation());
  }

  private static MapSnapshot mapFrom(double startSeconds) {
    String input = SharedData.resolve("videos/airliner.mjpeg").toString();
    SourceOptions options =
        SourceOptions.defaults().withRange(startSeconds, SourceOptions.defaults().endSeconds());
    try (ReadAhead source = new ReadAhead(Sources.open(input, options, note -> {}))) {
      Camera camera = UnknownLens.ofFile(input, options, source, note -> {});
      try (Engine engine = new Engine(camera, GUESSED, MapSnapshot.EMPTY, null)) {
        Stream.generate(source::next).takeWhile(Objects::nonNull).forEach(engine::push);
        return engine.finish().run().map();
      }
    }
  }
}
