package org.semidense.mapping.place;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.feature.PlaceFeatures;
import org.semidense.core.feature.PlaceMatcher;
import org.semidense.core.image.Image;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.mapping.testing.Shot;

class PlaceMatcherTest {
  private static final Sim3 POSE = Sim3.exp(0.25, -0.05, 0.2, 0.02, -0.1, 0.05, 1);
  private static final Shot KNOWN = Shot.at(Sim3.scaling(2)).withNoisyDepth(0.05, 1);

  private static PlaceFeatures features(Shot shot) {
    return PlaceFeatures.of(shot.image(), shot.keyframe().camera());
  }

  private static Optional<Sim3> match(Shot query, Shot candidate) {
    return PlaceMatcher.queryFromCandidate(
        query.keyframe(), features(query), candidate.keyframe(), features(candidate));
  }

  private static double error(Shot query) {
    return match(query, KNOWN).orElseThrow().distanceTo(query.from(KNOWN));
  }

  @Test
  void findsTheSimilarityAtAnyRollAndScale() {
    for (double roll : new double[] {0, 0.8, Math.PI / 2, 3}) {
      Shot query = Shot.at(POSE.times(Sim3.exp(0, 0, 0, 0, 0, roll, -roll / 3)));
      assertThat(error(query.withNoisyDepth(0.05, 2))).as("roll %s", roll).isLessThan(0.05);
    }
  }

  @Test
  void bearsOtherLightAndAMask() {
    assertThat(error(Shot.at(POSE).painted((x, y, grey) -> x + y < 150 ? Double.NaN : 0.4 * grey)))
        .isLessThan(0.05);
  }

  @Test
  void joinsViewsOfDifferentCameras() {
    assertThat(error(Shot.at(Pinhole.withFieldOfView(641, 361, 60), POSE, SE3.IDENTITY)))
        .isLessThan(0.05);
  }

  @Test
  void relocalisesABlurredFrameInTheKeyframesUnits() {
    Shot sharp = Shot.at(POSE);
    Image image = sharp.image().level(0);
    Shot blurred =
        sharp.painted(
            (x, y, grey) ->
                IntStream.rangeClosed(x - 3, x + 3)
                        .mapToDouble(u -> image.at(Math.max(0, Math.min(319, u)), y))
                        .sum()
                    / 7);
    SE3 found =
        PlaceMatcher.frameFromKeyframe(KNOWN.keyframe().depth(), features(KNOWN), features(blurred))
            .orElseThrow();
    assertThat(found.distanceTo(KNOWN.from(sharp).rigid().inverse())).isLessThan(0.05);
  }

  @Test
  void rejectsAnotherPlaceAndAMirrorImage() {
    Image image = KNOWN.image().level(0);
    assertThat(match(Shot.at(Sim3.exp(0, 0, 0, 0, Math.PI, 0, 1)), KNOWN)).isEmpty();
    assertThat(match(KNOWN.painted((x, y, grey) -> image.at(319 - x, y)), KNOWN)).isEmpty();
  }

  @Test
  void givesNothingWithoutDepthOrTexture() {
    for (Shot useless :
        List.of(
            KNOWN.withDepth(DepthMap.EMPTY),
            KNOWN.painted((x, y, grey) -> 90),
            KNOWN.painted((x, y, grey) -> Double.NaN),
            Shot.at(Pinhole.withFieldOfView(9, 7, 60), POSE, SE3.IDENTITY))) {
      assertThat(match(KNOWN, useless)).isEmpty();
      assertThat(match(useless, KNOWN)).isEmpty();
    }
  }
}
