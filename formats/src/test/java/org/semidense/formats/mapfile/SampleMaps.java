package org.semidense.formats.mapfile;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Equidistant;
import org.semidense.core.camera.FieldOfView;
import org.semidense.core.camera.Lens;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.KeyframeOptics;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Observations;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.status.Assessment;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.Gap;
import org.semidense.core.status.Trouble;
import org.semidense.core.status.Verdict;
import org.semidense.core.testing.Scene;

/** Maps for the tests of the file formats. */
public final class SampleMaps {
  public static final Camera CAMERA =
      new Camera(new Pinhole(640, 480, 500, 501, 319, 241), RadialTangential.of(-0.2, 0.05, 1e-4));

  private SampleMaps() {}

  /** A small map with noise in every field. */
  public static SavedMap random(long seed) {
    Random random = new Random(seed);
    int count = 2 + random.nextInt(3);
    List<Keyframe> keyframes = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    List<PosedFrame> frames = new ArrayList<>();
    for (int id = 0; id < count; id++) {
      keyframes.add(randomKeyframe(id, count, random));
      edges.add(
          new Edge(
              id,
              (id + 1) % count,
              Edge.Kind.values()[id % 3],
              pose(random),
              information(random),
              7 * id));
      frames.add(
          new PosedFrame(
              id / 2, random.nextDouble(), id, pose(random).rigid(), 1.0 / (2 + id), 1 + id / 8.0));
    }
    List<Lens> lenses =
        List.of(CAMERA.lens(), new FieldOfView(0.9), new Equidistant(0.1, 0, 0, -0.01));
    Camera camera = new Camera(CAMERA.pinhole(), lenses.get(random.nextInt(3)));
    Verdict verdict = new Verdict(0.25, List.of(new Doubt(1, 0.1, 0.2, Trouble.FEW_POINTS)));
    Assessment assessment =
        new Assessment(verdict, List.of(0.1, 0.2), List.of(new Gap(List.of(0.2), Trouble.DARK)));
    return new SavedMap(
        new MapSnapshot(keyframes, edges, frames),
        camera,
        random.nextDouble(),
        assessment,
        new Provenance(
            new Provenance.Source(List.of("/a.bag", "/b.bag"), "/left", 15, 2),
            CAMERA,
            List.of(0)));
  }

  /**
   * Three keyframes of the test scene at different scales, with exact edges and two frames each.
   */
  public static MapSnapshot scene() {
    List<Keyframe> keyframes = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    List<PosedFrame> frames = new ArrayList<>();
    for (int id = 0; id < 3; id++) {
      Sim3 pose =
          new Sim3(SO3.exp(0, 0.1 * id, 0), new Vec3(0.4 * id - 0.4, -0.1, 0), 2 + 0.5 * id);
      keyframes.add(Scene.keyframe(id, pose));
      for (int from = 0; from < id; from++) {
        Sim3 measurement = keyframes.get(from).worldFromKeyframe().inverse().times(pose);
        Edge.Kind kind = id - from == 1 ? Edge.Kind.ODOMETRY : Edge.Kind.LOOP;
        edges.add(new Edge(from, id, kind, measurement, information(new Random(id + from)), 0));
      }
      frames.add(0, new PosedFrame(0, id, id, SE3.IDENTITY, 1));
      frames.add(0, new PosedFrame(0, id + 0.5, id, SE3.exp(0.1, 0, 0, 0, 0, 0), 1));
    }
    return new MapSnapshot(keyframes, edges, frames);
  }

  public static byte[] bytes(SavedMap map) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      MapFile.write(map, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private static Keyframe randomKeyframe(int id, int count, Random random) {
    Pinhole camera = Pinhole.withFieldOfView(1 + random.nextInt(15), 1 + random.nextInt(9), 60);
    int blocks = KeyframeImage.blocks(camera.width()) * KeyframeImage.blocks(camera.height());
    KeyframeImage image =
        new KeyframeImage(
            camera, noise(camera.pixels(), random), noise(id % 2 * 2 * blocks, random));
    DepthMap.Builder depth = new DepthMap.Builder(camera.pixels());
    for (int pixel = random.nextInt(3); pixel < camera.pixels(); pixel += 1 + random.nextInt(3)) {
      float variance = (float) Math.pow(2, -30 + 36 * random.nextDouble());
      depth.add(pixel, 18 * random.nextFloat() - 1, variance, random.nextInt(140));
    }
    Observations observations =
        new Observations(new short[] {1}, new float[] {1.5f, 2.5f, 3, -4, random.nextFloat()});
    Landmarks landmarks =
        new Landmarks(
            new int[] {0, camera.pixels() - 1},
            new float[] {Float.NaN, random.nextFloat()},
            List.of(new Landmarks.Seen((id + 1) % count, observations)));
    return new Keyframe(
        id,
        id / 2,
        id / 3,
        1.4e9 + random.nextDouble(),
        pose(random),
        pose(random).rigid(),
        image,
        depth.build(),
        landmarks,
        id == 1
            ? null
            : new KeyframeOptics(
                random.nextDouble(),
                random.nextDouble(),
                new RowTimes(0.1f, 0.2f, 0.3f, random.nextFloat())));
  }

  private static byte[] noise(int count, Random random) {
    int spread = 1 << random.nextInt(9);
    byte[] values = new byte[count];
    for (int i = 0; i < count; i++) {
      values[i] = (byte) (100 + random.nextInt(spread));
    }
    return values;
  }

  private static Sim3 pose(Random random) {
    return Sim3.exp(random.doubles(7, -1, 1).toArray());
  }

  private static double[] information(Random random) {
    DMatrixRMaj root = DMatrixRMaj.wrap(7, 7, random.doubles(49, -100, 100).toArray());
    return CommonOps_DDRM.multTransA(root, root, new DMatrixRMaj(7, 7)).data;
  }
}
