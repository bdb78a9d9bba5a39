package org.semidense.core.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PyramidTest {
  private static Image noise(int width, int height) {
    Random random = new Random(31L * width + height);
    float[] pixels = new float[width * height];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = random.nextInt(256);
    }
    return new Image(width, height, pixels);
  }

  @Property(seed = "1", tries = 25)
  void levelsAreBlockMeansAtAnySize(
      @ForAll @IntRange(min = 16, max = 75) int width,
      @ForAll @IntRange(min = 16, max = 40) int height) {
    Image image = noise(width, height);
    Pyramid pyramid = new Pyramid(image);
    for (int level = 1; level < Pyramid.LEVELS; level++) {
      int size = 1 << level;
      float[] plain = new float[(width >> level) * (height >> level)];
      for (int y = 0; y < height / size * size; y++) {
        for (int x = 0; x < width / size * size; x++) {
          plain[y / size * (width >> level) + x / size] += image.at(x, y) / (size * size);
        }
      }
      assertThat(pyramid.level(level).pixels()).containsExactly(plain, within(1e-3f));
    }
  }

  @Property(seed = "2", tries = 25)
  void squaredGradientsAreThoseOfCentralDifferences(
      @ForAll @IntRange(min = 3, max = 50) int width) {
    Image image = noise(width, 3);
    Image squares = image.squaredGradient();
    for (int x = 1; x < width - 1; x++) {
      double plain =
          Math.hypot(image.at(x + 1, 1) - image.at(x - 1, 1), image.at(x, 2) - image.at(x, 0)) / 2;
      assertThat((double) squares.at(x, 1)).isCloseTo(plain * plain, within(0.01));
    }
  }

  @Test
  void aPairKeepsTheCopyBeforeWhileItTakesTheNext() {
    PyramidPair pair = new PyramidPair(37, 21);
    Pyramid original = new Pyramid(noise(37, 21));

    Pyramid copy = pair.next().copyFrom(original);
    pair.next().hide(0, 0, 37, 21);

    assertThat(copy.levels()).usingRecursiveComparison().isEqualTo(original.levels());
    assertThat(pair.next()).isSameAs(copy);
  }

  @Test
  void aMaskedPixelSurvivesPackingAndBlackStaysUnmasked() {
    Image image = new Image(3, 1, new float[] {Float.NaN, 0, 254.6f});
    GreyBytes.expand(GreyBytes.pack(image), image);
    assertThat(image.pixels()).containsExactly(Float.NaN, 1, 255);
  }
}
