package org.semidense.media.ffmpeg;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalDouble;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;

/** The main picture of a HEIC file. A phone codes it as a grid of tiles, each an HEVC picture. */
final class HeifImage {
  private final String name;
  private final HeifFile file;
  private final long item;

  private record Area(int x, int y, int width, int height) {}

  HeifImage(String name, byte[] bytes) {
    this.name = name;
    file = new HeifFile(bytes);
    item = file.primary();
  }

  /** Decodes the picture as it is stored, into an empty frame. */
  void decode(AVFrame canvas) {
    ByteBuffer size = HeifFile.find(file.properties(item), "ispe").orElseThrow().position(4);
    long width = HeifFile.number(size, 4);
    long height = HeifFile.number(size, 4);
    FrameLimit.check(name, width, height);
    canvas.width((int) width).height((int) height);
    boolean grid = file.type(item).equals("grid");
    List<Long> tiles = grid ? file.tiles(item) : List.of(item);
    int columns = grid ? (file.data(item).get(3) & 0xff) + 1 : 1;
    int rows = grid ? (file.data(item).get(2) & 0xff) + 1 : 1;
    AVFrame tile = avutil.av_frame_alloc();
    try {
      for (int i = 0; i < rows * columns; i++) {
        decodeTile(tiles.get(i), tile);
        require((long) columns * tile.width() >= width && (long) rows * tile.height() >= height);
        paste(tile, i % columns * tile.width(), i / columns * tile.height(), canvas);
      }
    } finally {
      avutil.av_frame_free(tile);
    }
    HeifFile.find(file.properties(item), "clap")
        .ifPresent(box -> narrow(canvas, aperture(box, canvas)));
  }

  private void decodeTile(long tile, AVFrame into) {
    if (!file.type(tile).equals("hvc1")) {
      throw new BadInputException(
          name
              + " holds a picture of the type "
              + TextFile.quote(file.type(tile))
              + ", and only HEVC is read. Convert it to JPEG.");
    }
    ByteBuffer setup = HeifFile.find(file.properties(tile), "hvcC").orElseThrow();
    require(StillDecoder.decode(avcodec.AV_CODEC_ID_HEVC, setup, file.data(tile), into));
  }

  /** The first tile gives the canvas its pixel format. The last ones reach beyond its edges. */
  private static void paste(AVFrame tile, int x, int y, AVFrame canvas) {
    if (canvas.buf(0) == null) {
      canvas.format(tile.format()).color_range(tile.color_range()).colorspace(tile.colorspace());
      require(avutil.av_frame_get_buffer(canvas, 0) >= 0);
      canvas.buf(0).data().capacity(canvas.buf(0).size()).zero();
    }
    int width = Math.min(tile.width(), canvas.width() - x);
    int height = Math.min(tile.height(), canvas.height() - y);
    AVFrame view = avutil.av_frame_clone(canvas);
    try {
      narrow(tile, new Area(0, 0, width, height));
      narrow(view, new Area(x, y, width, height));
      require(avutil.av_frame_copy(view, tile) >= 0);
    } finally {
      avutil.av_frame_free(view);
    }
  }

  /** A crop is four fractions: its width and height, and its middle's offset from the picture's. */
  private static Area aperture(ByteBuffer box, AVFrame whole) {
    double[] values = new double[4];
    for (int i = 0; i < 4; i++) {
      values[i] = (double) box.getInt() / box.getInt();
    }
    return new Area(
        (int) ((whole.width() - values[0]) / 2 + values[2]),
        (int) ((whole.height() - values[1]) / 2 + values[3]),
        (int) values[0],
        (int) values[1]);
  }

  /** Makes a frame a view of a part of its pixels. FFmpeg refuses a part that is not inside. */
  private static void narrow(AVFrame frame, Area area) {
    frame.crop_left(area.x).crop_right((long) frame.width() - area.x - area.width);
    frame.crop_top(area.y).crop_bottom((long) frame.height() - area.y - area.height);
    require(avutil.av_frame_apply_cropping(frame, avutil.AV_FRAME_CROP_UNALIGNED) >= 0);
  }

  /** From the picture's own quarter turns to the left and mirrors. EXIF's only repeats them. */
  Orientation orientation() {
    Orientation turn = Orientation.UPRIGHT;
    for (HeifFile.Box box : file.properties(item)) {
      for (int i = box.type().equals("irot") ? box.content().get() & 3 : 0; i > 0; i--) {
        turn = new Orientation(!turn.transposed(), turn.mirrorY(), !turn.mirrorX());
      }
      if (box.type().equals("imir")) {
        boolean sideways = (box.content().get() & 1) == 1;
        turn =
            new Orientation(
                turn.transposed(), turn.mirrorX() != sideways, turn.mirrorY() == sideways);
      }
    }
    return turn;
  }

  /** In the millimetres of a 35 mm camera. */
  OptionalDouble equivalentFocalLength() {
    return file.firstOfType("Exif")
        .map(file::data)
        // It starts with the offset of its TIFF header.
        .map(exif -> Exif.equivalentFocalLength(exif.position(4 + exif.getInt(0)).slice()))
        .orElse(OptionalDouble.empty());
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new NoSuchElementException();
    }
  }
}
