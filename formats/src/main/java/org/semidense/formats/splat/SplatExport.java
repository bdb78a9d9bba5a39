package org.semidense.formats.splat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Verdict;
import org.semidense.formats.BadInputException;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.MapPart;
import org.semidense.formats.output.SafeWriter;
import org.semidense.formats.output.Tracks;
import org.semidense.formats.text.Numbers;

/**
 * Writes the largest map as a data set for Gaussian splatting.
 *
 * @param count of the images; if empty, as many as the path calls for
 * @param longestSide of an image, in pixels. None is enlarged
 */
public record SplatExport(OptionalInt count, int longestSide) {
  /** The original trainer scales down what is wider. */
  public static final int USUAL_SIDE = 1600;

  public static final SplatExport DEFAULTS = new SplatExport(OptionalInt.empty(), USUAL_SIDE);

  private static final int SHORTEST_SIDE = 32;
  private static final int POINTS = 150_000;

  public SplatExport {
    if (count.orElse(2) < 2) {
      throw new BadInputException("--images is " + count.getAsInt() + ". Give 2 or more.");
    } else if (longestSide < SHORTEST_SIDE) {
      throw new BadInputException(
          "--max-size is " + longestSide + ". Give pixels, from " + SHORTEST_SIDE + " up.");
    }
  }

  /**
   * The last recording's images come from its footage, if there is any. All others are keyframes.
   *
   * @return the number of images
   */
  public int write(
      SavedMap saved, @Nullable Footage footage, Path into, SafeWriter writer, Progress progress) {
    MapPart part = MapPart.largest(saved.map());
    SplatFolder folder = new SplatFolder(into);
    Verdict verdict = usableVerdict(saved, part, progress);
    Predicate<PosedFrame> trusted = it -> !verdict.isDoubted(it.recording(), it.timestamp());
    List<Keyframe> keyframes =
        part.keyframes().stream().filter(it -> trusted.test(frameOf(it))).toList();
    List<Tracks.Track> points = Tracks.of(part.whole(), keyframes, 1 + POINTS / keyframes.size());
    int last = saved.lastRecording();
    List<PosedFrame> frames = part.frames().stream().filter(it -> it.recording() == last).toList();
    if (footage == null || frames.stream().noneMatch(trusted)) {
      return write(chooseAmong(part.whole(), keyframes, count), points, folder, writer, progress);
    }
    List<Keyframe> earlier = keyframes.stream().filter(it -> it.recording() != last).toList();
    List<ChosenFrame> taken =
        new ArrayList<>(
            chooseAmong(part.whole(), earlier, share(earlier.size(), keyframes.size())));
    if (!taken.isEmpty()) {
      progress.note("The map was continued. Its earlier recordings give their keyframes only.");
    }
    FootageSurvey survey = new FootageSurvey(saved, footage, frames, progress);
    List<PosedFrame> chosen =
        survey.choose(trusted, count.stream().map(all -> all - taken.size()).findAny());
    try (FrameReader reader = new FrameReader(footage, chosen)) {
      IntStream.range(0, chosen.size())
          .forEach(i -> taken.add(survey.take(chosen.get(i), () -> reader.take(i))));
      return write(taken, points, folder, writer, progress);
    }
  }

  private int write(
      List<ChosenFrame> taken,
      List<Tracks.Track> points,
      SplatFolder folder,
      SafeWriter writer,
      Progress progress) {
    // Pictures of one size share their crop, and with it their camera.
    Map<Crop.Border, Crop> crops =
        taken.stream()
            .collect(
                Collectors.toMap(
                    ChosenFrame::border, it -> Crop.of(it.exposure(), it.border()), Crop::within));
    List<TrainingView> views = new ArrayList<>();
    for (ChosenFrame chosen : taken) {
      Crop crop = Objects.requireNonNull(crops.get(chosen.border()));
      views.add(
          new TrainingView(
              views.size(),
              chosen,
              crop.camera(chosen.exposure().camera().pinhole(), longestSide)));
    }
    AtomicInteger done = new AtomicInteger();
    folder.write(
        views,
        points,
        writer,
        () -> progress.show("writing images", done.incrementAndGet(), views.size()));
    return views.size();
  }

  /** The map's verdict, unless that would leave nothing to export. */
  private static Verdict usableVerdict(SavedMap saved, MapPart part, Progress progress) {
    Verdict undoubting = new Verdict(Double.NaN, List.of());
    Verdict verdict = Objects.requireNonNullElse(saved.assessment().verdict(), undoubting);
    if (part.keyframes().stream()
            .filter(it -> !verdict.isDoubted(it.recording(), it.timestamp()))
            .count()
        < 2) {
      if (!verdict.isGood()) {
        progress.note(
            "Warning: nearly all of the path is doubted. It is exported all the same, and may train badly.");
      }
      return undoubting;
    }
    long doubted =
        part.frames().stream()
            .filter(it -> verdict.isDoubted(it.recording(), it.timestamp()))
            .count();
    if (doubted > 0) {
      progress.note("Left out as doubted: " + Numbers.count(doubted, "frame") + ".");
    }
    return verdict;
  }

  private OptionalInt share(int some, int all) {
    return count.stream().map(asked -> (int) ((long) asked * some / all)).findAny();
  }

  private static List<ChosenFrame> chooseAmong(
      MapSnapshot map, List<Keyframe> keyframes, OptionalInt count) {
    double[] merits = keyframes.stream().mapToDouble(it -> it.depth().reliableCount()).toArray();
    return FrameChoice.of(map, keyframes.stream().map(SplatExport::frameOf).toList(), merits, count)
        .stream()
        .map(frame -> ChosenFrame.of(map.keyframe(frame.keyframe())))
        .toList();
  }

  private static PosedFrame frameOf(Keyframe keyframe) {
    return new PosedFrame(
        keyframe.recording(), keyframe.timestamp(), keyframe.id(), SE3.IDENTITY, 1);
  }
}
