package org.semidense.formats.gltf;

import de.javagl.jgltf.model.GltfConstants;
import de.javagl.jgltf.model.creation.AccessorModels;
import de.javagl.jgltf.model.creation.GltfModelBuilder;
import de.javagl.jgltf.model.impl.DefaultMeshModel;
import de.javagl.jgltf.model.impl.DefaultMeshPrimitiveModel;
import de.javagl.jgltf.model.impl.DefaultNodeModel;
import de.javagl.jgltf.model.impl.DefaultSceneModel;
import de.javagl.jgltf.model.io.v2.GltfModelWriterV2;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Optional;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.map.Upright;
import org.semidense.core.scale.GroundPlane;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.CloudPoints;
import org.semidense.formats.output.MapPart;

/** The largest map as binary glTF: its cloud, and an animated camera for each recording. */
public final class GltfExport {
  /** More points than this make 3D programs slow, and show nothing new. */
  private static final int MOST_DEPTHS = 4_000_000;

  private static final float[] LINEAR_FROM_SRGB = new float[256];

  static {
    for (int i = 0; i < LINEAR_FROM_SRGB.length; i++) {
      double level = i / 255.0;
      LINEAR_FROM_SRGB[i] =
          (float) (level <= 0.04045 ? level / 12.92 : StrictMath.pow((level + 0.055) / 1.055, 2.4));
    }
  }

  private GltfExport() {}

  public static void write(SavedMap saved, OutputStream out) throws IOException {
    MapPart part = MapPart.largest(saved.map());
    SO3 sceneFromWorld = upright(part.keyframes());
    GltfModelBuilder builder = GltfModelBuilder.create();
    DefaultSceneModel scene = new DefaultSceneModel();
    cloud(part.keyframes(), sceneFromWorld).ifPresent(scene::addNode);
    for (int recording :
        part.frames().stream().mapToInt(PosedFrame::recording).distinct().toArray()) {
      AnimatedCamera camera = new AnimatedCamera(saved, part, recording);
      scene.addNode(camera.node());
      builder.addAnimationModel(camera.animation(sceneFromWorld));
    }
    builder.addSceneModel(scene);
    new GltfModelWriterV2().writeBinary(builder.build(), out);
  }

  /** The turn into glTF's frame, where y is up, and the first keyframe heads along -z. */
  private static SO3 upright(List<Keyframe> keyframes) {
    List<SO3> cameras = keyframes.stream().map(it -> it.worldFromKeyframe().rotation()).toList();
    // The ground tells more than cameras that all face one way.
    Vec3 up =
        Upright.snapped(
            GroundPlane.of(keyframes)
                .map(GroundPlane::up)
                .orElseGet(() -> Upright.ofCameras(cameras)));
    Vec3 right = Upright.level(cameras.get(0).apply(new Vec3(1, 0, 0)), up);
    Vec3 back = right.cross(up);
    return SO3.fromMatrix(
        right.x(), right.y(), right.z(), up.x(), up.y(), up.z(), back.x(), back.y(), back.z());
  }

  /** Empty if there are no points, since glTF allows no empty array. */
  private static Optional<DefaultNodeModel> cloud(List<Keyframe> keyframes, SO3 sceneFromWorld) {
    int stride = CloudPoints.stride(keyframes, MOST_DEPTHS);
    int room =
        keyframes.stream()
            .mapToInt(it -> Math.min(it.depth().reliableCount(), it.depth().size() / stride + 1))
            .sum();
    FloatBuffer positions = FloatBuffer.allocate(3 * room);
    FloatBuffer colours = FloatBuffer.allocate(3 * room);
    for (Keyframe keyframe : keyframes) {
      CloudPoints.forEach(
          keyframe,
          new Sim3(sceneFromWorld, Vec3.ZERO, 1).times(keyframe.worldFromKeyframe()),
          stride,
          (x, y, z, rgb) -> {
            positions.put((float) x).put((float) y).put((float) z);
            for (int shift = 16; shift >= 0; shift -= 8) {
              colours.put(LINEAR_FROM_SRGB[rgb >> shift & 0xff]);
            }
          });
    }
    if (positions.position() == 0) {
      return Optional.empty();
    }
    DefaultMeshPrimitiveModel points = new DefaultMeshPrimitiveModel(GltfConstants.GL_POINTS);
    points.putAttribute("POSITION", AccessorModels.createFloat3D(positions.flip().slice()));
    points.putAttribute("COLOR_0", AccessorModels.createFloat3D(colours.flip().slice()));
    DefaultMeshModel mesh = new DefaultMeshModel();
    mesh.setName("Cloud");
    mesh.addMeshPrimitiveModel(points);
    DefaultNodeModel node = new DefaultNodeModel();
    node.setName("Cloud");
    node.addMeshModel(mesh);
    return Optional.of(node);
  }
}
