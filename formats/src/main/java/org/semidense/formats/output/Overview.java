package org.semidense.formats.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.Verdict;
import org.semidense.formats.text.Numbers;

/**
 * overview.png: a map's cloud from above and aside, with the path, the loops and the verdict on
 * top.
 */
final class Overview {
  static final int WIDTH = 1280;
  static final int HEIGHT = 800;
  static final int PATH_COLOUR = 0xff7a2f;

  static final int DOUBT_COLOUR = 0xe8102e;
  private static final int GOOD_COLOUR = 0x6fdc8c;
  private static final int TEXT_COLOUR = 0xd5dae3;
  private static final int MOST_DOUBTS_NAMED = 4;
  private static final int LOOP_COLOUR = 0xff4fd8;

  private static final int MOST_ENTRIES = 1_000_000;

  /** From the lowest points to the highest, for maps without colour. */
  private static final int[] HEIGHT_COLOURS = {0x5f8dff, 0x3fd0e0, 0x7fe88a, 0xfff07a};

  /** Surfaces that were filmed more squarely than this from the far side would hide the inside. */
  private static final double BACK_COSINE = 0.45;

  /** No point's brightest channel is below this. */
  private static final int DIMMEST = 165;

  private static final int[] LIGHTER =
      IntStream.range(0, 256)
          .map(v -> (int) (40 + 215 * Math.sqrt(Math.min(1, v / 220.0))))
          .toArray();

  private final Canvas canvas = new Canvas(WIDTH, HEIGHT);
  private final MapPart part;
  private final OverviewProjection view;

  private Overview(MapPart part) {
    this.part = part;
    view = OverviewProjection.of(part.keyframes(), WIDTH, HEIGHT);
  }

  static void write(MapPart part, @Nullable Verdict verdict, OutputStream out) throws IOException {
    Png.write(WIDTH, HEIGHT, draw(part, verdict), out);
  }

  static int[] draw(MapPart part, @Nullable Verdict verdict) {
    Overview overview = new Overview(part);
    int stride = CloudPoints.stride(part.keyframes(), MOST_ENTRIES);
    for (Keyframe keyframe : part.keyframes()) {
      overview.drawPoints(keyframe, stride);
    }
    overview.canvas.develop();
    overview.drawPath(verdict);
    overview.drawLoops();
    if (verdict != null) {
      overview.writeVerdict(verdict);
    }
    return overview.canvas.pixels();
  }

  private void drawPoints(Keyframe keyframe, int stride) {
    Sim3 imageFromKeyframe = view.imageFromWorld().times(keyframe.worldFromKeyframe());
    Vec3 eye = imageFromKeyframe.translation();
    boolean grey = keyframe.image().chroma().length == 0;
    CloudPoints.forEach(
        keyframe,
        imageFromKeyframe,
        stride,
        (x, y, z, rgb) -> {
          double dx = x - eye.x();
          double dy = y - eye.y();
          double dz = z - eye.z();
          if (dz > -BACK_COSINE * Math.sqrt(dx * dx + dy * dy + dz * dz)) {
            canvas.point(x, y, z, grey ? tinted(x, y, z, rgb & 0xff) : lightened(rgb));
          }
        });
  }

  /** Dark surfaces must still stand out from the background. */
  private static int lightened(int rgb) {
    int red = LIGHTER[rgb >> 16];
    int green = LIGHTER[(rgb >> 8) & 0xff];
    int blue = LIGHTER[rgb & 0xff];
    int lift = Math.max(0, DIMMEST - Math.max(red, Math.max(green, blue)));
    return (red << 16 | green << 8 | blue) + lift * 0x010101;
  }

  private int tinted(double x, double y, double z, int grey) {
    double height = x * view.up().x() + y * view.up().y() + z * view.up().z();
    double share = (height - view.heights().low()) / view.heights().length();
    int last = 256 * (HEIGHT_COLOURS.length - 1) - 1;
    int place = Math.max(0, Math.min(last, (int) (share * last)));
    int hue = Canvas.mix(HEIGHT_COLOURS[place >> 8], HEIGHT_COLOURS[(place >> 8) + 1], place & 255);
    return Canvas.mix(0, hue, Math.min(256, 130 + grey));
  }

  /**
   * The line breaks where tracking did, and a white dot marks its start. Doubted stretches are
   * broad and red.
   */
  private void drawPath(@Nullable Verdict verdict) {
    List<PosedFrame> frames = part.frames();
    Vec3[] places = new Vec3[frames.size()];
    double[] pauses = new double[frames.size()];
    for (int i = 0; i < places.length; i++) {
      PosedFrame frame = frames.get(i);
      places[i] = view.imageFromWorld().apply(part.whole().worldFromFrame(frame).translation());
      boolean follows = i > 0 && frames.get(i - 1).recording() == frame.recording();
      pauses[i] = follows ? frame.timestamp() - frames.get(i - 1).timestamp() : Double.NaN;
    }
    double longestPause = 8 * Range.median(pauses);
    for (boolean outline : new boolean[] {true, false}) {
      for (int i = 0; i < places.length; i++) {
        Vec3 from = places[pauses[i] <= longestPause ? i - 1 : i];
        boolean doubted =
            verdict != null
                && verdict.isDoubted(frames.get(i).recording(), frames.get(i).timestamp());
        double width = doubted ? 8 : 2.2;
        int colour = doubted ? DOUBT_COLOUR : PATH_COLOUR;
        canvas.line(
            from, places[i], outline ? width + 2.3 : width, outline ? Canvas.BACKGROUND : colour);
      }
    }
    if (places.length > 0) {
      canvas.line(places[0], places[0], 12, Canvas.BACKGROUND);
      canvas.line(places[0], places[0], 9, 0xffffff);
    }
  }

  private void writeVerdict(Verdict verdict) {
    Lettering.write(
        canvas, verdict.word(), 22, 22, 20, verdict.isGood() ? GOOD_COLOUR : DOUBT_COLOUR);
    List<String> lines = new ArrayList<>();
    if (Double.isFinite(verdict.expectedError())) {
      lines.add("Expected error: " + verdict.percent() + " of the path");
    }
    for (Doubt doubt : verdict.doubts().stream().limit(MOST_DOUBTS_NAMED).toList()) {
      lines.add(
          Numbers.fixed(doubt.start(), 1)
              + " to "
              + Numbers.fixed(doubt.end(), 1)
              + " s: "
              + doubt.trouble().cause());
    }
    if (verdict.doubts().size() > MOST_DOUBTS_NAMED) {
      lines.add("and " + (verdict.doubts().size() - MOST_DOUBTS_NAMED) + " more");
    }
    for (int i = 0; i < lines.size(); i++) {
      Lettering.write(canvas, lines.get(i), 22, 58 + 21 * i, 11, TEXT_COLOUR);
    }
  }

  private void drawLoops() {
    for (Edge edge : part.whole().edges()) {
      Keyframe from = part.whole().keyframe(edge.from());
      if (edge.kind() == Edge.Kind.LOOP && from.map() == part.keyframes().get(0).map()) {
        canvas.line(place(from), place(part.whole().keyframe(edge.to())), 1.6, LOOP_COLOUR);
      }
    }
  }

  private Vec3 place(Keyframe keyframe) {
    return view.imageFromWorld().apply(keyframe.worldFromKeyframe().translation());
  }
}
