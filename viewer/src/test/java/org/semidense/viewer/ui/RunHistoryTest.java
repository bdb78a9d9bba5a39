package org.semidense.viewer.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.semidense.core.image.Image;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.Assessment;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.status.RunStatus;
import org.semidense.core.status.TrackingState;
import org.semidense.core.status.Trouble;
import org.semidense.core.testing.Scene;
import org.semidense.viewer.backend.Chart;
import org.semidense.viewer.backend.Overlay;
import org.semidense.viewer.backend.Playback;
import org.semidense.viewer.backend.Shown;

class RunHistoryTest {
  private static Shown after(int frames, TrackingState state, Trouble trouble) {
    LiveFrame frame =
        new LiveFrame(
            1e9 + frames / 30.0, Scene.CAMERA, new Image(1, 1, new float[1]), state, trouble, null);
    RunStatus status = new RunStatus(frames, frames, 0, 0.004 * frames, 0, 0);
    Playback playing = new Playback(Playback.Phase.PLAYING, false, true, 0);
    return new Shown(
        Shown.NOTHING.subject(),
        playing,
        MapSnapshot.EMPTY,
        frame,
        status,
        Overlay.NONE,
        List.of(),
        Assessment.NONE,
        List.of());
  }

  @Test
  void anHourFitsInTheSameRoomAsAMinute() {
    RunHistory history = new RunHistory();
    for (int frames = 0; frames <= 108_000; frames++) {
      history.sample(after(frames, TrackingState.TRACKING, null), frames / 30.0);
    }
    Chart.Series tracking = history.charts().get(0).series().get(0);
    assertThat(tracking.times()).hasSizeBetween(300, 600).isSorted();
    assertThat(tracking.times()[tracking.times().length - 1]).isBetween(3580.0, 3600.0);
    assertThat(tracking.values()[100]).isCloseTo(4, within(1e-6));
    assertThat(history.framesASecond()).isCloseTo(30, within(1e-6));
  }

  @Test
  void aFrameWithNoPoseGetsAdvice() {
    assertThat(StatusLine.advice(after(1, TrackingState.STARTING, Trouble.TURNING)))
        .contains(Trouble.TURNING.advice());
    assertThat(StatusLine.advice(after(1, TrackingState.TRACKING, null))).isEmpty();
  }
}
