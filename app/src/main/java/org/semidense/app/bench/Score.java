package org.semidense.app.bench;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.formats.text.Decimals;
import org.semidense.trajectory.evaluation.Alignment;
import org.semidense.trajectory.evaluation.ErrorStatistics;
import org.semidense.trajectory.evaluation.PosePairs;
import org.semidense.trajectory.evaluation.Trajectory;

/**
 * How good the results in a folder are. What they do not tell is NaN.
 *
 * @param coverage the share of the frames that have a pose in the largest map
 * @param ate the positions' RMSE after a Sim3 alignment, in the truth's units
 * @param rotation the orientations' RMSE after their own best alignment, in degrees
 * @param length of the true path over the frames that have a pose
 * @param verdict the run's own, or a dash
 * @param expectedError the run's own, as a share of the length
 */
record Score(
    double coverage,
    double ate,
    double rotation,
    double keyframes,
    double loops,
    double length,
    String verdict,
    double expectedError) {
  private static final double WRONG_SHARE = 0.01;
  private static final double WRONG_DEGREES = 3;
  private static final int FEWEST_PAIRS = 3;

  static Score of(Path results, Optional<Trajectory> truth) throws IOException {
    Map<String, String> summary = fields(results.resolve("summary.json"));
    double frames =
        number(summary, "frames") + Double.parseDouble(summary.getOrDefault("dropped", "0"));
    Optional<Trajectory> estimate = trajectory(results.resolve("trajectory.txt"));
    Optional<PosePairs> pairs =
        truth
            .flatMap(known -> estimate.map(found -> PosePairs.nearest(known, found)))
            .filter(paired -> paired.size() >= FEWEST_PAIRS);
    return new Score(
        estimate.map(Trajectory::size).orElse(0) / frames,
        pairs.map(paired -> Alignment.SIM3.ate(paired).rmse()).orElse(Double.NaN),
        pairs.map(Score::rotationError).orElse(Double.NaN),
        number(summary, "keyframes"),
        number(summary, "loopClosures"),
        pairs.map(paired -> paired.truth().distances()[paired.size() - 1]).orElse(Double.NaN),
        summary.getOrDefault("verdict", "-"),
        number(summary, "expectedError"));
  }

  /** What the truth says of the run: "wrong", "right", or a dash if it cannot tell. */
  String truthsVerdict() {
    if (Double.isNaN(ate)) {
      return "-";
    }
    return ate > WRONG_SHARE * length || rotation > WRONG_DEGREES ? "wrong" : "right";
  }

  private static double number(Map<String, String> summary, String name) {
    return Decimals.parse(summary.getOrDefault(name, ""));
  }

  /** The positions' alignment would leave the roll about a straight path to chance. */
  private static double rotationError(PosePairs pairs) {
    List<SO3> turns =
        IntStream.range(0, pairs.size())
            .mapToObj(i -> pairs.truth().rotation(i).times(pairs.estimate().rotation(i).inverse()))
            .toList();
    SO3 mean = turns.get(0);
    for (int round = 0; round < 3; round++) {
      SO3 back = mean.inverse();
      Vec3 sum =
          turns.stream()
              .map(turn -> back.times(turn).rotationVector())
              .reduce(Vec3.ZERO, Vec3::plus);
      mean = mean.times(SO3.exp(sum.times(1.0 / turns.size())));
    }
    SO3 back = mean.inverse();
    return ErrorStatistics.of(
            turns.stream().mapToDouble(turn -> Math.toDegrees(back.times(turn).angle())).toArray())
        .rmse();
  }

  private static Optional<Trajectory> trajectory(Path file) {
    try {
      return Optional.of(TrajectoryFiles.read(file, note -> {}));
    } catch (BadInputException missingOrEmpty) {
      return Optional.empty();
    }
  }

  private static Map<String, String> fields(Path file) throws IOException {
    Map<String, String> fields = new TreeMap<>();
    if (Files.exists(file)) {
      try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
        json.nextToken();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
          if (json.nextToken().isScalarValue()) {
            fields.put(name, json.getText());
          }
          json.skipChildren();
        }
      }
    }
    return fields;
  }
}
