package org.semidense.engine.imu;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Gap;
import org.semidense.trajectory.imu.BatchCalibration;
import org.semidense.trajectory.imu.InertialFit;
import org.semidense.trajectory.imu.PoseTrack;
import org.semidense.trajectory.imu.ZUp;

/**
 * Puts the maps whose scale is known into metres with z up, and uses the IMU across blind spells:
 * it joins the maps on either side, and poses the frames between. Each map moves as a whole, by its
 * keyframes' poses, so its shape stays what the images made it.
 */
final class MetricMap {
  /** In seconds. Beyond this, faults that the model lacks, such as a gain error, take over. */
  private static final double LONGEST_BLIND_SPELL = 6;

  /** The error allowed to a join and to a pose: metres, plus a share of the way travelled blind. */
  private static final double JOIN_LIMIT = 0.1;

  private static final double POSE_LIMIT = 0.03;
  private static final double LIMIT_PER_METRE = 0.02;

  /** The frames next to a loss are the worst, so a map is met this many seconds further in. */
  private static final double SET_BACK = 0.3;

  /** Of a join's rotation, in radians. */
  private static final double TURN_SIGMA = 0.005;

  private final BatchCalibration batch;
  private final InertialFit fit;
  private final MapSnapshot visual;
  private final int recording;
  private final NavigableMap<Double, PosedFrame> fitted = new TreeMap<>();

  /** By the number that a map had in the visual snapshot. */
  private final Map<Integer, Placed> placed = new TreeMap<>();

  private final List<Edge> joins = new ArrayList<>();
  private final List<PosedFrame> carriedFrames = new ArrayList<>();
  private final List<Gap> carried = new ArrayList<>();

  private record Placed(int map, Sim3 worldFromMap) {}

  /** The fitted frames on either side of a blind spell. */
  private record Spell(PosedFrame before, PosedFrame after) {
    double from() {
      return before.timestamp();
    }

    double to() {
      return after.timestamp();
    }
  }

  MetricMap(BatchCalibration batch, MapSnapshot visual, int recording, List<Gap> gaps) {
    this.batch = batch;
    this.fit = batch.fit();
    this.visual = visual;
    this.recording = recording;
    batch.metricMaps().forEach(m -> placed.put(m, new Placed(m, fit.placement(m).worldFromMap())));
    List<PoseTrack> tracks = fit.tracks();
    for (PosedFrame frame : visual.frames()) {
      double time = frame.timestamp();
      if (frame.recording() == recording
          && tracks.stream().anyMatch(track -> track.start() <= time && time <= track.end())) {
        fitted.put(time, frame);
      }
    }
    for (int n = 1; n < tracks.size(); n++) {
      spell(tracks.get(n - 1).end(), tracks.get(n).start()).ifPresent(this::join);
    }
    gaps.forEach(gap -> spell(gap.start(), gap.end()).ifPresent(spell -> carry(gap, spell)));
  }

  MapSnapshot snapshot() {
    return new MapSnapshot(
        visual.keyframes().stream().map(this::moved).toList(),
        Stream.concat(visual.edges().stream(), joins.stream()).toList(),
        Stream.concat(visual.frames().stream(), carriedFrames.stream()).toList());
  }

  int joins() {
    return joins.size();
  }

  int carriedFrames() {
    return carriedFrames.size();
  }

  /** The gaps whose frames now have poses. */
  List<Gap> carried() {
    return carried;
  }

  /** The spell around two times, if it is short, between metric maps, and the IMU saw it all. */
  private Optional<Spell> spell(double earlier, double later) {
    Map.Entry<Double, PosedFrame> before = fitted.floorEntry(earlier);
    Map.Entry<Double, PosedFrame> after = fitted.ceilingEntry(later);
    if (before == null || after == null) {
      return Optional.empty();
    }
    double offset = batch.calibration().mean().clockOffset();
    return Optional.of(new Spell(before.getValue(), after.getValue()))
        .filter(
            spell -> spell.to() > spell.from() && spell.to() - spell.from() <= LONGEST_BLIND_SPELL)
        .filter(spell -> placed.containsKey(mapOf(spell.before)))
        .filter(spell -> placed.containsKey(mapOf(spell.after)))
        .filter(spell -> batch.samples().covers(spell.from() + offset, spell.to() + offset));
  }

