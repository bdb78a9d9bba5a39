package org.semidense.core.map;

import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.motion.RowTimes;

/**
 * A keyframe as the map knows it at one moment. Parts that have not changed keep their identity
 * from one snapshot to the next.
 *
 * @param id never changes, and no other keyframe of its map file has it
 * @param recording which input of a continued map it came from, from 0
 * @param map keyframes with the same number share a world frame
 * @param timestamp in seconds, on its recording's clock
 * @param sweep how the camera moved while the sensor was read, from its first row to its last, in
 *     the keyframe's frame and units; the identity for a global shutter
 * @param optics null in a map that was saved without them
 */
public record Keyframe(
    int id,
    int recording,
    int map,
    double timestamp,
    Sim3 worldFromKeyframe,
    SE3 sweep,
    KeyframeImage image,
    DepthMap depth,
    Landmarks landmarks,
    @Nullable KeyframeOptics optics) {

  /** A keyframe whose optics are not known. */
  public Keyframe(
      int id,
      int recording,
      int map,
      double timestamp,
      Sim3 worldFromKeyframe,
      SE3 sweep,
      KeyframeImage image,
      DepthMap depth,
      Landmarks landmarks) {
    this(id, recording, map, timestamp, worldFromKeyframe, sweep, image, depth, landmarks, null);
  }

  /** Its own rows' times, or else those of the present recording. */
  public RowTimes rowsOr(RowTimes present) {
    return optics == null ? present : optics.rows();
  }

  public Pinhole camera() {
    return image.camera();
  }

  /** The camera of its image, with the optics. */
  public Camera refinedCamera() {
    return RefinedLens.cameraOf(this, new Camera(camera(), RadialTangential.NONE), camera());
  }

  public Keyframe withPose(Sim3 pose) {
    return new Keyframe(
        id, recording, map, timestamp, pose, sweep, image, depth, landmarks, optics);
  }

  public Keyframe withDepth(DepthMap newDepth) {
    return new Keyframe(
        id,
        recording,
        map,
        timestamp,
        worldFromKeyframe,
        sweep,
        image,
        newDepth,
        landmarks,
        optics);
  }

  /** The same keyframe as part of another map. */
  public Keyframe inMap(int newMap, Sim3 pose) {
    return new Keyframe(
        id, recording, newMap, timestamp, pose, sweep, image, depth, landmarks, optics);
  }

  public Keyframe withSweep(SE3 newSweep) {
    return new Keyframe(
        id,
        recording,
        map,
        timestamp,
        worldFromKeyframe,
        newSweep,
        image,
        depth,
        landmarks,
        optics);
  }

  public Keyframe withImage(KeyframeImage newImage) {
    return new Keyframe(
        id,
        recording,
        map,
        timestamp,
        worldFromKeyframe,
        sweep,
        newImage,
        depth,
        landmarks,
        optics);
  }

  public Keyframe withLandmarks(Landmarks newLandmarks) {
    return new Keyframe(
        id,
        recording,
        map,
        timestamp,
        worldFromKeyframe,
        sweep,
        image,
        depth,
        newLandmarks,
        optics);
  }

  public Keyframe withOptics(KeyframeOptics newOptics) {
    return new Keyframe(
        id,
        recording,
        map,
        timestamp,
        worldFromKeyframe,
        sweep,
        image,
        depth,
        landmarks,
        newOptics);
  }
}
