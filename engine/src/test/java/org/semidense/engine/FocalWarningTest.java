package org.semidense.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Pinhole;

class FocalWarningTest {
  private static final Pinhole SQUARE = new Pinhole(640, 480, 500, 500, 320, 240);
  private static final Pinhole STRETCHED = new Pinhole(640, 480, 500, 400, 320, 240);

  @Test
  void aPictureIsCalledStretchedOnlyIfItEndsUpSo() {
    assertThat(FocalWarning.of(SQUARE, STRETCHED, true)).startsWith("The picture is stretched");
    assertThat(FocalWarning.of(STRETCHED, SQUARE, true)).startsWith("The picture is not stretched");
  }
}