  private void join(Spell spell) {
    int earlier = placeOf(spell.before).map;
    int later = placeOf(spell.after).map;
    double sigma = fit.displacementSigma(spell.from(), spell.to());
    if (earlier == later || sigma > allowed(JOIN_LIMIT, spell)) {
      return;
    }
    SE3 shift =
        worldFromFit(spell.before, -SET_BACK).times(worldFromFit(spell.after, SET_BACK).inverse());
    placed.replaceAll(
        (number, old) ->
            old.map == later ? new Placed(earlier, shift.toSim3().times(old.worldFromMap)) : old);

    Keyframe from = moved(visual.keyframe(spell.before.keyframe()));
    Keyframe to = moved(visual.keyframe(spell.after.keyframe()));
    double scaleSigma =
        Math.hypot(
            fit.placement(mapOf(spell.before)).scaleSigma(),
            fit.placement(mapOf(spell.after)).scaleSigma());
    double[] information = new double[49];
    for (int i = 0; i < 7; i++) {
      double spread =
          i < 3 ? sigma / to.worldFromKeyframe().scale() : i < 6 ? TURN_SIGMA : scaleSigma;
      information[8 * i] = 1 / (spread * spread);
    }
    Sim3 measurement = from.worldFromKeyframe().inverse().times(to.worldFromKeyframe());
    joins.add(new Edge(from.id(), to.id(), Edge.Kind.ODOMETRY, measurement, information, 0));
  }

  /** The spline's poses, eased from where the map lay before the spell to where it lay after. */
  private void carry(Gap gap, Spell spell) {
    SE3 early = worldFromFit(spell.before, -SET_BACK);
    SE3 late = worldFromFit(spell.after, SET_BACK);
    Vec3 end = fit.worldFromCamera(spell.to()).translation();
    if (placeOf(spell.before).map != placeOf(spell.after).map
        || early.apply(end).distanceTo(late.apply(end)) > allowed(JOIN_LIMIT, spell)
        || fit.displacementSigma(spell.from(), (spell.from() + spell.to()) / 2)
            > allowed(POSE_LIMIT, spell)) {
      return;
    }
    Keyframe host = moved(visual.keyframe(spell.before.keyframe()));
    for (double time : gap.stamps()) {
      double share = (time - spell.from()) / (spell.to() - spell.from());
      SE3 pose = early.interpolate(late, share).times(fit.worldFromCamera(time));
      SE3 hostFromFrame = host.worldFromKeyframe().inverse().times(pose).rigid();
      carriedFrames.add(new PosedFrame(recording, time, host.id(), hostFromFrame, 0));
    }
    carried.add(gap);
  }

  private double allowed(double limit, Spell spell) {
    Vec3 from = fit.worldFromCamera(spell.from()).translation();
    return limit + LIMIT_PER_METRE * from.distanceTo(fit.worldFromCamera(spell.to()).translation());
  }

  /** The turn about z and the shift that take the spline onto a placed map, near a frame. */
  private SE3 worldFromFit(PosedFrame frame, double seconds) {
    double time = frame.timestamp() + seconds;
    SE3 inFit = fit.worldFromCamera(time);
    SE3 inWorld = placeOf(frame).worldFromMap.times(fit.mapFromCamera(mapOf(frame), time)).rigid();
    SO3 heading = ZUp.heading(inWorld.rotation().times(inFit.rotation().inverse()));
    return new SE3(heading, inWorld.translation().minus(heading.apply(inFit.translation())));
  }

  private int mapOf(PosedFrame frame) {
    return visual.keyframe(frame.keyframe()).map();
  }

  private Placed placeOf(PosedFrame frame) {
    return Objects.requireNonNull(placed.get(mapOf(frame)));
  }

  private Keyframe moved(Keyframe old) {
    Placed place = placed.get(old.map());
    return place == null
        ? old
        : old.inMap(place.map, place.worldFromMap.times(old.worldFromKeyframe()));
  }
}
