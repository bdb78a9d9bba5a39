package org.semidense.mapping.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Observations;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.Trouble;
import org.semidense.core.status.Verdict;
import org.semidense.core.testing.Scene;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.testing.LinkedMap;

class JudgeTest {
  @Test
  void aRightMapIsGoodAndKnowsItsError() {
    Verdict verdict = Judge.of(LinkedMap.of(7).map.snapshot());
    assertThat(verdict.doubts()).isEmpty();
    assertThat(verdict.expectedError()).isBetween(1e-5, 2e-3);
  }

  @Test
  void twoKeyframesAreNotEnough() {
    assertThat(Judge.of(LinkedMap.of(2).map.snapshot()).doubts())
        .containsExactly(new Doubt(0, 0, 1, Trouble.FEW_KEYFRAMES));
  }

  @Test
  void almostNoPointsAreNotEnough() {
    MapState map = LinkedMap.of(4).map;
    IntStream.range(0, 4).forEach(id -> map.finish(id, DepthMap.EMPTY));
    assertThat(Judge.of(map.snapshot()).doubts())
        .containsExactly(new Doubt(0, 0, 3, Trouble.FEW_POINTS));
  }

  @Test
  void landmarksThatFitNowhereAreDoubtedThroughout() {
    LinkedMap linked = LinkedMap.of(5);
    IntStream.range(0, 5).forEach(id -> linked.garble(id, 2));
    linked.adjust();
    assertThat(Judge.of(linked.map.snapshot()).doubts())
        .containsExactly(new Doubt(0, 0, 4, Trouble.NOT_RIGID));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1, true", "0.9, 1, false", "0.5, 0, false", "0.5, 5, false"})
  void aPoorFitIsBlamedOnMoversOnlyWhereWhatIsHiddenComesAndGoes(
      double quality, int unmasked, boolean doubted) {
    MapSnapshot map = LinkedMap.of(5).map.snapshot();
    List<Keyframe> keyframes =
        map.keyframes().stream().map(it -> it.id() < unmasked ? it : maskedOnTop(it)).toList();
    List<PosedFrame> frames =
        map.frames().stream()
            .map(it -> new PosedFrame(0, it.timestamp(), it.keyframe(), SE3.IDENTITY, quality))
            .toList();
    assertThat(Judge.of(new MapSnapshot(keyframes, map.edges(), frames)).doubts())
        .isEqualTo(doubted ? List.of(new Doubt(0, 0, 4, Trouble.MOVING_THINGS)) : List.of());
  }

  private static Keyframe maskedOnTop(Keyframe keyframe) {
    byte[] grey = keyframe.image().grey().clone();
    Arrays.fill(grey, 0, grey.length / 5, (byte) 0);
    return keyframe.withImage(
        new KeyframeImage(keyframe.camera(), grey, keyframe.image().chroma()));
  }

  @Test
  void aStepThatNothingHoldsIsDoubtedByItself() {
    Verdict verdict = Judge.of(LinkedMap.of(4).walk(LinkedMap::behind, 4, false).map.snapshot());
    assertThat(verdict.doubts())
        .extracting(Doubt::start, Doubt::end)
        .containsExactly(tuple(3.0, 4.0));
    assertThat(verdict.expectedError()).isGreaterThan(0.01);
  }

  @Test
  void aLeapOfManySceneDepthsContradictsItself() {
    MapState map = LinkedMap.of(7).map;
    map.move(6, map.node(6).pose().times(SE3.exp(0, 0, 8, 0, 0, 0)));
    assertThat(new Inspection(map, 0).flaws())
        .filteredOn(flaw -> flaw.sign() == Flaw.Sign.CONTRADICTED)
        .extracting(flaw -> flaw.edge().to())
        .containsExactly(6);
  }

  @Test
  void aChainOfIndependentStepsDriftsAsARandomWalk() {
    double[] information = new double[49];
    IntStream.range(0, 7).forEach(k -> information[8 * k] = 1e4);
    Keyframe first = Scene.keyframe(0, Sim3.IDENTITY);
    List<Keyframe> keyframes =
        IntStream.range(0, 101)
            .mapToObj(
                id ->
                    new Keyframe(
                        id,
                        0,
                        0,
                        id,
                        Sim3.exp(0.1 * id, 0, 0, 0, 0, 0, 0),
                        SE3.IDENTITY,
                        first.image(),
                        first.depth(),
                        Landmarks.NONE))
            .toList();
    List<Edge> edges =
        IntStream.range(0, 100)
            .mapToObj(
                id ->
                    new Edge(
                        id,
                        id + 1,
                        Edge.Kind.ODOMETRY,
                        Sim3.exp(0.1, 0, 0, 0, 0, 0, 0),
                        information,
                        0))
            .toList();
    assertThat(new PathSamples(keyframes, edges).scaleSigma(0, 100)).isCloseTo(0.1, within(0.035));
  }

  @ParameterizedTest
  @CsvSource({"1, UNHELD", "4, SCALE_WEAK"})
  void aStepThatFewCornersCrossIsFlawedHoweverWellTheyFit(int corners, Flaw.Sign sign) {
    MapState map = LinkedMap.of(7).map;
    for (Edge edge : map.edges()) {
      if (Math.min(edge.from(), edge.to()) < 6 && Math.max(edge.from(), edge.to()) == 6) {
        keepCorners(map, edge.from(), edge.to(), corners);
        keepCorners(map, edge.to(), edge.from(), corners);
      }
    }
    assertThat(new Inspection(map, 0).flaws())
        .extracting(flaw -> flaw.edge().to(), Flaw::sign)
        .containsExactly(tuple(6, sign));
  }

  private static void keepCorners(MapState map, int host, int target, int count) {
    Observations seen = map.node(host).observationsIn(target);
    List<Integer> dropped =
        IntStream.range(0, seen.size())
            .filter(seen::isCorner)
            .skip(count)
            .mapToObj(i -> (int) seen.landmarks()[i])
            .toList();
    map.observe(host, target, seen.without(dropped::contains));
  }

  @Test
  void aStretchThatFitsFarWorseThanTheRestIsDoubtedByItself() {
    LinkedMap linked = LinkedMap.of(10);
    linked.garble(9, 2);
    linked.adjust();
    assertThat(new Inspection(linked.map, 0).flaws())
        .extracting(flaw -> flaw.edge().to(), Flaw::sign)
        .contains(tuple(9, Flaw.Sign.MISFIT));
    assertThat(Judge.of(linked.map.snapshot()).doubts())
        .extracting(Doubt::end)
        .containsExactly(9.0);
  }
}
