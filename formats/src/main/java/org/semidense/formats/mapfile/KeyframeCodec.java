package org.semidense.formats.mapfile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.KeyframeOptics;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.Observations;
import org.semidense.core.motion.RowTimes;

/** The fields of a keyframe's chunk. Its id follows from its place among these chunks. */
final class KeyframeCodec {
  /** The tag of the chunk that follows a keyframe's, and that older programs pass over. */
  static final String OPTICS = "lens";

  private KeyframeCodec() {}

  static void write(Keyframe keyframe, ChunkWriter out) {
    out.integers(keyframe.recording(), keyframe.map());
    out.numbers(keyframe.timestamp());
    out.similarity(keyframe.worldFromKeyframe());
    out.rigid(keyframe.sweep());
    writeImage(keyframe.image(), out);
    DepthCodec.write(keyframe.depth(), keyframe.camera().pixels(), out);
    writeLandmarks(keyframe.landmarks(), out);
  }

  /** Reads the keyframe {@code id} of a map whose keyframes have these {@code ids}. */
  static Keyframe read(Chunk in, int id, KeyframeIds ids) {
    int recording = in.natural("recording");
    int map = in.natural("map number");
    double timestamp = in.number();
    Sim3 pose = in.similarity();
    SE3 sweep = in.rigid();
    KeyframeImage image = readImage(in);
    DepthMap depth = DepthCodec.read(in, image.camera().pixels());
    Landmarks landmarks = readLandmarks(in, image.camera().pixels(), ids);
    return new Keyframe(
        id, recording, map, timestamp, pose, sweep, image.shelved(), depth.shelved(), landmarks);
  }

  static void writeOptics(Keyframe keyframe, ChunkWriter out) throws IOException {
    KeyframeOptics optics = keyframe.optics();
    if (optics != null) {
      RowTimes rows = optics.rows();
      out.numbers(
          optics.zoom(), optics.radial(), rows.centre(), rows.perX(), rows.perY(), rows.bend());
      out.finish(OPTICS);
    }
  }

  static KeyframeOptics readOptics(Chunk in) {
    double[] v = in.numbers(6);
    return new KeyframeOptics(
        v[0], v[1], new RowTimes((float) v[2], (float) v[3], (float) v[4], (float) v[5]));
  }

  private static void writeImage(KeyframeImage image, ChunkWriter out) {
    int width = image.camera().width();
    out.pinhole(image.camera());
    out.integers(image.chroma().length > 0 ? 1 : 0);
    out.packed(image.grey(), width, 1);
    out.packed(image.chroma(), 2 * KeyframeImage.blocks(width), 2);
  }

  private static KeyframeImage readImage(Chunk in) {
    Pinhole camera = in.pinhole();
    boolean coloured = in.below(2, "colour flag") == 1;
    byte[] grey = in.packed(camera.pixels(), camera.width(), 1);
    int row = 2 * KeyframeImage.blocks(camera.width());
    int rows = coloured ? KeyframeImage.blocks(camera.height()) : 0;
    return new KeyframeImage(camera, grey, in.packed(row * rows, row, 2));
  }

  private static void writeLandmarks(Landmarks landmarks, ChunkWriter out) {
    out.integers(landmarks.size());
    out.integers(landmarks.pixels());
    out.floats(landmarks.inverseDepths());
    out.integers(landmarks.seenIn().size());
    for (Landmarks.Seen seen : landmarks.seenIn()) {
      out.integers(seen.keyframe(), seen.observations().size());
      out.shorts(seen.observations().landmarks());
      out.floats(seen.observations().values());
    }
  }

  private static Landmarks readLandmarks(Chunk in, int imagePixels, KeyframeIds ids) {
    int size = in.natural("number of landmarks");
    int[] pixels = in.indices(size, imagePixels, "landmark pixel");
    float[] inverseDepths = in.floats(size);
    List<Landmarks.Seen> seenIn = new ArrayList<>();
    for (int left = in.natural("number of views"); left > 0; left--) {
      int keyframe = ids.read(in);
      short[] landmarks = in.shorts(in.below(size + 1, "number of observations"));
      for (short landmark : landmarks) {
        if (landmark < 0 || landmark >= size) {
          throw in.holds("an observation of landmark " + landmark + ", of " + size);
        }
      }
      float[] values = in.floats(landmarks.length * Observations.STRIDE);
      seenIn.add(new Landmarks.Seen(keyframe, new Observations(landmarks, values)));
    }
    return new Landmarks(pixels, inverseDepths, List.copyOf(seenIn));
  }
}
