package org.semidense.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.semidense.core.image.Pyramid;
import org.semidense.core.testing.Scene;

class PyramidPoolTest {
  private final PyramidPool pool = new PyramidPool(Scene.CAMERA);
  private final Pyramid first = pool.take();

  @Test
  void aPyramidComesBackOnlyWhenAllHaveLetGo() {
    pool.hold(first.level(0));
    pool.letGo(first.level(0));
    assertThat(pool.take()).isNotSameAs(first);

    pool.letGo(first.level(0));
    assertThat(pool.take()).isSameAs(first);
  }

  @Test
  void aSpareIsNeverOneThatIsHeld() {
    pool.keepOneSpare();
    pool.keepOneSpare();

    assertThat(List.of(first, pool.take(), pool.take())).doesNotHaveDuplicates();
  }

  @Test
  void aKeptPyramidNeverComesBack() {
    pool.keep(first.level(0));
    pool.letGo(first.level(0));

    assertThat(pool.take()).isNotSameAs(first);
  }
}
