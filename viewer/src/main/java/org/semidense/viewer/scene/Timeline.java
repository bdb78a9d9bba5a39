package org.semidense.viewer.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.semidense.core.geometry.Robust;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Assessment;
import org.semidense.core.status.FrameReport;

/**
 * A map's frames along one axis, in seconds from the first. The recordings of a continued map stand
 * one after the other.
 */
public final class Timeline {
  public static final Timeline EMPTY = new Timeline(MapSnapshot.EMPTY, Assessment.NONE, 0);

  /** How a frame fared. */
  public enum State {
    POSED,
    /** It has a pose in a map that is not the largest. */
    APART,
    DOUBTED,
    GAP
  }

  /** A frame, and its place on the axis. */
  public record Moment(int recording, FrameReport frame, double place) {}

  /** Frames in a row that fared alike. */
  public record Span(double from, double to, State state) {}

  /** A pause of this many usual steps is a gap, also in a map that did not keep its gaps. */
  private static final double PAUSE = 8;

  private final List<Moment> moments = new ArrayList<>();
  private final List<Span> spans = new ArrayList<>();
  private final double step;
  private final double[] keyframePlaces;

  /** The assessment is of {@code recording}, which is the last. */
  public Timeline(MapSnapshot map, Assessment assessment, int recording) {
    List<List<FrameReport>> recordings = new ArrayList<>();
    Assessment ofEarlier = Assessment.NONE.withVerdict(assessment.verdict());
    for (int number = 0; number <= recording; number++) {
      recordings.add(FrameReport.of(map, number, number == recording ? assessment : ofEarlier));
    }
    step = usualStep(recordings.get(recording));
    for (int number = 0; number <= recording; number++) {
      List<FrameReport> frames = recordings.get(number);
      double begin = length();
      for (FrameReport frame : frames) {
        moments.add(
            new Moment(number, frame, begin + frame.timestamp() - frames.get(0).timestamp()));
      }
    }
    findSpans(map);
    keyframePlaces =
        map.keyframes().stream()
            .flatMap(keyframe -> at(keyframe.recording(), keyframe.timestamp()).stream())
            .mapToDouble(Moment::place)
            .toArray();
  }

  private static double usualStep(List<FrameReport> frames) {
    double[] steps = new double[Math.max(0, frames.size() - 1)];
    Arrays.setAll(steps, i -> frames.get(i + 1).timestamp() - frames.get(i).timestamp());
    return steps.length == 0 ? 1.0 / 30 : Robust.median(steps);
  }

  /** Frames that were dropped, or are not tracked yet, make no gap unless they are many. */
  private void findSpans(MapSnapshot map) {
    int largest = map.maps().stream().findFirst().orElse(0);
    double reached = 0;
    for (Moment moment : moments) {
      PosedFrame posed = moment.frame().posed();
      boolean troubled = moment.frame().trouble() != null;
      if (posed == null && !troubled) {
        continue;
      }
      if (moment.place() - reached > PAUSE * step) {
        extend(moment.place(), State.GAP);
      }
      reached = moment.place() + step;
      if (posed == null) {
        extend(reached, State.GAP);
      } else if (map.keyframe(posed.keyframe()).map() != largest) {
        extend(reached, State.APART);
      } else {
        extend(reached, troubled ? State.DOUBTED : State.POSED);
      }
    }
  }

  private void extend(double to, State state) {
    Span last = spans.isEmpty() ? new Span(0, 0, state) : spans.get(spans.size() - 1);
    if (last.state() == state && !spans.isEmpty()) {
      spans.set(spans.size() - 1, new Span(last.from(), to, state));
    } else {
      spans.add(new Span(last.to(), to, state));
    }
  }

  public double length() {
    return moments.isEmpty() ? 0 : moments.get(moments.size() - 1).place() + step;
  }

  /** The length that it will have when the last recording has this many frames. */
  public double lengthWith(int recording, int frames) {
    double begin = at(recording, Double.NEGATIVE_INFINITY).map(Moment::place).orElse(length());
    return Math.max(length(), begin + frames * step);
  }

  public List<Span> spans() {
    return spans;
  }

  public double[] keyframePlaces() {
    return keyframePlaces;
  }

  /** The frame that covers a place, or the nearest end. */
  public Optional<Moment> at(double place) {
    int after = countWhile(moment -> moment.place() <= place);
    return moments.isEmpty() ? Optional.empty() : Optional.of(moments.get(Math.max(0, after - 1)));
  }

  /** A recording's first frame from a stamp on. */
  public Optional<Moment> at(int recording, double timestamp) {
    int first =
        countWhile(
            it ->
                it.recording() < recording
                    || (it.recording() == recording && it.frame().timestamp() < timestamp));
    return moments.subList(first, moments.size()).stream()
        .findFirst()
        .filter(moment -> moment.recording() == recording);
  }

  /** The frame this many after another, or the nearest end. */
  public Moment after(Moment moment, int frames) {
    int index = countWhile(other -> other.place() < moment.place()) + frames;
    return moments.get(Math.max(0, Math.min(index, moments.size() - 1)));
  }

  private int countWhile(Predicate<Moment> early) {
    int low = 0;
    int high = moments.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (early.test(moments.get(middle))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
