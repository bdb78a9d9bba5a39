package org.semidense.mapping.align;

import org.semidense.core.lie.Sim3;

/** The means and spreads of pairs of grey levels, a source's and a target's. */
final class Moments {
  /** Added to each variance, so that flat regions have a gain of 1 and no correlation. */
  private static final double FLAT = 0.25;

  private int count;
  private double sources;
  private double targets;
  private double sourceSquares;
  private double targetSquares;
  private double products;

  void add(double source, double target) {
    count++;
    sources += source;
    targets += target;
    sourceSquares += source * source;
    targetSquares += target * target;
    products += source * target;
  }

  double correlation() {
    double covariance = (products - sources * targets / count) / count;
    return covariance
        / Math.sqrt(variance(sources, sourceSquares) * variance(targets, targetSquares));
  }

  /** The pose with the brightness that gives the source the target's mean and contrast. */
  AlignmentState matchingBrightness(Sim3 targetFromSource) {
    double gain = Math.sqrt(variance(targets, targetSquares) / variance(sources, sourceSquares));
    double offset =
        targets / count
            - AlignmentState.MID_GREY
            - gain * (sources / count - AlignmentState.MID_GREY);
    return new AlignmentState(targetFromSource, Math.log(gain), offset);
  }

  private double variance(double sum, double squares) {
    return (squares - sum * sum / count) / count + FLAT;
  }
}
