package org.semidense.mapping.refine;

import java.util.List;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.mapping.state.MapState;

/**
 * A keyframe's worldFromKeyframe. It moves by a twist in its own frame and unit, which keeps far
 * keyframes well conditioned. Its scale stays.
 */
public record KeyframePose(int keyframe) implements Unknown<Sim3> {
  @Override
  public int size() {
    return 6;
  }

  @Override
  public Sim3 read(MapState map) {
    return map.node(keyframe).pose();
  }

  @Override
  public Sim3 plus(Sim3 pose, double[] step) {
    return pose.times(SE3.exp(step));
  }

  @Override
  public void write(MapState map, Sim3 pose) {
    map.move(keyframe, pose);
  }

  @Override
  public List<Factor> priors(BundleSettings settings) {
    return List.of(state -> LinearFactor.prior(this, new double[6], settings.poseWeight()));
  }
}
