package org.semidense.mapping.inertial;

import java.util.function.DoubleSupplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.mapping.refine.BundleState;
import org.semidense.mapping.refine.Factor;
import org.semidense.mapping.refine.LinearFactor;
import org.semidense.mapping.refine.Unknown;
import org.semidense.trajectory.spline.Mat3;

/**
 * Stands in for the images between two cameras: where the second was seen from the first, in the
 * first's unit. The errors are the translation, the rotation and the log of the ratio of units, in
 * the second's frame as measured. A frame has its keyframe's unit, and so only the first six.
 *
 * @param whitening W with W'W the errors' information, 6x6 or 7x7
 * @param level multiplies their standard deviations
 */
record RelativePoseFactor(
    End from, End to, Sim3 measured, DMatrixRMaj whitening, DoubleSupplier level, NoiseLevels noise)
    implements Factor {
  /** The Cauchy kernel's squared width, in variances: three times the usual error. */
  private static final double SQUARED_WIDTH = 60;

  /** A camera, whose unit of length is its pose's scale times {@code exp(stretch)}. */
  record End(Unknown<Sim3> pose, Variable<double[]> stretch) {
    static End of(Unknown<Sim3> pose) {
      return new End(pose, Variable.vector(0));
    }

    Sim3 similarity(BundleState state) {
      return state.get(pose).times(Sim3.scaling(Math.exp(state.get(stretch)[0])));
    }
  }

  /** A W for an information matrix, with a little added so that there is one. */
  static DMatrixRMaj whiteningOf(DMatrixRMaj information) {
    int size = information.numRows;
    var cholesky = DecompositionFactory_DDRM.chol(size, false);
    DMatrixRMaj identity = CommonOps_DDRM.identity(size);
    return cholesky.decompose(CommonOps_DDRM.add(information, identity, null))
        ? cholesky.getT(null)
        : identity;
  }

  @Override
  public LinearFactor linearise(BundleState state) {
    Sim3 relative = from.similarity(state).inverse().times(to.similarity(state));
    Sim3 error = measured.inverse().times(relative);
    Vec3 turn = error.rotation().rotationVector();
    Mat3 ofPlace = Mat3.of(measured.rotation().inverse()).times(1 / measured.scale());
    Mat3 ofLog = Mat3.rightJacobianInverse(turn);

    DMatrixRMaj byFrom = new DMatrixRMaj(7, 6);
    ofPlace.times(-Math.exp(-state.get(from.stretch)[0])).insertInto(byFrom, 0, 0);
    ofPlace.times(Mat3.hat(relative.translation())).insertInto(byFrom, 0, 3);
    ofLog.times(Mat3.of(relative.rotation().inverse())).times(-1).insertInto(byFrom, 3, 3);
    DMatrixRMaj byTo = new DMatrixRMaj(7, 6);
    Mat3.of(error.rotation())
        .times(error.scale() * Math.exp(-state.get(to.stretch)[0]))
        .insertInto(byTo, 0, 0);
    ofLog.insertInto(byTo, 3, 3);

    Vec3 shrink = ofPlace.times(relative.translation()).times(-1);
    return new LinearFactor(
            whitened(column(error.translation(), turn, Math.log(error.scale()))).data,
            noise.weight())
        .robust(SQUARED_WIDTH)
        .by(from.pose, whitened(byFrom))
        .by(from.stretch, whitened(column(shrink, Vec3.ZERO, -1)))
        .by(to.pose, whitened(byTo))
        .by(to.stretch, whitened(column(Vec3.ZERO, Vec3.ZERO, 1)));
  }

  private static DMatrixRMaj column(Vec3 place, Vec3 turn, double scale) {
    return new DMatrixRMaj(
        new double[] {place.x(), place.y(), place.z(), turn.x(), turn.y(), turn.z(), scale});
  }

  private DMatrixRMaj whitened(DMatrixRMaj sevenRows) {
    DMatrixRMaj rows =
        CommonOps_DDRM.extract(sevenRows, 0, whitening.numCols, 0, sevenRows.numCols);
    return CommonOps_DDRM.mult(1 / level.getAsDouble(), whitening, rows, null);
  }
}
