package org.semidense.depth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.semidense.core.image.Image;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.store.Anchors;
import org.semidense.core.testing.Scene;

class BeliefsTest {
  private final Beliefs beliefs =
      new Beliefs(
          Scene.CAMERA,
          List.of(new Image(320, 240, new float[320 * 240])),
          IntStream.range(0, 20).map(i -> 100 * 320 + 50 + i).toArray());

  @Test
  void fusionIsTheProductOfGaussiansDownToAFloor() {
    beliefs.fuse(0, 1, 0.03f);
    beliefs.fuse(0, 2, 0.01f);
    assertThat(beliefs.mean[0]).isCloseTo(1.75f, within(1e-6f));
    assertThat(beliefs.variance[0]).isCloseTo(0.0075f, within(1e-8f));
    IntStream.range(0, 100).forEach(i -> beliefs.fuse(0, 2, 0.01f));
    assertThat(beliefs.variance[0]).isGreaterThan(0.003f);
  }

  @Test
  void aBeliefThatKeepsFailingDies() {
    beliefs.set(0, 1, 0.01f, 3);
    beliefs.doubt(0, 2);
    assertThat(beliefs.holds(0)).isTrue();
    beliefs.doubt(0, 2);
    assertThat(beliefs.holds(0)).isFalse();
  }

  @Test
  void regularisingKeepsAnEdgeDropsAnOutlierAndFillsAHole() {
    IntStream.range(0, 20)
        .filter(i -> i != 15)
        .forEach(i -> beliefs.set(i, i == 4 ? 3 : i < 10 ? 1 : 2, 1e-4f, 4));
    DepthMap map = Regulariser.apply(beliefs);
    assertThat(map.entryAt(beliefs.pixels[4])).isNegative();
    assertThat(
            IntStream.of(9, 10, 15).mapToObj(i -> map.inverseDepth(map.entryAt(beliefs.pixels[i]))))
        .containsExactly(1f, 2f, 2f);
  }

  @Test
  void anchorsStraightenABentMap() {
    Keyframe keyframe = Scene.keyframe(0, Sim3.scaling(2.5));
    DepthMap exact = keyframe.depth();
    Beliefs bent = Beliefs.of(Scene.CAMERA, keyframe.image().pyramid().levels(), exact, new int[0]);
    for (int entry = 0; entry < bent.size(); entry++) {
      bent.mean[entry] = 0.95f * bent.mean[entry] + bent.pixels[entry] % 320 / 3200f;
    }
    int[] pixels = IntStream.range(0, 400).map(i -> exact.pixel(i * exact.size() / 400)).toArray();
    float[] depths = new float[400];
    IntStream.range(0, 400)
        .forEach(
            i ->
                depths[i] =
                    exact.inverseDepth(exact.entryAt(pixels[i])) + (i % 10 == 0 ? 0.5f : 0));
    Anchoring.apply(new Anchors(0, pixels, depths), Regulariser.apply(bent), bent);
    double[] errors = DepthEstimatorTest.errors(Regulariser.apply(bent), SE3.IDENTITY, 2.5);
    assertThat(errors[errors.length / 2]).isLessThan(0.01);
  }

  @Property(seed = "5", tries = 20)
  void lineErrorsAgreeWithTheirPlainTwin(@ForAll long seed) {
    Random random = new Random(seed);
    float[] key = new float[LineErrors.TAPS];
    float[] line = new float[64];
    IntStream.range(0, line.length).forEach(i -> line[i] = random.nextInt(256));
    IntStream.range(0, key.length).forEach(i -> key[i] = random.nextInt(256));
    float[] errors = new float[64];
    int places = 1 + random.nextInt(40);
    LineErrors.compute(key, line, places, errors);
    for (int i = 0; i < places; i++) {
      float sum = 0;
      float squares = 0;
      for (int k = 0; k < key.length; k++) {
        sum += line[i + k] - key[k];
        squares += (line[i + k] - key[k]) * (line[i + k] - key[k]);
      }
      assertThat(errors[i])
          .isCloseTo(squares - LineErrors.FORGIVEN * sum * sum / key.length, within(0.1f));
    }
  }
}
