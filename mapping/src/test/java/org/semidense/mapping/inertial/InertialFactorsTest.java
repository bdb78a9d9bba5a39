package org.semidense.mapping.inertial;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Observations;
import org.semidense.core.store.FramePose;
import org.semidense.core.testing.Jacobians;
import org.semidense.core.testing.Scene;
import org.semidense.mapping.inertial.RelativePoseFactor.End;
import org.semidense.mapping.refine.BundleProblem;
import org.semidense.mapping.refine.BundleSettings;
import org.semidense.mapping.refine.BundleState;
import org.semidense.mapping.refine.Factor;
import org.semidense.mapping.refine.LinearFactor;
import org.semidense.mapping.refine.Unknown;
import org.semidense.mapping.state.MapState;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.ImuNoise;
import org.semidense.trajectory.imu.ImuSamples;

/** Every factor's Jacobian, at random states that are far from any solution. */
class InertialFactorsTest {
  private static final MapState MAP = new MapState(MapSnapshot.EMPTY, Scene.ROWS, 0);

  /** Noisy enough for the whitened errors to be of ordinary size. */
  private static final NoiseLevels NOISE = new NoiseLevels(new ImuNoise(1, 1, 1, 1));

  private static final SimulatedRig RIG = SimulatedRig.handHeld();
  private static final ImuSamples SAMPLES = RIG.samples(3, 1);

  private static double[] numbers(Random random, int count, double size) {
    return random.doubles(count, -size, size).toArray();
  }

  private static Variable<Sim3> pose(Random random) {
    return Variable.pose(Sim3.exp(numbers(random, 7, 0.6)));
  }

  private static ImuState state(Random random, double time) {
    return new ImuState(
        new FramePose(0, time, 0, SE3.IDENTITY, Observations.NONE, 1),
        0,
        pose(random),
        Variable.vector(numbers(random, 3, 1)),
        Variable.vector(numbers(random, 3, 0.1)),
        Variable.vector(numbers(random, 6, 0.1)));
  }

  private static ImuUnknowns imu(Random random) {
    ImuUnknowns imu = ImuUnknowns.at(SAMPLES, RIG.truth().plus(numbers(random, 8, 0.03)));
    imu.tilt().set(numbers(random, 2, 0.1));
    return imu;
  }

  private static void assertJacobian(Factor factor, double tolerance, Unknown<?>... unknowns) {
    BundleProblem problem = new BundleProblem(MAP, BundleSettings.DEFAULT, List.of());
    Stream.of(unknowns).forEach(problem::free);
    BundleState state = new BundleState(problem);
    LinearFactor linear = factor.linearise(state);
    int rows = linear.errors().length;
    double[][] jacobian = new double[rows][problem.size()];
    for (int row = 0; row < rows; row++) {
      double[] only = new double[rows];
      only[row] = 1;
      linear.addRows(only, problem, jacobian[row]);
    }
    Jacobians.assertMatches(
        new DMatrixRMaj(jacobian),
        step -> factor.linearise(state.plus(step)).errors(),
        1e-6,
        tolerance);
  }

  @Property(tries = 10, seed = "1")
  void inertial(@ForAll long seed) {
    Random random = new Random(seed);
    ImuState from = state(random, random.nextDouble());
    ImuState to = state(random, from.time() + random.nextDouble(0.1, 1));
    ImuUnknowns imu = imu(random);
    Factor factor = new InertialFactor(from, to, imu, NOISE);
    assertJacobian(
        factor,
        1e-5,
        from.pose(),
        from.velocity(),
        from.turn(),
        from.biases(),
        to.pose(),
        to.velocity(),
        to.turn(),
        imu.tilt());
    // The clock also moves the samples' bounds, which changes the integration's own small error.
    assertJacobian(factor, 5e-3, imu.rig());
  }

  @Property(tries = 10, seed = "2")
  void relativePose(@ForAll long seed) {
    Random random = new Random(seed);
    End from = new End(pose(random), Variable.vector(numbers(random, 1, 0.5)));
    End to = new End(pose(random), Variable.vector(numbers(random, 1, 0.5)));
    int size = 6 + random.nextInt(2);
    DMatrixRMaj whitening = DMatrixRMaj.wrap(size, size, numbers(random, size * size, 1));
    Factor factor =
        new RelativePoseFactor(from, to, pose(random).value(), whitening, () -> 2, NOISE);
    assertJacobian(factor, 1e-5, from.pose(), from.stretch(), to.pose(), to.stretch());
  }

  @Property(tries = 10, seed = "3")
  void priors(@ForAll long seed) {
    Random random = new Random(seed);
    ImuState first = state(random, 0);
    ImuState second = state(random, 1);
    ImuUnknowns imu = imu(random);
    DMatrixRMaj root = DMatrixRMaj.wrap(14, 28, numbers(random, 14 * 28, 1));
    CalibrationBelief belief =
        new CalibrationBelief(RIG.truth(), CommonOps_DDRM.multTransB(root, root, null));
    assertJacobian(new CalibrationPrior(imu, first, belief, 1), 1e-5, imu.rig(), first.biases());
    assertJacobian(new Gauge(first.pose(), pose(random).value()), 1e-5, first.pose());
    DMatrixRMaj whitening = CommonOps_DDRM.diag(numbers(random, 6, 1));
    assertJacobian(
        new BiasWalk(first.biases(), second.biases(), whitening, 1),
        1e-5,
        first.biases(),
        second.biases());
  }
}
