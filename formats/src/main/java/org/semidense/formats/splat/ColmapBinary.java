package org.semidense.formats.splat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.formats.output.Tracks;

/**
 * COLMAP's binary model. It counts ids from 1, takes camera-from-world poses, and has the first
 * pixel's centre at (0.5, 0.5). It lists no observations, as direct SLAM matches no features: so
 * COLMAP can add its own.
 */
final class ColmapBinary {
  private static final int PINHOLE = 1;
  private static final int LONGEST_RECORD = 256;

  private final List<TrainingView> views;
  private final List<Pinhole> cameras;
  private final List<Tracks.Track> points;

  ColmapBinary(List<TrainingView> views, List<Tracks.Track> points) {
    this.views = views;
    this.points = points;
    cameras = views.stream().map(TrainingView::camera).distinct().toList();
  }

  void writeCameras(OutputStream out) throws IOException {
    writeRecords(
        cameras.size(),
        out,
        (record, i) -> {
          Pinhole camera = cameras.get(i);
          record.putInt(i + 1).putInt(PINHOLE).putLong(camera.width()).putLong(camera.height());
          put(record, camera.fx(), camera.fy(), camera.cx() + 0.5, camera.cy() + 0.5);
        });
  }

  void writeImages(OutputStream out) throws IOException {
    writeRecords(
        views.size(),
        out,
        (record, i) -> {
          TrainingView view = views.get(i);
          SE3 cameraFromWorld = view.worldFromCamera().inverse();
          SO3 q = cameraFromWorld.rotation();
          put(record.putInt(i + 1), q.w(), q.x(), q.y(), q.z());
          put(record, cameraFromWorld.translation().toArray());
          record.putInt(cameras.indexOf(view.camera()) + 1);
          record.put(view.name().getBytes(StandardCharsets.US_ASCII)).put((byte) 0).putLong(0);
        });
  }

  void writePoints(OutputStream out) throws IOException {
    writeRecords(
        points.size(),
        out,
        (record, i) -> {
          Tracks.Track point = points.get(i);
          int rgb = point.rgb();
          put(record.putLong(i + 1L), point.point().toArray());
          record.put((byte) (rgb >> 16)).put((byte) (rgb >> 8)).put((byte) rgb);
          record.putDouble(point.error()).putLong(0);
        });
  }

  private static void writeRecords(int count, OutputStream out, ObjIntConsumer<ByteBuffer> fill)
      throws IOException {
    ByteBuffer record = ByteBuffer.allocate(LONGEST_RECORD).order(ByteOrder.LITTLE_ENDIAN);
    out.write(record.putLong(count).array(), 0, Long.BYTES);
    for (int i = 0; i < count; i++) {
      fill.accept(record.clear(), i);
      out.write(record.array(), 0, record.position());
    }
  }

  private static void put(ByteBuffer record, double... values) {
    for (double value : values) {
      record.putDouble(value);
    }
  }
}
