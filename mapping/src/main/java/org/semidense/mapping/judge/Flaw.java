package org.semidense.mapping.judge;

import org.semidense.core.map.Edge;

/** An edge at which a map may be wrong, and the sign of it. */
public record Flaw(Edge edge, Flaw.Sign sign) {
  /** What shows it. */
  public enum Sign {
    /**
     * The corners that its keyframes share ask for another motion, or could not be shared at all.
     */
    CONTRADICTED,
    /** Next to no corners fit across it. */
    UNHELD,
    /** Nothing carries the scale across it. */
    SCALE_LOST,
    /** Little does. */
    SCALE_WEAK,
    /** Far more of the corners across it are outliers than elsewhere. */
    MISFIT,
    /** Its measurement and the map's poses disagree. */
    STRAINED
  }

  /** Whether the two sides cannot be trusted to belong together at all. */
  public boolean isBreak() {
    return sign == Sign.CONTRADICTED || sign == Sign.UNHELD || sign == Sign.SCALE_LOST;
  }

  boolean isOfScale() {
    return sign == Sign.UNHELD || sign == Sign.SCALE_LOST || sign == Sign.SCALE_WEAK;
  }
}
