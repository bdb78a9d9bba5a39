package org.semidense.viewer.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Assessment;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.Gap;
import org.semidense.core.status.Trouble;
import org.semidense.core.status.Verdict;
import org.semidense.viewer.scene.Timeline.Span;
import org.semidense.viewer.scene.Timeline.State;

class TimelineTest {
  private static MapSnapshot map(List<PosedFrame> frames) {
    return new MapSnapshot(Maps.row(Sim3.IDENTITY).keyframes(), List.of(), frames);
  }

  private static Stream<PosedFrame> frames(int recording, int... stamps) {
    return IntStream.of(stamps).mapToObj(t -> new PosedFrame(recording, t, 0, SE3.IDENTITY, 1));
  }

  @Test
  void showsGapsAndDoubtsButNotASingleDroppedFrame() {
    Assessment assessment =
        new Assessment(
            new Verdict(0, List.of(new Doubt(0, 5, 6, Trouble.BLURRED))),
            List.of(0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0),
            List.of(new Gap(List.of(0.0, 1.0), Trouble.DARK)));
    assertThat(new Timeline(map(frames(0, 2, 4, 5, 6).toList()), assessment, 0).spans())
        .containsExactly(
            new Span(0, 2, State.GAP), new Span(2, 5, State.POSED), new Span(5, 7, State.DOUBTED));
  }

  @Test
  void findsTheGapsOfAMapThatKeptNone() {
    assertThat(new Timeline(map(frames(0, 0, 1, 2, 30, 31).toList()), Assessment.NONE, 0).spans())
        .containsExactly(
            new Span(0, 3, State.POSED), new Span(3, 30, State.GAP), new Span(30, 32, State.POSED));
  }

  @Test
  void recordingsOnOneClockStandOneAfterTheOther() {
    List<PosedFrame> both = Stream.concat(frames(0, 7, 8), frames(1, 7, 8, 9)).toList();
    Timeline timeline = new Timeline(map(both), Assessment.NONE, 1);

    Timeline.Moment moment = timeline.at(3.5).orElseThrow();
    assertThat(moment.frame().posed()).isEqualTo(both.get(3));
    assertThat(timeline.after(moment, -2).frame().posed()).isEqualTo(both.get(1));
    assertThat(timeline.after(moment, 9).frame().posed()).isEqualTo(both.get(4));
    assertThat(timeline.lengthWith(1, 10)).isEqualTo(12);
  }
}
