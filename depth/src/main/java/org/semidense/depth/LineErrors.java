package org.semidense.depth;

import static org.semidense.core.image.Lanes.FLOATS;
import static org.semidense.core.image.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;

/** The matching error of a short run of samples at every place along a longer one. */
final class LineErrors {
  static final int TAPS = 5;

  /** The share of a common offset that is forgiven: shading differs between views. */
  static final float FORGIVEN = 0.7f;

  private LineErrors() {}

  /** Both {@code line} and {@code errors} need a vector's width of room beyond their ends. */
  static void compute(float[] key, float[] line, int places, float[] errors) {
    for (int i = 0; i < places; i += WIDTH) {
      FloatVector a = FloatVector.fromArray(FLOATS, line, i).sub(key[0]);
      FloatVector b = FloatVector.fromArray(FLOATS, line, i + 1).sub(key[1]);
      FloatVector c = FloatVector.fromArray(FLOATS, line, i + 2).sub(key[2]);
      FloatVector d = FloatVector.fromArray(FLOATS, line, i + 3).sub(key[3]);
      FloatVector e = FloatVector.fromArray(FLOATS, line, i + 4).sub(key[4]);
      FloatVector sum = a.add(b).add(c).add(d).add(e);
      a.mul(a)
          .add(b.mul(b))
          .add(c.mul(c))
          .add(d.mul(d))
          .add(e.mul(e))
          .sub(sum.mul(sum).mul(FORGIVEN / TAPS))
          .intoArray(errors, i);
    }
  }
}
