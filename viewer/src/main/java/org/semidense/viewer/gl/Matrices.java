package org.semidense.viewer.gl;

import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.viewer.scene.Viewpoint;

/** The shaders' matrices. They are composed in doubles, so that a far origin costs no precision. */
final class Matrices {
  private Matrices() {}

  static Matrix4d of(Sim3 transform) {
    SO3 q = transform.rotation();
    Vec3 t = transform.translation();
    return new Matrix4d()
        .translation(t.x(), t.y(), t.z())
        .rotate(new Quaterniond(q.x(), q.y(), q.z(), q.w()))
        .scale(transform.scale());
  }

  /** Puts the image's top row first in the target, and the depth along the view in w. */
  static Matrix4d clipFromWorld(Viewpoint viewpoint) {
    Pinhole camera = viewpoint.camera();
    return new Matrix4d()
        .zero()
        .m00(2 * camera.fx() / camera.width())
        .m11(2 * camera.fy() / camera.height())
        .m20((2 * camera.cx() + 1) / camera.width() - 1)
        .m21((2 * camera.cy() + 1) / camera.height() - 1)
        .m23(1)
        .mul(of(viewpoint.worldFromEye().inverse().toSim3()));
  }
}
