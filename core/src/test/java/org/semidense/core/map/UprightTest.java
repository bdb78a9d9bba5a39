package org.semidense.core.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

class UprightTest {
  @Property(seed = "1")
  void findsUpFromCamerasThatLookDownWhileTheyTurn(
      @ForAll @DoubleRange(min = 0, max = 0.8) double dip,
      @ForAll @DoubleRange(min = 1.5, max = 6.2) double turn) {
    SO3 worldFromRoom = SO3.exp(dip, 0, 0);
    List<SO3> cameras =
        IntStream.range(0, 30)
            .mapToObj(
                i -> worldFromRoom.times(SO3.exp(0, turn * i / 30, 0)).times(SO3.exp(-dip, 0, 0)))
            .toList();
    assertThat(Upright.ofCameras(cameras).distanceTo(worldFromRoom.apply(Upright.IMAGE_UP)))
        .isLessThan(0.15);
  }

  @Test
  void camerasThatFaceOneWayGiveTheirOwnUp() {
    assertThat(
            Upright.ofCameras(List.of(SO3.IDENTITY, SO3.IDENTITY)).distanceTo(new Vec3(0, -1, 0)))
        .isLessThan(1e-9);
  }

  @Test
  void aWorldWithZUpIsRecognised() {
    List<SO3> nearlyLevel = List.of(SO3.exp(-Math.PI / 2 - 0.2, 0, 0));
    assertThat(Upright.ofCameras(nearlyLevel)).isEqualTo(new Vec3(0, 0, 1));
    assertThat(Upright.ofBodies(nearlyLevel)).isEqualTo(new Vec3(0, 0, 1));
  }
}
