package org.semidense.formats.gltf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.javagl.jgltf.model.AccessorFloatData;
import de.javagl.jgltf.model.AnimationModel;
import de.javagl.jgltf.model.GltfModel;
import de.javagl.jgltf.model.io.GltfModelReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Assessment;
import org.semidense.core.testing.Scene;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.formats.mapfile.SampleMaps;
import org.semidense.formats.mapfile.SavedMap;

class GltfExportTest {
  private static final MapSnapshot MAP = SampleMaps.scene();

  @Test
  void theCameraSeesAPointWhereTheKeyframeDid() throws IOException {
    // The principal point is 3 pixels off, which glTF has no way to say.
    Pinhole kept = Scene.CAMERA;
    Pinhole input = new Pinhole(320, 240, kept.fx(), kept.fy(), kept.cx() + 3, kept.cy() - 3);
    GltfModel model = read(bytes(MAP, input));
    AccessorFloatData cloud = attribute(model, "POSITION");
    assertThat(cloud.getNumElements())
        .isEqualTo(MAP.keyframes().stream().mapToInt(it -> it.depth().reliableCount()).sum());
    Keyframe last = MAP.keyframe(2);
    int entry = last.depth().size() / 2 + 50;
    int index = cloud.getNumElements() - last.depth().size() + entry;
    AccessorFloatData turns = output(model, 1);
    SE3 sceneFromCamera =
        new SE3(
            new SO3(turns.get(4, 0), turns.get(4, 1), turns.get(4, 2), turns.get(4, 3)),
            vector(output(model, 0), 4));
    Vec3 seen = sceneFromCamera.inverse().apply(vector(cloud, index));
    double focal =
        120 / Math.tan(model.getCameraModels().get(0).getCameraPerspectiveModel().getYfov() / 2);
    Vec3 truth = last.depth().point(entry, kept);
    assertThat(159.5 - focal * seen.x() / seen.z()).isCloseTo(input.u(truth), within(1.0));
    assertThat(119.5 + focal * seen.y() / seen.z()).isCloseTo(input.v(truth), within(1.0));
    int pixel = last.depth().pixel(entry);
    assertThat(Math.pow(attribute(model, "COLOR_0").get(index, 0), 1 / 2.2) * 255)
        .isCloseTo(last.image().grey()[pixel] & 0xff, within(3.0));
  }

  @Test
  void theFloorIsLevelAndBelowHoweverTheWorldIsTurned() throws IOException {
    MapSnapshot turned = MAP.moved(0, Sim3.exp(0, 0, 0, 0.5, -1, 2, 0));
    AccessorFloatData cloud = attribute(read(bytes(turned, Scene.CAMERA)), "POSITION");
    DoubleSummaryStatistics heights =
        IntStream.range(0, cloud.getNumElements())
            .mapToDouble(i -> cloud.get(i, 1))
            .summaryStatistics();
    assertThat(heights.getMin()).isCloseTo(-1.2, within(0.05));
    assertThat(heights.getMax()).isCloseTo(1.5, within(0.05));
  }

  @Test
  void everyFrameHasAKeyAndAClockCountsFromItsFirst() throws IOException {
    List<PosedFrame> late =
        MAP.frames().stream()
            .map(
                it ->
                    new PosedFrame(
                        0, 1.4e9 + it.timestamp(), it.keyframe(), it.keyframeFromFrame(), 1))
            .toList();
    MapSnapshot map = new MapSnapshot(MAP.keyframes(), MAP.edges(), late);
    byte[] bytes = bytes(map, Scene.CAMERA);
    AccessorFloatData times =
        (AccessorFloatData) sampler(read(bytes), 0).getInput().getAccessorData();
    assertThat(IntStream.range(0, times.getNumElements()).mapToObj(times::get))
        .containsExactly(0f, 0.5f, 1f, 1.5f, 2f, 2.5f);
    assertThat(bytes(map, Scene.CAMERA)).isEqualTo(bytes);
  }

  private static byte[] bytes(MapSnapshot map, Pinhole input) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GltfExport.write(
        new SavedMap(
            map, new Camera(input, RadialTangential.NONE), 0, Assessment.NONE, Provenance.NONE),
        out);
    return out.toByteArray();
  }

  private static GltfModel read(byte[] bytes) throws IOException {
    return new GltfModelReader().readWithoutReferences(new ByteArrayInputStream(bytes));
  }

  private static AccessorFloatData attribute(GltfModel model, String name) {
    return (AccessorFloatData)
        Objects.requireNonNull(
                model
                    .getMeshModels()
                    .get(0)
                    .getMeshPrimitiveModels()
                    .get(0)
                    .getAttributes()
                    .get(name))
            .getAccessorData();
  }

  private static AnimationModel.Sampler sampler(GltfModel model, int channel) {
    return model.getAnimationModels().get(0).getChannels().get(channel).getSampler();
  }

  private static AccessorFloatData output(GltfModel model, int channel) {
    return (AccessorFloatData) sampler(model, channel).getOutput().getAccessorData();
  }

  private static Vec3 vector(AccessorFloatData data, int index) {
    return new Vec3(data.get(index, 0), data.get(index, 1), data.get(index, 2));
  }
}
