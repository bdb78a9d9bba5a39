package org.semidense.app.bench;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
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
 */
record Score(double coverage, double ate, double rotation, double keyframes, double loops) {
  private static final int FEWEST_PAIRS = 3;

  static Score of(Path results, Optional<Trajectory> truth) throws IOException {
    Map<String, Double> summary = counts(results.resolve("summary.json"));
    double frames =
        summary.getOrDefault("frames", Double.NaN) + summary.getOrDefault("dropped", 0.0);
    Optional<Trajectory> estimate = trajectory(results.resolve("trajectory.txt"));
    Optional<PosePairs> pairs =
        truth
            .flatMap(known -> estimate.map(found -> PosePairs.nearest(known, found)))
            .filter(paired -> paired.size() >= FEWEST_PAIRS);
    return new Score(
        estimate.map(Trajectory::size).orElse(0) / frames,
        pairs.map(paired -> Alignment.SIM3.ate(paired).rmse()).orElse(Double.NaN),
        pairs.map(Score::rotationError).orElse(Double.NaN),
        summary.getOrDefault("keyframes", Double.NaN),
        summary.getOrDefault("loopClosures", Double.NaN));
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

  private static Map<String, Double> counts(Path file) throws IOException {
    Map<String, Double> counts = new TreeMap<>();
    if (Files.exists(file)) {
      try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
        json.nextToken();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
          if (json.nextToken() == JsonToken.VALUE_NUMBER_INT) {
            counts.put(name, json.getDoubleValue());
          }
          json.skipChildren();
        }
      }
    }
    return counts;
  }
}
