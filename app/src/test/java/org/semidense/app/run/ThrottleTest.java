package org.semidense.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class ThrottleTest {
  private final Throttle throttle = new Throttle();

  @Test
  void eachStepLetsOneFrameThrough() {
    throttle.step();
    throttle.step();
    assertThat(List.of(throttle.admits(), throttle.admits(), throttle.admits()))
        .containsExactly(true, true, false);
    throttle.setPaused(false);
    assertThat(throttle.admits()).isTrue();
  }

  @Test
  void stoppingEndsAPause() throws Exception {
    throttle.setPaused(true);
    FutureTask<Boolean> turn = new FutureTask<>(() -> throttle.awaitTurn(0));
    Thread thread = new Thread(turn);
    thread.start();
    while (thread.getState() != Thread.State.WAITING) {
      Thread.sleep(1);
    }
    throttle.stop();
    assertThat(turn.get()).isFalse();
  }

  @Test
  void aPacedFrameIsNeverEarly() throws InterruptedException {
    throttle.setPaced(true);
    long start = System.nanoTime();
    throttle.awaitTurn(1000);
    throttle.awaitTurn(1000.2);
    assertThat((System.nanoTime() - start) * 1e-9).isGreaterThan(0.199);
  }

  @Test
  void aJumpInTheStampsIsNotWaitedOut() throws InterruptedException {
    throttle.setPaced(true);
    assertThat(throttle.awaitTurn(0) && throttle.awaitTurn(3600)).isTrue();
  }
}
