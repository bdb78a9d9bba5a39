package org.semidense.formats.gltf;

import de.javagl.jgltf.model.AccessorModel;
import de.javagl.jgltf.model.AnimationModel;
import de.javagl.jgltf.model.creation.AccessorModels;
import de.javagl.jgltf.model.impl.DefaultAnimationModel;
import de.javagl.jgltf.model.impl.DefaultCameraModel;
import de.javagl.jgltf.model.impl.DefaultCameraPerspectiveModel;
import de.javagl.jgltf.model.impl.DefaultNodeModel;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.MapPart;

/**
 * One recording's camera, with a key for each frame. A glTF camera has y up and z backwards, and
 * its principal point at the centre, so it is aimed through the centre of the image.
 */
final class AnimatedCamera {
  /** Stamps from here on are a clock's, and not a video's own. Floats could not tell them apart. */
  private static final double CLOCK_SECONDS = 36_000;

  /** The clipping planes, as multiples of the scene's usual depth. */
  private static final double NEAR = 0.01;

  private static final double FAR = 1000;

  private static final SO3 HALF_TURN_ABOUT_X = new SO3(1, 0, 0, 0);

  private final MapSnapshot map;
  private final List<PosedFrame> frames;
  private final SO3 frameFromCamera;
  private final DefaultNodeModel node = new DefaultNodeModel();

  AnimatedCamera(SavedMap saved, MapPart part, int recording) {
    map = saved.map();
    frames = part.frames().stream().filter(frame -> frame.recording() == recording).toList();
    boolean last = recording == saved.lastRecording();
    // glTF cannot animate a field of view, so a zoom gets its usual one.
    Camera camera =
        frames.stream()
            .map(
                it ->
                    last ? saved.refinedCameraOf(it) : map.keyframe(it.keyframe()).refinedCamera())
            .sorted(Comparator.comparingDouble(it -> it.pinhole().fy()))
            .toList()
            .get(frames.size() / 2);
    Pinhole pinhole = camera.pinhole();
    frameFromCamera =
        camera
            .aimedAt((pinhole.width() - 1) / 2.0, (pinhole.height() - 1) / 2.0)
            .times(HALF_TURN_ABOUT_X);
    node.setName(last ? "Camera" : "Camera of recording " + recording);
    node.setCameraModel(lens(pinhole, part.usualDepth()));
  }

  DefaultNodeModel node() {
    return node;
  }

  /** Also puts the node at its first key. */
  AnimationModel animation(SO3 sceneFromWorld) {
    double first = frames.get(0).timestamp();
    double origin = first >= 0 && first < CLOCK_SECONDS ? 0 : first;
    FloatBuffer times = FloatBuffer.allocate(frames.size());
    FloatBuffer places = FloatBuffer.allocate(3 * frames.size());
    FloatBuffer turns = FloatBuffer.allocate(4 * frames.size());
    SO3 before = SO3.IDENTITY;
    float earliest = 0;
    for (PosedFrame frame : frames) {
      SE3 pose = map.worldFromFrame(frame);
      Vec3 place = sceneFromWorld.apply(pose.translation());
      SO3 q = nearerSign(sceneFromWorld.times(pose.rotation()).times(frameFromCamera), before);
      float time = Math.max(earliest, (float) (frame.timestamp() - origin));
      times.put(time);
      places.put((float) place.x()).put((float) place.y()).put((float) place.z());
      turns.put((float) q.x()).put((float) q.y()).put((float) q.z()).put((float) q.w());
      before = q;
      earliest = Math.nextUp(time);
    }
    node.setTranslation(Arrays.copyOf(places.array(), 3));
    node.setRotation(Arrays.copyOf(turns.array(), 4));
    AccessorModel keys = AccessorModels.createFloatScalar(times.flip());
    DefaultAnimationModel animation = new DefaultAnimationModel();
    animation.setName(node.getName());
    animation.addChannel(channel(keys, AccessorModels.createFloat3D(places.flip()), "translation"));
    animation.addChannel(channel(keys, AccessorModels.createFloat4D(turns.flip()), "rotation"));
    return animation;
  }

  private AnimationModel.Channel channel(AccessorModel keys, AccessorModel values, String path) {
    return new DefaultAnimationModel.DefaultChannel(
        new DefaultAnimationModel.DefaultSampler(keys, AnimationModel.Interpolation.LINEAR, values),
        node,
        path);
  }

  private static DefaultCameraModel lens(Pinhole pinhole, double depth) {
    double halfHeight = pinhole.height() / 2.0 / pinhole.fy();
    DefaultCameraPerspectiveModel view = new DefaultCameraPerspectiveModel();
    view.setYfov((float) (2 * Math.atan(halfHeight)));
    view.setAspectRatio((float) (pinhole.width() / 2.0 / pinhole.fx() / halfHeight));
    view.setZnear((float) (NEAR * depth));
    view.setZfar((float) (FAR * depth));
    DefaultCameraModel camera = new DefaultCameraModel();
    camera.setName("Camera");
    camera.setCameraPerspectiveModel(view);
    return camera;
  }

  /** q and -q are one rotation, but a program that blends the numbers would spin between them. */
  private static SO3 nearerSign(SO3 q, SO3 before) {
    return before.inverse().times(q).w() < 0 ? new SO3(-q.x(), -q.y(), -q.z(), -q.w()) : q;
  }
}
