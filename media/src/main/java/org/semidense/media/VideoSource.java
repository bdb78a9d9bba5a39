package org.semidense.media;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.image.InputFrame;
import org.semidense.formats.BadInputException;
import org.semidense.formats.imu.SourceImu;
import org.semidense.media.ffmpeg.Address;
import org.semidense.media.ffmpeg.Decoder;
import org.semidense.media.ffmpeg.Pictures;

/** The frames of video files, or of a webcam or stream for {@link LiveSource} to pace. */
final class VideoSource implements FrameSource {
  /** The width of the 4:3 frame with 35 mm film's diagonal. Video crops a sensor's height. */
  private static final double EQUIVALENT_WIDTH_MM = 34.6;

  /** A nearer start is reached as quickly by decoding. */
  private static final double SEEK_FROM_SECONDS = 2;

  private final String name;
  private final List<Path> files = new ArrayList<>();
  private final Deque<Path> laterParts = new ArrayDeque<>();

  private final boolean live;
  private final SourceOptions options;
  private final Consumer<String> notes;
  private final Pictures pictures = new Pictures();
  private final Pictures.Layout layout;
  private final double rate;
  private final RisingStamps stamps;

  private final OptionalDouble focalHint;
  private final long openedNanos = System.nanoTime();
  private Decoder decoder;
  private String partName;
  private double declaredSeconds;
  private double stamp;
  private int block = 1;
  private boolean onFirstFrame = true;
  private boolean warned;
  private boolean ended;

  /** Takes over the decoder, and closes it on a fault. */
  VideoSource(
      String name, Decoder decoder, boolean live, SourceOptions options, Consumer<String> notes) {
    this.name = name;
    partName = name;
    this.decoder = decoder;
    this.live = live;
    this.options = options;
    this.notes = notes;
    try {
      if (decoder.isSpherical()) {
        throw new BadInputException(name + " is a 360-degree video" + FrameLayout.ON_SPHERES);
      }
      layout = Pictures.Layout.of(decoder);
    } catch (BadInputException e) {
      pictures.close();
      decoder.close();
      throw e;
    }
    rate = decoder.rate();
    stamps = new RisingStamps(1 / rate);
    stamp = stamps.next(0);
    declaredSeconds = decoder.duration();
    int longSide = Math.max(layout.width(), layout.height());
    focalHint =
        decoder.equivalentFocalLength().stream()
            .map(mm -> mm * longSide / EQUIVALENT_WIDTH_MM)
            .findFirst();
    skipTowardsStart();
  }

  /** Video files that follow one another without a gap. */
  static VideoSource ofFiles(
      String name, List<Path> files, SourceOptions options, Consumer<String> notes) {
    VideoSource source =
        new VideoSource(name, Decoder.open(Address.video(files.get(0))), false, options, notes);
    try {
      files.stream().skip(1).forEach(source::append);
      source.files.addAll(files);
      return source;
    } catch (BadInputException e) {
      source.close();
      throw e;
    }
  }

  private void append(Path file) {
    try (Decoder part = Decoder.open(Address.video(file))) {
      Pictures.Layout other = Pictures.Layout.of(part);
      if (other.storedWidth() != layout.storedWidth()
          || other.storedHeight() != layout.storedHeight()) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "%s is %dx%d, but %s is %dx%d, so they are not parts of one recording. Map one, and add the other to its map with --map.",
                file,
                other.width(),
                other.height(),
                name,
                width(),
                height()));
      }
      declaredSeconds += part.duration();
      laterParts.add(file);
    }
  }

  /** Called on a file's first frame. */
  private void skipTowardsStart() {
    double ahead = options.startSeconds() - stamp;
    if (!live && ahead > SEEK_FROM_SECONDS) {
      // Frames just before a keyframe may depend on the group before it.
      decoder.skipTowards(ahead - 1);
    }
  }

  private void beginNextPart() {
    Path file = laterParts.remove();
    Decoder next = Decoder.open(Address.video(file));
    decoder.close();
    decoder = next;
    partName = file.toString();
    stamp = stamps.restart();
    ended = false;
    warned = false;
    skipTowardsStart();
  }

  @Override
  public @Nullable InputFrame next() {
    while (!ended) {
      if (!onFirstFrame) {
        advance();
      }
      onFirstFrame = false;
      ended |= options.isPastEnd(stamp);
      if (!ended && !options.isBeforeStart(stamp)) {
        return new InputFrame(stamp, pictures.take(decoder, layout, block));
      }
    }
    return null;
  }

  @Override
  public void allowShrinking(int newBlock) {
    block = newBlock;
  }

  private void advance() {
    if (block > 1) {
      decoder.spareSmoothing();
    }
    ended = !decoder.advance();
    if (!ended) {
      boolean byArrival = live && decoder.lacksStamps();
      stamp = stamps.next(byArrival ? (System.nanoTime() - openedNanos) / 1e9 : decoder.seconds());
    }
    if (live) {
      if (ended && !Thread.currentThread().isInterrupted()) {
        note("%s ended or went away after %.1f s.");
      }
    } else if (ended && decoder.endedEarly()) {
      note("%s is cut short at %.1f s, and is mapped as far as it goes.");
    } else if (!warned && decoder.isDamaged()) {
      warned = true;
      note("%s is damaged or cut near %.1f s. The frames that can be read are mapped.");
    }
    if (ended && !laterParts.isEmpty()) {
      beginNextPart();
    }
  }

  private void note(String format) {
    notes.accept(String.format(Locale.ROOT, format, partName, stamp));
  }

  @Override
  public boolean isLive() {
    return live;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int width() {
    return layout.width();
  }

  @Override
  public int height() {
    return layout.height();
  }

  @Override
  public OptionalInt expectedFrames() {
    double seconds = Math.min(declaredSeconds, options.endSeconds()) - options.startSeconds();
    return seconds > 0 && !live
        ? OptionalInt.of((int) Math.rint(seconds * rate))
        : OptionalInt.empty();
  }

  @Override
  public OptionalDouble focalHint() {
    return focalHint;
  }

  @Override
  public Optional<SourceImu> imu() {
    return GoProVideo.imu(name, files, rowDirection() != RowDirection.DOWN, notes);
  }

  @Override
  public RowDirection rowDirection() {
    return layout.orientation().rowDirection();
  }

  @Override
  public void close() {
    pictures.close();
    decoder.close();
  }
}
