package org.semidense.formats.g2o;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.testing.SharedData;
import org.semidense.formats.BadInputException;
import org.semidense.formats.mapfile.SampleMaps;

class G2oTest {
  private static final String UNIT = " 1 0 0 0 0 0 1 0 0 0 0 1 0 0 0 1 0 0 1 0 1\n";
  private static final String LINE =
      "VERTEX_SE3:QUAT 30 0 0 0 0 0 0 1\nVERTEX_SE3:QUAT 7 5.5 0 0 0 0 0 1\n"
          + ("EDGE_SE3:QUAT 30 7 1.5 0 0 0 0 0 1" + UNIT);

  @ParameterizedTest
  @CsvSource({"sphere2500, 2547811, 727.150", "parking-garage, 16720.0, 1.23869"})
  void reachesG2osOptimum(String name, double before, double after) throws IOException {
    G2oGraph<?> graph = G2oReader.read(SharedData.resolve("graphs/" + name + ".g2o"));
    assertThat(graph.cost()).isCloseTo(before, Percentage.withPercentage(0.001));
    assertThat(parse(text(graph.optimized())).cost())
        .isCloseTo(after, Percentage.withPercentage(0.01));
  }

  @Test
  void theSe3CostTakesTheQuaternionsVectorPart() {
    String turned = LINE.replace("5.5 0 0 0 0 0 1", "1.5 0 0 0 0 0.8 -0.6");
    assertThat(parse(turned).cost()).isCloseTo(0.64, within(1e-12));
  }

  @Test
  void sim3ValuesAreOrderedRotationTranslationScale() {
    String edge =
        "VERTEX_SIM3:EXPMAP 0 0 0 0 0 0 0 0 1 1 0 0\nVERTEX_SIM3:EXPMAP 1 POSE 1 1 0 0\n"
            + "EDGE_SIM3:EXPMAP 0 1 0 0 0 0 0 0 0"
            + " 1 0 0 0 0 0 0 2 0 0 0 0 0 3 0 0 0 0 4 0 0 0 5 0 0 6 0 7";
    G2oGraph<?> turned = parse(edge.replace("POSE", "0 0 0.5 0 0 0 0"));
    assertThat(turned.poses().get(1).apply(new Vec3(1, 0, 0)).y())
        .isCloseTo(Math.sin(0.5), within(1e-12));
    assertThat(turned.cost()).isCloseTo(3 * 0.25, within(1e-12));
    G2oGraph<?> moved = parse(edge.replace("POSE", "0 0 0 2 0 0 0"));
    assertThat(moved.poses().get(1).apply(Vec3.ZERO)).isEqualTo(new Vec3(2, 0, 0));
    assertThat(moved.cost()).isCloseTo(4 * 4, within(1e-12));
    assertThat(parse(edge.replace("POSE", "0 0 0 0 0 0 -1")).cost()).isCloseTo(7, within(1e-12));
  }

  @Test
  void theLowestIdStaysUnlessAnotherIsFixed() throws IOException {
    assertThat(xs(parse(LINE).optimized())).containsExactly(new double[] {5.5, 4}, within(1e-9));
    G2oGraph<?> fixed = parse("FIX 30\n" + LINE).optimized();
    assertThat(xs(fixed)).containsExactly(new double[] {1.5, 0}, within(1e-9));
    assertThat(text(fixed)).contains("\nFIX 30\n", "\nEDGE_SE3:QUAT 30 7 1.5 0 ");
  }

  @Test
  void aMapsSim3FileCostsWhatItsEdgesDo() throws IOException {
    MapSnapshot map = SampleMaps.random(5).map();
    double residuals = map.edges().stream().mapToDouble(map::residual).sum();
    assertThat(parse(text(KeyframeGraphs.similarities(map))).cost())
        .isCloseTo(residuals, Percentage.withPercentage(1e-8));
  }

  @Test
  void aMapsSe3FileCostsTheSameForASmallRigidError() throws IOException {
    MapSnapshot exact = SampleMaps.scene();
    List<Keyframe> keyframes = new ArrayList<>(exact.keyframes());
    SE3 nudge = SE3.exp(1e-3, -2e-3, 1e-3, 2e-3, 1e-3, -1e-3);
    keyframes.set(
        1, exact.keyframe(1).withPose(exact.keyframe(1).worldFromKeyframe().times(nudge)));
    MapSnapshot map = new MapSnapshot(keyframes, exact.edges(), exact.frames());
    double residuals = map.edges().stream().mapToDouble(map::residual).sum();
    assertThat(parse(text(KeyframeGraphs.rigid(map))).cost())
        .isCloseTo(residuals, Percentage.withPercentage(0.5));
  }

  @Test
  void readsTextAsPeopleSaveIt() throws IOException {
    String spreadsheet = "My graph\r\n# note\r\n\r\n" + LINE.replace(' ', ';').replace('.', ',');
    byte[] wide = spreadsheet.getBytes(StandardCharsets.UTF_16);
    assertThat(text(G2oReader.read("in.g2o", new ByteArrayInputStream(wide))))
        .isEqualTo(text(parse(LINE)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "VERTEX_SE3:QUAT 30 | VERTX_SE3:QUAT 30 | line 1: \"VERTX_SE3:QUAT\" is not a tag",
        "VERTEX_SE3:QUAT 7 | VERTEX_SE2 7 | line 2: \"VERTEX_SE2\" is not a tag",
        "VERTEX_SE3:QUAT 7 | VERTEX_SIM3:EXPMAP 7 | line 2: the file mixes",
        "QUAT 7 | QUAT 30 | line 2: vertex 30 is there already",
        "QUAT 7 | QUAT 7.5 | line 2: the id \"7.5\"",
        "5.5 0 | 5.5 | line 2: VERTEX_SE3:QUAT takes 8 values, but has 7",
        "5.5 | nan | line 2: \"nan\" is not a number",
        "5.5 | 1e300 | line 2: \"1e300\" is beyond the limit",
        "5.5 0 0 0 0 0 1 | 5.5 0 0 0 0 0 0 | line 2: the quaternion has length 0",
        "1.5 | 1,500 | line 3: \"1,500\" is ambiguous",
        "30 7 | 30 8 | line 3: the file has no vertex 8",
        "30 7 | 7 7 | line 3: the edge joins vertex 7 to itself",
        "0 0 1 0 1 | 0 0 1 2 1 | line 3: the information matrix is not positive"
      })
  void namesTheLineAndTheCause(String good, String bad, String message) {
    assertThatThrownBy(() -> parse(LINE.replace(good, bad)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("in.g2o, " + message);
  }

  private static double[] xs(G2oGraph<?> graph) {
    return graph.poses().stream().mapToDouble(pose -> pose.apply(Vec3.ZERO).x()).toArray();
  }

  private static G2oGraph<?> parse(String text) {
    return G2oReader.read(
        "in.g2o", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
  }

  private static String text(G2oGraph<?> graph) throws IOException {
    StringWriter text = new StringWriter();
    graph.write(text);
    return text.toString();
  }
}
