package org.semidense.formats.poses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.trajectory.evaluation.Trajectory;

class TrajectoryFilesTest {
  private static final SE3 POSE = new SE3(new SO3(0, 0, 0.6, 0.8), new Vec3(1, 2, 3));

  @TempDir private Path folder;
  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# timestamp tx ty tz qx qy qz qw\n1403715524.907143 1 2 3 0 0 0.6 0.8",
        "1403715524.907143, 1, 2, 3, 0, 0, 0.6, 0.8",
        "1403715524,907143;1;2;3;0;0;0,6;0,8",
        "1403715524907143000,1,2,3,0.8,0,0,0.6",
        "1403715524907143000, 1, 2, 3, 0.8, 0, 0, 0.6",
        "1403715524907143000,1,2,3,0.8,0,0,0.6,0,0,0,0,0,0,0,0,0",
        "1403715524907143000.000000 1 2 3 0 0 0.6 0.8",
        "#timestamp [ns],p_RS_R_x [m],p_RS_R_y [m],p_RS_R_z [m],q_RS_w [],q_RS_x [],q_RS_y [],"
            + "q_RS_z []\n1403715524907143000,1,2,3,0.8,0,0,0.6",
        "t [s] x [m] y [m] z [m] qw qx qy qz\n1403715524.907143 1 2 3 0.8 0 0 0.6",
        "id,qw,qx,qy,qz,x,y,z,time (ms)\n7,0.8,0,0,0.6,1,2,3,1403715524907.143",
        "%time,field.header.seq,field.header.stamp,field.header.frame_id,field.pose.position.x,"
            + "field.pose.position.y,field.pose.position.z,field.pose.orientation.x,"
            + "field.pose.orientation.y,field.pose.orientation.z,field.pose.orientation.w\n"
            + "1403715524999999000,7,1403715524907143000,map,1,2,3,0,0,0.6,0.8"
      })
  void everyFormGivesTheSamePoseAndStamp(String text) throws IOException {
    Trajectory read = read(text);
    assertThat(read.stamp(0)).isEqualTo(1403715524.907143);
    assertThat(read.pose(0).distanceTo(POSE)).isLessThan(1e-12);
  }

  @Test
  void kittiHasMatricesAndNoStamps() throws IOException {
    Trajectory read = read("1 0 0 0 0 1 0 0 0 0 1 0\n0.28 -0.96 0 1 0.96 0.28 0 2 0 0 1 3");
    assertThat(read.timed()).isFalse();
    assertThat(read.pose(1).distanceTo(POSE)).isLessThan(1e-12);
  }

  @Test
  void eurocsNanosecondsMayStartAtZero() throws IOException {
    String rest = ",1,2,3,0.8,0,0,0.6,0,0,0,0,0,0,0,0,0\n";
    assertThat(read("0" + rest + "5000000" + rest + "200000000000" + rest).stamp(1))
        .isEqualTo(0.005);
  }

  @Test
  void flawsAreMendedWithOneNoteEach() throws IOException {
    Trajectory read =
        read("2 2 0 0 0 0 0 1\n1 1 0 0 0 0 0 1.02\n2 3 0 0 0 0 0 0.99\n3 4 0 0 0 0 0 1.00001");
    assertThat(read.distances()).containsExactly(0, 1, 2, 3);
    assertThat(read.rotation(0)).isEqualTo(SO3.IDENTITY);
    assertThat(notes).hasSize(3);
    assertThat(String.join("\n", notes))
        .contains("normalised (2, first in line 2)", "sorted (1, first in line 2)", "kept (1)");
  }

  @ParameterizedTest
  @CsvSource({
    "0 0 0 0 0 0 0 1/1 NaN 0 0 0 0 0 1, line 2, not a number",
    "0 nan nan nan nan nan nan nan/1 0 0 0 0 0 0 1, line , not a number",
    "0 0 0 0 0 0 0 1/1 0 0 0 0 0 1, line 2, has 7 values",
    "# title/0 1 2 3, line 2, has 4 values",
    "0 1 2 3 0 0 0 0, line 1, quaternion's length",
    "0 1e300 2 3 0 0 0 1, line 1, too large",
    "1 0 0 0 0 1 0 0 0 0 -1 0, line 1, no rotation",
    "# nothing, no poses, t x y z",
    "1 0 0 0 0 0 0 1/1 1 0 0 0 0 0 1/1 2 0 0 0 0 0 1/1 3 0 0 0 0 0 1/1 4 0 0 0 0 0 1, rounded, digits"
  })
  void aFaultIsNamedWithItsPlace(String lines, String place, String cause) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("poses.txt", place, cause);
  }

  private Trajectory read(String text) throws IOException {
    return TrajectoryFiles.read(Files.writeString(folder.resolve("poses.txt"), text), notes::add);
  }
}
