package org.semidense.core.camera;

/** Makes a lens again from its {@link Lens#model} and {@link Lens#coefficients}. */
public final class Lenses {
  private Lenses() {}

  /** The lens. Throws IllegalArgumentException if the model is unknown or does not take these. */
  public static Lens of(String model, double... k) {
    boolean radial = model.equals("pinhole") || model.equals("radial-tangential");
    if (radial && k.length <= 8) {
      return RadialTangential.of(k);
    } else if (model.equals("equidistant") && k.length == 4) {
      return new Equidistant(k[0], k[1], k[2], k[3]);
    } else if (model.equals("fov") && k.length == 1) {
      return k[0] == 0 ? RadialTangential.NONE : new FieldOfView(k[0]);
    }
    throw new IllegalArgumentException(
        "there is no " + model + " lens with " + k.length + " coefficients");
  }
}
