package org.semidense.core.status;

/**
 * The likely reason that a frame has no pose, or that a stretch of the path is doubted. Saved maps
 * hold the names, so none may change.
 */
public enum Trouble {
  DARK("dark", "add light, or uncover the lens"),
  BLURRED("blurred", "move more slowly"),
  NO_TEXTURE("no texture", "point the camera at something with more detail"),
  STANDING_STILL("standing still", "move the camera sideways: depth needs a change of place"),
  TURNING("turning on the spot", "move sideways, not just turn"),
  ZOOMING("zooming on the spot", "move the camera sideways: a zoom shows no depth"),
  SUDDEN_CHANGE("a sudden change of view", "move smoothly, or go back to a mapped place"),
  STILL_BACKGROUND(
      "something moving before a still background",
      "for an object on a turntable, paint the background black in a --mask; or else move the camera"),
  MOVING_THINGS(
      "things moving in view",
      "keep more of the still scene in view, or paint what moves black in a --mask"),
  TOO_FAST("too much motion between frames", "move more slowly, or take pictures closer together"),
  NOT_RIGID(
      "the picture does not move as a still scene would",
      "turn stabilisation off, check the calibration, and hide moving things with --mask"),
  FLAT_OR_FAR(
      "a flat or distant scene",
      "keep near and far things in view together, and move further sideways"),
  LOOKALIKE("two places that look alike", "map it again with --no-loops"),
  FEW_POINTS("almost no points", "film a scene with more detail, in good light, and move sideways"),
  FEW_KEYFRAMES("too little travel", "move the camera further, sideways or around the subject");

  private final String cause;
  private final String advice;

  Trouble(String cause, String advice) {
    this.cause = cause;
    this.advice = advice;
  }

  public String cause() {
    return cause;
  }

  public String advice() {
    return advice;
  }
}
