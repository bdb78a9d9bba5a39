package org.semidense.formats.mapfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.Assessment;

/**
 * The proof that version 1 opens for good: a map of the demo's first 38 frames at 256x192. The file
 * is never to be made again. The expected values were taken from the map before it was saved.
 */
class VersionOneTest {
  @Test
  void aMapOfVersionOneOpensAsItWasSaved() throws IOException {
    SavedMap saved;
    try (InputStream in = getClass().getResourceAsStream("demo-v1.semidense")) {
      saved = MapFile.read("demo-v1.semidense", in);
    }
    Pinhole pinhole = new Pinhole(256, 192, 182.80294486299067, 182.80294486299067, 127.5, 95.5);
    assertThat(saved.camera()).isEqualTo(new Camera(pinhole, RadialTangential.NONE));
    MapSnapshot map = saved.map();
    assertThat(map.keyframes()).hasSize(3);
    assertThat(map.edges()).hasSize(3);
    assertThat(map.edges().get(0).kind()).isEqualTo(Edge.Kind.ODOMETRY);
    assertThat(map.residual(map.edges().get(0))).isCloseTo(0.010818707648752554, within(1e-9));
    assertThat(map.edges().get(0).landmarks())
        .isPositive()
        .isEqualTo(map.observationsBetween(0, 1));
    assertThat(saved.assessment()).isEqualTo(Assessment.NONE);
    assertThat(map.frames()).hasSize(38);
    assertThat(map.frames().get(20).keyframe()).isEqualTo(1);
    assertThat(map.frames().get(20).keyframeFromFrame().translation().x())
        .isEqualTo(0.04674441298176057);

    Keyframe keyframe = map.keyframe(2);
    assertThat(keyframe.timestamp()).isEqualTo(28 / 30.0);
    assertThat(keyframe.worldFromKeyframe().scale()).isEqualTo(1.1349821126421888);
    assertThat(Arrays.hashCode(keyframe.image().grey())).isEqualTo(-53445044);
    assertThat(Arrays.hashCode(keyframe.image().chroma())).isEqualTo(-1750312003);
    assertThat(hash(keyframe.depth())).isEqualTo(-1798646187);
    assertThat(Arrays.hashCode(keyframe.landmarks().inverseDepths())).isEqualTo(1452643629);
    Landmarks.Seen seen = keyframe.landmarks().seenIn().get(0);
    assertThat(seen.keyframe()).isEqualTo(1);
    assertThat(Arrays.hashCode(seen.observations().values())).isEqualTo(-1009365043);
  }

  private static int hash(DepthMap depth) {
    int hash = 0;
    for (int i = 0; i < depth.size(); i++) {
      hash =
          31 * hash
              + Objects.hash(
                  depth.pixel(i), depth.inverseDepth(i), depth.variance(i), depth.support(i));
    }
    return hash;
  }
}
